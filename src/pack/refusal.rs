//! What a method cannot honour. A front end asks before it starts a run, so that no rule is silently ignored.

use super::method::Method;
use super::objective::{Charge, Objective};
use crate::job::Job;

/// The job asks for something that this method cannot do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// The layout is to be as short as possible.
    #[error("the method {0} cannot shorten a strip: use another method")]
    Strip(Method),
    /// The parts lie on sheets.
    #[error("the method {0} cannot honour a sheet's outline and zones: use relax or flock")]
    Sheets(Method),
    /// Some parts come in kits.
    #[error("the method {0} cannot keep kits in complete sets: use relax or flock")]
    Kits(Method),
}

impl Method {
    /// Checks that the method can honour everything that the job asks.
    pub fn check(self, job: &Job) -> Result<(), Refusal> {
        match self {
            Self::Auto | Self::Relax => Ok(()),
            Self::Flock => match Objective::of(job).charge() {
                Charge::WholePlate => Ok(()),
                Charge::LengthUsed => Err(Refusal::Strip(self)),
            },
            Self::Rectangles | Self::Genetic | Self::Raycast | Self::Nfp => {
                if !job.stock().sheets().is_empty() {
                    Err(Refusal::Sheets(self))
                } else if !job.kits().is_empty() {
                    Err(Refusal::Kits(self))
                } else {
                    Ok(())
                }
            }
        }
    }
}
