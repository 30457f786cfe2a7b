//! [`super::probe`], eight probes at a time.

use super::collider::{Collider, Discs, LANES};
use super::probe::{Frame, Pressure};
use crate::geometry::DistanceField;
use glam::Vec2;
use std::arch::x86_64::*;

/// Eight discs put in place on the field's grid.
struct Placed {
    arm: [__m256; 2],
    /// The nearest points that the field holds.
    clamped: [__m256; 2],
    /// The square of how far each centre lies beyond the field.
    beyond: __m256,
    reach: __m256,
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn place(discs: &Discs, field: &DistanceField, frame: Frame) -> Placed {
    // SAFETY: both types are 32 bytes of plain floats.
    let load = |lanes: [f32; LANES]| unsafe { std::mem::transmute::<[f32; LANES], __m256>(lanes) };
    let (x, y) = (load(discs.x), load(discs.y));
    let (cos, sin) = (_mm256_set1_ps(frame.turn.x), _mm256_set1_ps(frame.turn.y));
    let arm = [_mm256_fmsub_ps(x, cos, _mm256_mul_ps(y, sin)), _mm256_fmadd_ps(x, sin, _mm256_mul_ps(y, cos))];
    let axis = |arm: __m256, origin: f32, last: f32| {
        let at = _mm256_add_ps(arm, _mm256_set1_ps(origin));
        // `max` returns its second operand for NaN, so no input escapes the clamp.
        let clamped = _mm256_min_ps(_mm256_max_ps(at, _mm256_setzero_ps()), _mm256_set1_ps(last));
        (clamped, _mm256_sub_ps(at, clamped))
    };
    let ((across, beyond_x), (along, beyond_y)) =
        (axis(arm[0], frame.origin.x, field.last().x), axis(arm[1], frame.origin.y, field.last().y));
    Placed {
        arm,
        clamped: [across, along],
        beyond: _mm256_fmadd_ps(beyond_x, beyond_x, _mm256_mul_ps(beyond_y, beyond_y)),
        reach: _mm256_fmadd_ps(load(discs.radius), _mm256_set1_ps(frame.cells_per_mm), _mm256_set1_ps(frame.clearance)),
    }
}

/// The field's distance there, and its gradient in steps a cell.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn sample(placed: &Placed, field: &DistanceField) -> (__m256, [__m256; 2]) {
    let [(column, across), (row, along)] = placed.clamped.map(|at| {
        let node = _mm256_cvttps_epi32(at);
        (node, _mm256_sub_ps(at, _mm256_cvtepi32_ps(node)))
    });
    let index = _mm256_add_epi32(_mm256_mullo_epi32(row, _mm256_set1_epi32(field.columns() as i32)), column);
    let edge = |offset: usize| {
        // SAFETY: the clamp keeps `row` below the last row and `column` below the last column,
        // so `index` and `index + columns` both lie within `pairs`.
        let pair = unsafe { _mm256_i32gather_epi32::<4>(field.pairs().as_ptr().add(offset).cast(), index) };
        let left = _mm256_cvtepi32_ps(_mm256_srai_epi32::<16>(_mm256_slli_epi32::<16>(pair)));
        let slope = _mm256_sub_ps(_mm256_cvtepi32_ps(_mm256_srai_epi32::<16>(pair)), left);
        (_mm256_fmadd_ps(slope, across, left), slope)
    };
    let ((front, front_slope), (back, back_slope)) = (edge(0), edge(field.columns()));
    let rise = _mm256_sub_ps(back, front);
    let distance = _mm256_mul_ps(_mm256_fmadd_ps(rise, along, front), _mm256_set1_ps(DistanceField::STEP));
    (distance, [_mm256_fmadd_ps(_mm256_sub_ps(back_slope, front_slope), along, front_slope), rise])
}

#[target_feature(enable = "avx2,fma")]
pub fn press(collider: &Collider, field: &DistanceField, frame: Frame) -> Pressure {
    let (zero, lowest) = (_mm256_setzero_ps(), _mm256_set1_ps(f32::MIN));
    let (mut energy, mut push_x, mut push_y, mut moment, mut deepest) = (zero, zero, zero, zero, lowest);
    // The groups are tested 64 at a time before any probe, so that their loads overlap.
    for (groups, probes) in collider.groups.chunks(8).zip(collider.probes.chunks(8 * LANES)) {
        let mut near = 0u64;
        for (index, group) in groups.iter().enumerate() {
            let placed @ Placed { beyond, reach, .. } = place(group, field, frame);
            // Far along a large collider, all eight lie beyond the field, and nothing need be fetched from it.
            let at_most = _mm256_sub_ps(reach, _mm256_sqrt_ps(beyond));
            if _mm256_movemask_ps(at_most) == 0xff {
                deepest = _mm256_max_ps(deepest, at_most);
                continue;
            }
            let (distance, _) = sample(&placed, field);
            let squared = _mm256_fmadd_ps(distance, distance, beyond);
            let signed = _mm256_or_ps(_mm256_sqrt_ps(squared), _mm256_and_ps(distance, _mm256_set1_ps(-0.0)));
            let depth = _mm256_sub_ps(reach, signed);
            let touches = _mm256_cmp_ps::<_CMP_GT_OQ>(depth, zero);
            deepest = _mm256_max_ps(deepest, _mm256_blendv_ps(depth, lowest, touches));
            near |= (_mm256_movemask_ps(touches) as u64) << (LANES * index);
        }
        while near != 0 {
            let placed @ Placed { arm, reach, .. } = place(&probes[near.trailing_zeros() as usize], field, frame);
            let (distance, gradient) = sample(&placed, field);
            near &= near - 1;
            let signed_depth = _mm256_sub_ps(reach, distance);
            let depth = _mm256_max_ps(signed_depth, zero);
            let lever = _mm256_fmsub_ps(arm[0], gradient[1], _mm256_mul_ps(arm[1], gradient[0]));
            deepest = _mm256_max_ps(deepest, signed_depth);
            energy = _mm256_fmadd_ps(depth, depth, energy);
            push_x = _mm256_fmadd_ps(gradient[0], depth, push_x);
            push_y = _mm256_fmadd_ps(gradient[1], depth, push_y);
            moment = _mm256_fmadd_ps(lever, depth, moment);
        }
    }
    let halves = _mm256_hadd_ps(_mm256_hadd_ps(energy, push_x), _mm256_hadd_ps(push_y, moment));
    let sums = _mm_add_ps(_mm256_castps256_ps128(halves), _mm256_extractf128_ps::<1>(halves));
    // SAFETY: both types are 16 bytes of plain floats.
    let [energy, push_x, push_y, moment] = unsafe { std::mem::transmute::<__m128, [f32; 4]>(sums) };
    let four = _mm_max_ps(_mm256_castps256_ps128(deepest), _mm256_extractf128_ps::<1>(deepest));
    let two = _mm_max_ps(four, _mm_movehl_ps(four, four));
    Pressure {
        energy,
        push: Vec2::new(push_x, push_y) * DistanceField::STEP,
        moment: moment * DistanceField::STEP,
        depth: _mm_cvtss_f32(_mm_max_ss(two, _mm_movehdup_ps(two))),
    }
}
