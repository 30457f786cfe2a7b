//! The packing methods by name, and the options that each of them has.

use strum::{Display, IntoStaticStr, VariantArray};

/// A way to search for a layout. docs/methods.md describes each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Method {
    /// Chooses one of the others by the job.
    #[default]
    Auto,
    /// Anneals true outlines at any angle, and is the densest for most parts.
    Relax,
    /// Anneals the order of the parts' bounding rectangles.
    Rectangles,
    /// Breeds orders of bounding rectangles, as a baseline.
    Genetic,
    /// Places each part by its rectangle, and then slides its outline by casting rays.
    Raycast,
    /// Places each part by its rectangle, and then slides it along no-fit polygons.
    Nfp,
    /// Lets the parts gather towards their neighbours, and adds more to the room that is won.
    Flock,
}

impl Method {
    pub const ALL: [Self; Self::VARIANTS.len()] = *Self::VARIANTS.first_chunk().expect("the lengths are equal");

    /// The name that the command line and the window use.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// A line that tells the operator what the method does.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Auto => "Chooses by the job",
            Self::Relax => "True outlines at any angle; the densest for most parts",
            Self::Rectangles => "Anneals the order of bounding rectangles; tidy rows of boxes",
            Self::Genetic => "Breeds orders of bounding rectangles; a baseline",
            Self::Raycast => "Places by rectangle, then slides the outline by casting rays",
            Self::Nfp => "Places by rectangle, then slides along no-fit polygons",
            Self::Flock => "Parts gather, each towards its neighbours, and more are added",
        }
    }

    /// Whether a paper gives the method in a form that differs from the default.
    pub fn has_published_form(self) -> bool {
        !matches!(self, Self::Auto | Self::Relax)
    }

    /// Whether the method works on rectangles and insertion lines, which the window can draw.
    pub fn has_guides(self) -> bool {
        matches!(self, Self::Rectangles | Self::Genetic | Self::Raycast | Self::Nfp)
    }

    /// Whether the method slides coarse outlines, so that [`Detail`] applies to it.
    pub fn has_detail(self) -> bool {
        matches!(self, Self::Raycast | Self::Nfp)
    }
}

/// How closely `raycast` and `nfp` follow an outline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Detail {
    /// The closest, and the slowest.
    #[default]
    Fine,
    /// Between the other two.
    Medium,
    /// The loosest, and the quickest.
    Coarse,
}

impl Detail {
    pub const ALL: [Self; Self::VARIANTS.len()] = *Self::VARIANTS.first_chunk().expect("the lengths are equal");

    /// The name that the command line and the window use.
    pub fn name(self) -> &'static str {
        self.into()
    }
}
