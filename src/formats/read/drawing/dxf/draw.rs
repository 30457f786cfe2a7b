//! Draws the entities of a DXF file into a sketch, and expands the blocks that they insert.

use super::curves::{self, Polyline};
use super::document::{Document, Hiding, PIECE_NAME, label};
use super::entity::{Entity, NAME, POINT};
use super::error::DxfError;
use super::unfold::MirrorLine;
use crate::formats::read::diagnostics::WarningSet;
use crate::formats::read::drawing::limits::PointBudget;
use crate::formats::read::drawing::sketch::{Purpose, Sketch, Stroke};
use crate::formats::read::drawing::warning::DrawingWarning;
use crate::formats::text::Excerpt;
use crate::job::{MAX_COPIES, Unit};
use glam::{DAffine3, DMat3, DVec2, DVec3, dvec3};

/// Blocks may be nested this deeply.
const MAX_NESTING: usize = 64;

/// An entity of one of these types that is not drawn may have held a part, so it earns a warning.
const MAY_HOLD_A_PART: [&str; 8] = ["HATCH", "REGION", "3DSOLID", "3DFACE", "MESH", "MLINE", "SPLINE", "POLYLINE"];

/// An entity of one of these types earns a warning if its layer hides it.
const DRAWS_LINES: [&str; 8] = ["LINE", "CIRCLE", "ARC", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "INSERT"];

/// An entity of a block that is on this layer takes the layer on which the block is inserted.
const DEFAULT_LAYER: &str = "0";

/// The layers of a garment file, as ASTM D6673 numbers them. The others are left out.
mod garment_layer {
    pub const BOUNDARY: &str = "1";
    pub const MIRROR_LINE: &str = "6";
    pub const GRAIN_LINE: &str = "7";
    pub const INTERNAL_LINES: &str = "8";
    pub const CUT_OUTS: &str = "11";
    pub const SEWING_LINES: &str = "14";
}

/// The group codes that any entity may have.
mod common {
    pub const LAYER: i32 = 8;
    pub const IS_INVISIBLE: i32 = 60;
    pub const IS_IN_PAPER_SPACE: i32 = 67;
}

/// The group codes of an INSERT, which may repeat its block in a grid.
mod insert {
    pub const SCALES: [i32; 3] = [41, 42, 43];
    pub const COLUMN_SPACING: i32 = 44;
    pub const ROW_SPACING: i32 = 45;
    pub const ANGLE: i32 = 50;
    pub const COLUMNS: i32 = 70;
    pub const ROWS: i32 = 71;
}

/// What entities inherit from the INSERT that draws them.
#[derive(Clone, Copy)]
struct Context<'a> {
    platform_from_block: DAffine3,
    layer: &'a str,
    /// The number of blocks within each other that lead here.
    depth: usize,
}

pub struct Drawer<'a> {
    document: &'a Document<'a>,
    /// The sketch that is being drawn.
    sketch: Sketch,
    /// The mirror line of the piece that is being drawn, if it has one.
    mirror_line: Option<MirrorLine>,
    budget: PointBudget,
    warnings: WarningSet<DrawingWarning>,
}

impl<'a> Drawer<'a> {
    pub fn new(document: &'a Document<'a>) -> Self {
        Self {
            document,
            sketch: Sketch::default(),
            mirror_line: None,
            budget: PointBudget::default(),
            warnings: WarningSet::new(),
        }
    }

    /// Draws entities of model space, whose coordinates are in `unit`.
    pub fn sketch_of(&mut self, entities: &[Entity], unit: Unit) -> Result<Sketch, DxfError> {
        let platform_from_block = DAffine3::from_scale(DVec3::splat(unit.millimetres()));
        self.draw_all(entities, Context { platform_from_block, layer: DEFAULT_LAYER, depth: 0 })?;

        let mut sketch = std::mem::take(&mut self.sketch);
        if let Some(fold) = self.mirror_line.take()
            && fold.halves(&sketch.strokes)
        {
            for half in std::mem::take(&mut sketch.strokes) {
                self.budget.spend(&half.points)?;
                sketch.strokes.extend(fold.unfolded(half));
            }
        }
        Ok(sketch)
    }

    pub fn into_warnings(self) -> Vec<DrawingWarning> {
        self.warnings.into_vec()
    }

    fn draw_all(&mut self, entities: &[Entity], inherited: Context) -> Result<(), DxfError> {
        let axes = inherited.platform_from_block.matrix3;
        // A block may be stretched unevenly, and its curves must be fine enough for the greater scale.
        let mm_per_unit = axes.x_axis.length().max(axes.y_axis.length());

        // The vertices of a POLYLINE follow it as entities of their own.
        for run in entities.chunk_by(|_, next| next.is("VERTEX")) {
            let entity = run[0];
            let vertices = &run[1..];
            // Even an entity that draws nothing counts, or a vast grid of empty blocks would never reach the limit.
            self.budget.spend_one()?;

            let own_layer = entity.text(common::LAYER).filter(|&layer| layer != DEFAULT_LAYER);
            let layer = own_layer.unwrap_or(inherited.layer).to_uppercase();
            if !is_visible_in_model_space(entity) || self.is_hidden_by_layer(entity, &layer) {
                continue;
            }

            let context = Context { layer: &layer, ..inherited };
            if entity.is("INSERT") {
                self.draw_insert(entity, context)?;
            } else if let Some(line) = curves::flatten(entity, vertices, mm_per_unit) {
                self.draw_line(line, context)?;
            } else if entity.is("ARC") {
                self.warnings.insert(DrawingWarning::DxfArcWithoutSweep);
            } else if MAY_HOLD_A_PART.contains(&entity.type_name()) {
                self.warnings.insert(DrawingWarning::UnreadDxfEntity { entity_type: entity.type_name().to_owned() });
            }
        }
        Ok(())
    }

    /// Warns of a layer that hides what might have been a part.
    fn is_hidden_by_layer(&mut self, entity: Entity, layer: &str) -> bool {
        let Some(&hiding) = self.document.hidden_layers.get(layer) else { return false };
        if entity.is("INSERT") && hiding != Hiding::Frozen {
            return false;
        }

        if hiding != Hiding::HoldsNoParts && DRAWS_LINES.contains(&entity.type_name()) {
            self.warnings.insert(DrawingWarning::HiddenDxfLayer { name: Excerpt::of(layer) });
        }
        true
    }

    fn draw_line(&mut self, line: Polyline, context: Context) -> Result<(), DxfError> {
        let on_platform = |point: DVec3| context.platform_from_block.transform_point3(point).truncate();
        let points: Vec<DVec2> = line.points.into_iter().map(on_platform).collect();
        self.budget.spend(&points)?;

        if self.document.is_garment
            && let [from, .., to] = points[..]
        {
            if context.layer == garment_layer::GRAIN_LINE {
                self.sketch.grain = Some((to - from).to_angle().to_degrees().rem_euclid(180.0));
            } else if context.layer == garment_layer::MIRROR_LINE {
                self.mirror_line = MirrorLine::through(from, to);
            }
        }

        let Some(purpose) = self.purpose_of(context.layer) else { return Ok(()) };
        self.sketch.strokes.push(Stroke { points, is_closed: line.is_closed, purpose, name: None });
        Ok(())
    }

    /// Returns `None` for a layer that is left out.
    fn purpose_of(&self, layer: &str) -> Option<Purpose> {
        if !self.document.is_garment {
            return Some(if layer == "MARKS" { Purpose::Mark } else { Purpose::Cut });
        }

        match layer {
            garment_layer::BOUNDARY | garment_layer::CUT_OUTS => Some(Purpose::Cut),
            garment_layer::GRAIN_LINE | garment_layer::INTERNAL_LINES | garment_layer::SEWING_LINES => {
                Some(Purpose::Mark)
            }
            _ => None,
        }
    }

    fn draw_insert(&mut self, entity: Entity, context: Context) -> Result<(), DxfError> {
        let name = entity.text(NAME).unwrap_or_default();
        let Some(&block) = self.document.blocks.get(&name.to_uppercase()) else {
            self.warnings.insert(DrawingWarning::MissingDxfBlock { name: Excerpt::of(name) });
            return Ok(());
        };
        if context.depth == MAX_NESTING {
            return Err(DxfError::TooDeep { block: Excerpt::of(name), limit: MAX_NESTING });
        }

        if self.document.is_garment {
            self.sketch.name = label(block, PIECE_NAME).map(str::to_owned);
            self.sketch.quantity = quantity_of_piece(block);
        }

        // The block is scaled about its base point and moved to its cell. The whole grid is then rotated and placed.
        let scales = DVec3::from_array(insert::SCALES.map(|code| entity.number_or(code, 1.0)));
        let cell_from_block = DAffine3::from_scale(scales) * DAffine3::from_translation(-block[0].point(POINT));
        let rotation = DMat3::from_rotation_z(entity.number(insert::ANGLE).to_radians());
        let parent_from_grid = DAffine3::from_mat3(entity.block_from_own())
            * DAffine3::from_mat3_translation(rotation, entity.point(POINT));
        let platform_from_grid = context.platform_from_block * parent_from_grid;

        let count = |code| (entity.number(code) as u32).max(1);
        let spacing = dvec3(entity.number(insert::COLUMN_SPACING), entity.number(insert::ROW_SPACING), 0.0);
        for row in 0..count(insert::ROWS) {
            for column in 0..count(insert::COLUMNS) {
                let grid_from_cell = DAffine3::from_translation(dvec3(column.into(), row.into(), 0.0) * spacing);
                let platform_from_block = platform_from_grid * grid_from_cell * cell_from_block;
                self.draw_all(block, Context { platform_from_block, layer: context.layer, depth: context.depth + 1 })?;
            }
        }
        Ok(())
    }
}

fn is_visible_in_model_space(entity: Entity) -> bool {
    entity.number(common::IS_IN_PAPER_SPACE) == 0.0 && entity.number(common::IS_INVISIBLE) == 0.0
}

/// Where the label has two numbers, they count the right and the left pieces, and the block is the first of those.
fn quantity_of_piece(block: &[Entity]) -> Option<u32> {
    let first_number = label(block, "QUANTITY")?.split(',').next()?;
    first_number.trim().parse().ok().filter(|quantity| (1..=MAX_COPIES).contains(quantity))
}
