//! Writes to a user's path without harm to their files, for the command and the Python package.
//!
//! `docs/files.md` lists the promises. The front ends word the errors with their own option names.

mod endpoint;
mod error;
mod permissions;
mod sink;
mod whole_file;

pub use endpoint::Endpoint;
pub use error::OutputError;
pub use sink::Sink;
pub use whole_file::WholeFile;
