//! The entries of a table, which are made when they are printed, since there can be millions.

use super::Expr;

/// An index, and the table's value there.
pub(crate) type Entry = (u64, Expr);

pub(crate) struct Entries {
    count: usize,
    make: Box<dyn Fn(usize) -> Entry + Send + Sync>,
}

impl Entries {
    /// One for each of `items`, which may take far less memory than their entries.
    pub(crate) fn new<T: Send + Sync + 'static>(
        items: Vec<T>,
        entry: impl Fn(&T) -> Entry + Send + Sync + 'static,
    ) -> Self {
        Self { count: items.len(), make: Box::new(move |number| entry(&items[number])) }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Entry> {
        (0..self.count).map(&self.make)
    }
}

impl<I: Iterator<Item = Entry>> From<I> for Entries {
    fn from(entries: I) -> Self {
        Self::new(entries.collect(), Entry::clone)
    }
}
