//! Hash tables, which keep each step of a search at a constant mean cost.
//!
//! The bucket of a key is its lowest bits. What is looked up comes from a shift register and is
//! spread evenly already, so mixing would only cost a small CPU a multiplication.

use super::TableSize;
use crate::c::array::Array;
use crate::c::source::Source;

pub(crate) struct HashTable<'a> {
    /// The prefix of the names of its arrays.
    pub(crate) name: &'a str,
    pub(crate) about_keys: &'a str,
    pub(crate) about_values: &'a str,
    /// Keys and their values. A key may come several times.
    pub(crate) entries: Vec<(u64, u64)>,
}

impl HashTable<'_> {
    /// Writes `NAME_keys`, `NAME_values` and `NAME_starts`. Gives the number of buckets.
    pub(crate) fn write(mut self, source: &mut Source, size: TableSize) -> u64 {
        // Most look-ups miss, and an empty bucket is the quickest miss.
        let least_buckets = match size {
            TableSize::Fast => 2 * self.entries.len(),
            TableSize::Small => self.entries.len() / 2,
        };
        let buckets = least_buckets.next_power_of_two() as u64;
        self.entries.sort_by_key(|&(key, _)| key % buckets);
        let start = |bucket| self.entries.partition_point(|(key, _)| key % buckets < bucket) as u64;
        let starts = (0..=buckets).map(start).collect();
        let (keys, values) = self.entries.into_iter().unzip();

        let name = self.name;
        let about_starts = format!(
            "Where the keys with each remainder modulo {buckets} begin, and where all end."
        );
        source.add_array(Array::of_bits(&format!("{name}_keys"), self.about_keys, keys));
        source.add_array(Array::of_numbers(&format!("{name}_values"), self.about_values, values));
        source.add_array(Array::of_numbers(&format!("{name}_starts"), &about_starts, starts));
        buckets
    }
}
