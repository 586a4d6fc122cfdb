use burst_codes::{Code, Request};

/// The code that a job is about.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Subject<'a> {
    /// A code that is built.
    Code(&'a Code),
    /// A code that the job builds.
    Request(&'a Request),
}
