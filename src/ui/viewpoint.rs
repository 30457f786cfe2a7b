//! The standard directions from which the plate is seen in 3D.

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum Viewpoint {
    /// From above, in front and a little to the right.
    Home,
    Top,
    Front,
    /// From the right.
    Side,
    /// Through the platform, and at a slant, so that undersides keep their depth.
    Below,
}
