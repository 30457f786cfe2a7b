//! The tags that a DXF file consists of. A tag is two lines: a group code, which says what follows, and a value.

use super::layer::Layer;
use crate::formats::write::drawing::rounded;
use glam::DVec2;
use std::fmt::{self, Display};

/// The group codes that mean the same throughout a file. Others are written as bare numbers.
pub mod code {
    pub const TYPE: u16 = 0;
    pub const TEXT: u16 = 1;
    pub const NAME: u16 = 2;
    pub const HANDLE: u16 = 5;
    pub const LAYER: u16 = 8;
    pub const VARIABLE: u16 = 9;
    /// This is the code of a point's x. That of its y is 10 more.
    pub const POINT: u16 = 10;
    pub const Z: u16 = 30;
    pub const FLAGS: u16 = 70;
    pub const SUBCLASS: u16 = 100;
    /// In a dimension style, code 5 has another meaning.
    pub const DIMENSION_STYLE_HANDLE: u16 = 105;
    pub const OWNER: u16 = 330;
}

/// The number by which objects refer to each other. It is written in hexadecimal.
#[derive(Clone, Copy)]
pub struct Handle(u32);

impl Handle {
    pub const NO_OWNER: Self = Self(0);
    pub const MODEL_SPACE: Self = Self(1);
    pub const PAPER_SPACE: Self = Self(2);
    pub const ROOT_DICTIONARY: Self = Self(3);
    pub const GROUPS: Self = Self(4);
    pub const PLOT_STYLES: Self = Self(5);
    pub const NORMAL_PLOT_STYLE: Self = Self(6);

    /// Objects that nothing refers to in advance are numbered from here on.
    const FIRST_FREE: Self = Self(16);
}

impl Display for Handle {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:X}", self.0)
    }
}

/// One of the two blocks that every drawing has.
pub struct Space {
    pub name: &'static str,
    pub handle: Handle,
}

pub const SPACES: [Space; 2] = [
    Space { name: "*Model_Space", handle: Handle::MODEL_SPACE },
    Space { name: "*Paper_Space", handle: Handle::PAPER_SPACE },
];

pub struct Tags {
    text: String,
    next_handle: Handle,
}

impl Tags {
    pub fn new() -> Self {
        Self { text: String::new(), next_handle: Handle::FIRST_FREE }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn new_handle(&mut self) -> Handle {
        let handle = self.next_handle;
        self.next_handle = Handle(handle.0 + 1);
        handle
    }

    pub fn add(&mut self, code: u16, value: impl Display) {
        self.text += &format!("{code:>3}\r\n{value}\r\n");
    }

    pub fn add_point(&mut self, code_of_x: u16, point: DVec2) {
        self.add(code_of_x, rounded(point.x));
        self.add(code_of_x + 10, rounded(point.y));
    }

    pub fn begin_section(&mut self, name: &str) {
        self.add(code::TYPE, "SECTION");
        self.add(code::NAME, name);
    }

    pub fn end_section(&mut self) {
        self.add(code::TYPE, "ENDSEC");
    }

    pub fn begin_object(&mut self, object_type: &str, handle: Handle, owner: Handle) {
        let handle_code = if object_type == "DIMSTYLE" { code::DIMENSION_STYLE_HANDLE } else { code::HANDLE };

        self.add(code::TYPE, object_type);
        self.add(handle_code, handle);
        self.add(code::OWNER, owner);
    }

    pub fn begin_entity(&mut self, entity_type: &str, subclass: &str, space: Handle, layer: Layer) {
        let handle = self.new_handle();

        self.begin_object(entity_type, handle, space);
        self.add(code::SUBCLASS, "AcDbEntity");
        self.add(code::LAYER, layer.name);
        self.add(code::SUBCLASS, subclass);
    }
}
