//! The command, run as users run it.

mod bounds;
mod cautions;
mod classes;
mod codes;
mod doubles;
mod evidence;
#[cfg(unix)]
mod faults;
mod files;
#[cfg(target_os = "linux")]
mod generated;
mod golden;
mod images;
#[cfg(unix)]
mod inputs_stay;
mod logs;
mod matrices;
mod multiplexing;
mod ports;
mod released;
mod sandbox;
