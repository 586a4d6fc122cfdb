//! The command, run as users run it.

mod codes;
mod files;
mod sandbox;
