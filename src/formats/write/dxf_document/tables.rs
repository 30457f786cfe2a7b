//! The `TABLES` section. Every table has to be there, though only the viewport and the layers depend on the drawing.

use super::layer::Layer;
use super::tags::{Handle, SPACES, Tags, code};
use crate::formats::write::drawing::rounded;
use crate::geometry::Bounds;
use glam::DVec2;

/// The view that the file opens with is this many times as high as the drawing.
const VIEW_HEIGHT: f64 = 1.1;

pub fn add_section(tags: &mut Tags, extent: Bounds, layers: &[Layer]) {
    tags.begin_section("TABLES");

    add_viewports(tags, extent);
    add_line_types(tags);
    add_layers(tags, layers);
    add_text_styles(tags);
    Table::begin(tags, "VIEW", 0).end(tags);
    Table::begin(tags, "UCS", 0).end(tags);
    add_applications(tags);
    add_dimension_styles(tags);
    add_block_records(tags);

    tags.end_section();
}

fn add_viewports(tags: &mut Tags, extent: Bounds) {
    let size = extent.size();
    let table = Table::begin(tags, "VPORT", 1);

    table.begin_record(tags, "AcDbViewportTableRecord", "*Active");
    tags.add_point(10, DVec2::ZERO); // The lower left corner, as a share of the window.
    tags.add_point(11, DVec2::ONE); // The upper right corner.
    tags.add_point(12, extent.centre()); // The centre of the view.
    tags.add(40, rounded(VIEW_HEIGHT * size.y)); // Its height.
    tags.add(41, rounded(size.x / size.y)); // Its aspect ratio.

    table.end(tags);
}

fn add_line_types(tags: &mut Tags) {
    let names = ["ByBlock", "ByLayer", "Continuous"];
    let table = Table::begin(tags, "LTYPE", names.len());

    for name in names {
        table.begin_record(tags, "AcDbLinetypeTableRecord", name);
        tags.add(3, ""); // The description.
        tags.add(72, b'A'); // The alignment, which is always this.
        tags.add(73, 0); // The number of dashes.
        tags.add(40, 0); // The length of the pattern.
    }

    table.end(tags);
}

fn add_layers(tags: &mut Tags, own_layers: &[Layer]) {
    let layers = [&[Layer::DEFAULT], own_layers].concat();
    let table = Table::begin(tags, "LAYER", layers.len());

    for layer in layers {
        table.begin_record(tags, "AcDbLayerTableRecord", layer.name);
        tags.add(62, layer.colour as u8);
        tags.add(6, "Continuous"); // The line type.
        tags.add(390, Handle::NORMAL_PLOT_STYLE);
    }

    table.end(tags);
}

fn add_text_styles(tags: &mut Tags) {
    let table = Table::begin(tags, "STYLE", 1);

    table.begin_record(tags, "AcDbTextStyleTableRecord", "Standard");
    tags.add(40, 0); // The height is not fixed.
    tags.add(41, 1); // The factor on the width.
    tags.add(50, 0); // The slant.
    tags.add(71, 0); // The text is not mirrored.
    tags.add(42, 2.5); // The height that was used last.
    tags.add(3, "txt"); // The font.
    tags.add(4, ""); // There is no second font for Asian scripts.

    table.end(tags);
}

fn add_applications(tags: &mut Tags) {
    let table = Table::begin(tags, "APPID", 1);
    table.begin_record(tags, "AcDbRegAppTableRecord", "ACAD");
    table.end(tags);
}

fn add_dimension_styles(tags: &mut Tags) {
    let table = Table::begin(tags, "DIMSTYLE", 1);
    tags.add(code::SUBCLASS, "AcDbDimStyleTable");
    table.begin_record(tags, "AcDbDimStyleTableRecord", "Standard");
    table.end(tags);
}

fn add_block_records(tags: &mut Tags) {
    let table = Table::begin(tags, "BLOCK_RECORD", SPACES.len());
    for space in SPACES {
        table.begin_record_with_handle(tags, "AcDbBlockTableRecord", space.name, space.handle);
    }
    table.end(tags);
}

/// A table whose records are being written.
struct Table {
    record_type: &'static str,
    handle: Handle,
}

impl Table {
    fn begin(tags: &mut Tags, record_type: &'static str, records: usize) -> Self {
        let handle = tags.new_handle();

        tags.add(code::TYPE, "TABLE");
        tags.add(code::NAME, record_type);
        tags.add(code::HANDLE, handle);
        tags.add(code::OWNER, Handle::NO_OWNER);
        tags.add(code::SUBCLASS, "AcDbSymbolTable");
        tags.add(70, records);

        Self { record_type, handle }
    }

    fn begin_record(&self, tags: &mut Tags, subclass: &str, name: &str) {
        let handle = tags.new_handle();
        self.begin_record_with_handle(tags, subclass, name, handle);
    }

    fn begin_record_with_handle(&self, tags: &mut Tags, subclass: &str, name: &str, handle: Handle) {
        tags.begin_object(self.record_type, handle, self.handle);
        tags.add(code::SUBCLASS, "AcDbSymbolTableRecord");
        tags.add(code::SUBCLASS, subclass);
        tags.add(code::NAME, name);
        tags.add(code::FLAGS, 0);
    }

    fn end(self, tags: &mut Tags) {
        tags.add(code::TYPE, "ENDTAB");
    }
}
