//! The command, run as users run it.

mod codes;
mod evidence;
mod files;
mod sandbox;
