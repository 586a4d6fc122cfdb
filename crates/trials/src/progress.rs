use crate::Caution;
use burst_readers::Reading;

/// What a job tells its `progress` callback. The callback can end the job by unwinding.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// A log has been read. Show this to the user, who alone can tell whether it is what they meant.
    #[non_exhaustive]
    Read {
        /// The name that came with the log.
        name: &'a str,
        /// What was understood of it.
        reading: &'a Reading,
    },
    /// A job on logs has found a reason for doubt. The report has it too, but the job may yet fail.
    Caution(&'a Caution),
    /// All logs have been read, and each so many of their bits count as the data of one codeword.
    DataWords(u64),
    /// The long part of the work starts. It has this many steps, if that is known.
    Started(Option<u64>),
    /// This many more steps are done.
    Advanced(u64),
}
