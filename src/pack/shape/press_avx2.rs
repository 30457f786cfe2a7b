//! The innermost loop, eight probes at a time, with AVX2 and fused multiply-add. It follows the plain version step by
//! step; read that one first.

use super::collider::Probing;
use super::discs::{Discs, LANES};
use super::pressure::{Frame, Pressure};
use crate::geometry::DistanceField;
use glam::Vec2;
use std::arch::x86_64::*;
use std::mem::transmute;

/// The clusters are tested in batches, with one bit of a `u64` for each.
const CLUSTERS_IN_A_BATCH: usize = u64::BITS as usize;
/// What `_mm256_movemask_ps` gives if every lane is negative.
const ALL_LANES: i32 = 0xff;

#[inline]
pub fn is_available() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
}

#[target_feature(enable = "avx2,fma")]
pub fn press(probing: &Probing, field: &DistanceField, frame: Frame) -> Pressure {
    let zero = _mm256_setzero_ps();
    let lowest = _mm256_set1_ps(f32::MIN);
    let mut sums = Sums { energy: zero, push: Vectors { x: zero, y: zero }, moment: zero, depth: lowest };

    let batches = probing.clusters.chunks(CLUSTERS_IN_A_BATCH);
    for (bounds, clusters) in probing.cluster_bounds.chunks(CLUSTERS_IN_A_BATCH / LANES).zip(batches) {
        // All the bounds of a batch are tested before any of its probes, so that their loads overlap.
        let mut touching = 0u64;
        for (index, eight_bounds) in bounds.iter().enumerate() {
            let placed = place(eight_bounds, field, frame);

            // Far along a large outline all eight lie beyond the field, and nothing need be fetched from it.
            let depth_at_most = _mm256_sub_ps(placed.reach, _mm256_sqrt_ps(placed.beyond_squared));
            if _mm256_movemask_ps(depth_at_most) == ALL_LANES {
                sums.depth = _mm256_max_ps(sums.depth, depth_at_most);
                continue;
            }

            let distance = sample(placed.clamped, field).distance;
            let unsigned = _mm256_sqrt_ps(_mm256_fmadd_ps(distance, distance, placed.beyond_squared));
            let sign = _mm256_and_ps(distance, _mm256_set1_ps(-0.0));
            let depth = _mm256_sub_ps(placed.reach, _mm256_or_ps(unsigned, sign));

            // A bound that touches leaves the depth to its probes.
            let touches = _mm256_cmp_ps::<_CMP_GT_OQ>(depth, zero);
            sums.depth = _mm256_max_ps(sums.depth, _mm256_blendv_ps(depth, lowest, touches));
            touching |= (_mm256_movemask_ps(touches) as u64) << (LANES * index);
        }

        while touching != 0 {
            let placed = place(&clusters[touching.trailing_zeros() as usize], field, frame);
            let Samples { distance, gradient } = sample(placed.clamped, field);
            // This clears the lowest bit that is set.
            touching &= touching - 1;

            let signed_depth = _mm256_sub_ps(placed.reach, distance);
            let depth = _mm256_max_ps(signed_depth, zero);
            let lever = _mm256_fmsub_ps(placed.arm.x, gradient.y, _mm256_mul_ps(placed.arm.y, gradient.x));

            sums.depth = _mm256_max_ps(sums.depth, signed_depth);
            sums.energy = _mm256_fmadd_ps(depth, depth, sums.energy);
            sums.push.x = _mm256_fmadd_ps(gradient.x, depth, sums.push.x);
            sums.push.y = _mm256_fmadd_ps(gradient.y, depth, sums.push.y);
            sums.moment = _mm256_fmadd_ps(lever, depth, sums.moment);
        }
    }
    across_lanes(sums)
}

/// Eight vectors in the plane.
#[derive(Clone, Copy)]
struct Vectors {
    x: __m256,
    y: __m256,
}

/// A [`Pressure`] in each lane. The push and the moment are in the steps that the field stores, and not yet in cells.
struct Sums {
    energy: __m256,
    push: Vectors,
    moment: __m256,
    depth: __m256,
}

/// Eight discs, put in place on the field's grid.
struct Placed {
    /// From the probing collider's origin to each centre.
    arm: Vectors,
    /// The points nearest to the centres that the field holds.
    clamped: Vectors,
    /// The square of how far each centre lies beyond the field.
    beyond_squared: __m256,
    /// How far each centre must stay from the other outline.
    reach: __m256,
}

/// The field at eight points.
struct Samples {
    /// The distance, in cells.
    distance: __m256,
    /// The gradient, in the field's stored steps for each cell.
    gradient: Vectors,
}

/// The field along one edge of each of eight cells, in its stored steps.
struct AlongEdge {
    value: __m256,
    slope: __m256,
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn load(lanes: [f32; LANES]) -> __m256 {
    // SAFETY: both types are 32 bytes of plain floats.
    unsafe { transmute(lanes) }
}

/// Clamps to the range from 0 to `last`. `max` returns its second operand for NaN, so no input escapes that range.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn clamp(values: __m256, last: f32) -> __m256 {
    _mm256_min_ps(_mm256_max_ps(values, _mm256_setzero_ps()), _mm256_set1_ps(last))
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn place(discs: &Discs, field: &DistanceField, frame: Frame) -> Placed {
    let own = Vectors { x: load(discs.x), y: load(discs.y) };
    let cos = _mm256_set1_ps(frame.rotation.x);
    let sin = _mm256_set1_ps(frame.rotation.y);
    let arm = Vectors {
        x: _mm256_fmsub_ps(own.x, cos, _mm256_mul_ps(own.y, sin)),
        y: _mm256_fmadd_ps(own.x, sin, _mm256_mul_ps(own.y, cos)),
    };

    let centre = Vectors {
        x: _mm256_add_ps(arm.x, _mm256_set1_ps(frame.origin.x)),
        y: _mm256_add_ps(arm.y, _mm256_set1_ps(frame.origin.y)),
    };
    let clamped = Vectors { x: clamp(centre.x, field.last().x), y: clamp(centre.y, field.last().y) };
    let beyond = Vectors { x: _mm256_sub_ps(centre.x, clamped.x), y: _mm256_sub_ps(centre.y, clamped.y) };

    Placed {
        arm,
        clamped,
        beyond_squared: _mm256_fmadd_ps(beyond.x, beyond.x, _mm256_mul_ps(beyond.y, beyond.y)),
        reach: _mm256_fmadd_ps(load(discs.radius), _mm256_set1_ps(frame.cells_per_mm), _mm256_set1_ps(frame.clearance)),
    }
}

/// Interpolates the field bilinearly at points that [`place`] has clamped to it.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn sample(clamped: Vectors, field: &DistanceField) -> Samples {
    let column = _mm256_cvttps_epi32(clamped.x);
    let row = _mm256_cvttps_epi32(clamped.y);
    let within_cell = Vectors {
        x: _mm256_sub_ps(clamped.x, _mm256_cvtepi32_ps(column)),
        y: _mm256_sub_ps(clamped.y, _mm256_cvtepi32_ps(row)),
    };
    let index = _mm256_add_epi32(_mm256_mullo_epi32(row, _mm256_set1_epi32(field.columns() as i32)), column);

    // Each entry of `pairs` holds a node and its right neighbour as two `i16`s, so one gather fetches a whole edge.
    let along_edge = |offset: usize| {
        // SAFETY: the clamp keeps `row` below the last row and `column` below the last column,
        // so `index` and `index + columns` both lie within `pairs`.
        let pair = unsafe { _mm256_i32gather_epi32::<4>(field.pairs().as_ptr().add(offset).cast(), index) };
        let left = _mm256_cvtepi32_ps(_mm256_srai_epi32::<16>(_mm256_slli_epi32::<16>(pair)));
        let right = _mm256_cvtepi32_ps(_mm256_srai_epi32::<16>(pair));
        let slope = _mm256_sub_ps(right, left);
        AlongEdge { value: _mm256_fmadd_ps(slope, within_cell.x, left), slope }
    };
    let front = along_edge(0);
    let back = along_edge(field.columns());

    let gradient = Vectors {
        x: _mm256_fmadd_ps(_mm256_sub_ps(back.slope, front.slope), within_cell.y, front.slope),
        y: _mm256_sub_ps(back.value, front.value),
    };
    let steps = _mm256_fmadd_ps(gradient.y, within_cell.y, front.value);
    Samples { distance: _mm256_mul_ps(steps, _mm256_set1_ps(DistanceField::STEP)), gradient }
}

/// Adds up the eight lanes of each sum, and takes the greatest of the eight depths.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn across_lanes(sums: Sums) -> Pressure {
    let halves = _mm256_hadd_ps(_mm256_hadd_ps(sums.energy, sums.push.x), _mm256_hadd_ps(sums.push.y, sums.moment));
    let totals = _mm_add_ps(_mm256_castps256_ps128(halves), _mm256_extractf128_ps::<1>(halves));
    // SAFETY: both types are 16 bytes of plain floats.
    let [energy, push_x, push_y, moment] = unsafe { transmute::<__m128, [f32; 4]>(totals) };

    let four_depths = _mm_max_ps(_mm256_castps256_ps128(sums.depth), _mm256_extractf128_ps::<1>(sums.depth));
    let two_depths = _mm_max_ps(four_depths, _mm_movehl_ps(four_depths, four_depths));
    let depth = _mm_cvtss_f32(_mm_max_ss(two_depths, _mm_movehdup_ps(two_depths)));

    Pressure {
        energy,
        push: Vec2::new(push_x, push_y) * DistanceField::STEP,
        moment: moment * DistanceField::STEP,
        depth,
    }
}
