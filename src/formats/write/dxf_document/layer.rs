//! The layers that a drawing's entities lie on.

#[derive(Clone, Copy)]
pub struct Layer {
    pub name: &'static str,
    pub colour: Colour,
}

impl Layer {
    /// Every drawing has this layer.
    pub(super) const DEFAULT: Self = Self { name: "0", colour: Colour::BlackOrWhite };
}

/// The values are AutoCAD's colour numbers.
#[derive(Clone, Copy)]
pub enum Colour {
    Red = 1,
    Green = 3,
    Blue = 5,
    /// Whichever of the two stands out from the background.
    BlackOrWhite = 7,
    Grey = 8,
    Orange = 30,
}
