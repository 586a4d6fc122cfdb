//! The library, called as users call it. `cargo xtask hardware` runs its output through real tools.

mod c;
mod circuits;
mod matrix;
mod names;
mod reading;
mod samples;
mod stored_formats;
mod systemverilog;
mod writing;
