//! The command, run as users run it.

mod files;
mod sandbox;
