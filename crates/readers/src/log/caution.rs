//! Signs that a log was not read as the user meant.

use super::Role;

/// A sign that a log was not read as the user meant. The log is read all the same.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Caution {
    /// No two rows share a cycle or a time.
    #[error("each row is an event of its own, so no burst across words can show")]
    EventForEachRow,
    /// Nothing separates the events.
    #[error("with no cycle or time, separate strikes in one block count as one error")]
    NoEvents,
    /// The average row has more flips than a strike usually makes.
    #[error("the rows have unusually many flips, so check the columns and their bases")]
    ManyFlips,
    /// Many flips stand twice in one event.
    #[error("an ignored column may be what tells apart the flips that were logged twice")]
    LoggedTwice,
    /// The column of this name has this role, although the name may mean something else.
    #[error("the column {0:?} is taken for the {1}, but its name does not clearly say so")]
    DoubtfulName(String, Role),
    /// This line has the names of columns, but does not fit the rows below it.
    #[error(
        "line {0} is taken for a title, although it may be a header that does not fit the rows"
    )]
    PossibleHeader(u64),
    /// This ignored column or word differs between flips that may be taken for one burst.
    #[error(
        "{0:?} is ignored, but differs between flips that may be taken for one burst; if it names a \
         bank or a device, they are unrelated"
    )]
    PossibleMemory(String),
    /// This column counts cells, although the log has banks or the contents of words.
    #[error(
        "the column {0:?} is taken for one cell, since no bit is given; if it is a whole word, \
         as in a DRAM, any number of its bits may have flipped"
    )]
    PossibleWord(String),
    /// The address of the first name has this second one beside it.
    #[error(
        "the address {0:?} is used and {1:?} is not; if that is the physical address, only it \
         shows which words are neighbours"
    )]
    SecondAddress(String, String),
    /// So many times a rule gave a place, and no row followed before the next.
    #[error(
        "{0} of the records give a place but no flip, as uncorrectable errors do; they are not counted"
    )]
    RecordsWithoutFlips(u64),
}
