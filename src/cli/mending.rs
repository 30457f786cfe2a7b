//! The option that mends meshes further than reading always does. Every command that reads meshes takes it.

use clap::Args;

#[derive(Clone, Copy, Debug, Args)]
pub struct MendingOptions {
    /// Close the simple holes of open meshes, such as pin holes and the open base of a scan
    #[arg(long, help_heading = "Files")]
    pub close_holes: bool,
}
