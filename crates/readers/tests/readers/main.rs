//! Logs and matrices in the forms that people keep them.

mod columns;
mod forms;
#[cfg(feature = "json")]
mod json;
mod masks;
mod matrices;
mod rules;
mod samples;
