//! What the name of one column suggests.

use super::words::*;
use crate::log::{Column, Role};
use crate::text::{excerpt, regex};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::log) struct Meaning {
    pub(in crate::log) role: Role,
    /// A vague name gives way to a plain one, and counts only over a number.
    pub(in crate::log) is_vague: bool,
}

/// The words of a name, without what stands in brackets: that is a unit or a range of bits.
pub(in crate::log) struct Name(Vec<String>);

impl Name {
    pub(in crate::log) fn new(text: &str) -> Self {
        let text = text.split(['(', '[']).find(|part| !part.is_empty()).unwrap_or_default();
        Self(words(&text.replace('#', " no")))
    }

    pub(in crate::log) fn has(&self, list: &str) -> bool {
        self.0.iter().any(|word| is_among(word, list))
    }

    pub(in crate::log) fn has_only(&self, list: &str) -> bool {
        self.0.iter().all(|word| is_among(word, list))
    }

    /// Like "temperature" or "errors", which number neither cycles nor memories.
    pub(in crate::log) fn is_about_other_things(&self) -> bool {
        self.has(OTHER_THINGS) && !self.has("cycle fluence total")
            || self.has(ERRORS)
            || self.has(FLIPS)
    }

    /// Whether it has a word that may change the meaning, as "virtual address" has.
    pub(in crate::log) fn is_doubtful_as(&self, role: Role) -> bool {
        let is_alike = |other: Role| match role {
            Role::Time | Role::Cycle | Role::Run => !other.places_flips() || other.is_value(),
            Role::Read | Role::Written | Role::Mask => other.is_value(),
            _ => other == role || other == Role::Address || other.is_value(),
        };
        let alike = PLAIN.iter().chain(&VAGUE).filter(|entry| is_alike(entry.0));
        let lists = || alike.clone().map(|entry| entry.1);
        let harmless = [QUALIFIERS, NUMBERING, ERRORS, FLIPS, MAPS, BOUNDS, COUNTS];
        let is_harmless = |word| lists().chain(harmless).any(|list| is_among(word, list));
        // A "data mask" may say which bits were tested.
        let may_select = self.has("mask")
            && self.has("data rd read test")
            && !self.has(ERRORS)
            && !self.has("xor");
        may_select
            || self.0.len() > 1 && !self.0.iter().all(|word| word.len() == 1 || is_harmless(word))
    }

    fn first_of(&self, entries: &[(Role, &str)]) -> Option<Role> {
        Some(entries.iter().find(|entry| self.has(entry.1))?.0)
    }

    /// Whether a word of one list comes straight before one of the other.
    fn has_pair(&self, first: &str, second: &str) -> bool {
        self.0.windows(2).any(|pair| is_among(&pair[0], first) && is_among(&pair[1], second))
    }

    fn is_count(&self) -> bool {
        self.has(FLIPS)
            || self.has(COUNTS) && !self.has("event pass")
            || self.has_pair("n num", "bit")
            || self.has_pair(ERRORS, "num")
    }

    /// Whether it is a mask of anything but the bits of a word, as "channel mask" is.
    fn selects_other_things(&self) -> bool {
        let is_other = |role| {
            matches!(role, Role::Run | Role::Address | Role::Frame | Role::Row | Role::Column)
        };
        let lists = PLAIN.iter().filter(|entry| is_other(entry.0)).map(|entry| entry.1);
        let writing = if self.has("mask") && !self.has("xor") { "wr write" } else { "" };
        let lists = lists.chain([CONTROLS, PARTS_OF_WORDS, "event", writing]);
        let significant =
            || self.0.iter().filter(|word| word.len() > 1 && !is_among(word, QUALIFIERS));
        lists.into_iter().any(|list| significant().any(|word| is_among(word, list)))
    }
}

pub(in crate::log) fn meaning(text: &str) -> Option<Meaning> {
    let name = Name::new(text);
    // "DUT current" is no device, and "duty cycle" may be no cycle.
    let has_strange_word = !name.0.iter().all(|word| is_known(word));
    let plain = |role| Some(Meaning { role, is_vague: false });
    let vague = |role| Some(Meaning { role, is_vague: true });
    // A capital T is a temperature.
    let is_small_t = text.trim_start_matches([' ', '\'']).starts_with('t');

    match name.first_of(&PLAIN) {
        _ if name.has(OTHER_THINGS) => None,
        Some(Role::Time) => plain(Role::Time),
        Some(Role::Cycle) => Some(Meaning { role: Role::Cycle, is_vague: has_strange_word }),
        _ if name.has(BOUNDS) => None,
        None if is_small_t && (name.0 == ["t"] || name.0 == ["t", "s"]) => plain(Role::Time),
        None if name.0 == ["min"] => plain(Role::Time),
        // "ch1" is what one channel measured, and not the number of a channel.
        Some(Role::Run) if has_strange_word || regex!("(?i-u)^(ch|mc)[0-9]").is_match(text) => None,
        Some(Role::Read) if name.has_pair("read readback", "cnt count no nr num number") => {
            plain(Role::Cycle)
        }
        Some(Role::Mask) if name.selects_other_things() => None,
        Some(Role::Bit) if name.has(CONTROLS) => None,
        Some(Role::Address) if name.has("bit") => plain(Role::Cell),
        None | Some(Role::Bit) if name.has(ERRORS) && name.has(MAPS) => plain(Role::Mask),
        None | Some(Role::Bit) if name.is_count() => {
            vague(Role::Count).filter(|_| !has_strange_word)
        }
        Some(role) if role.places_flips() && name.has(COUNTS) => None,
        Some(role) => plain(role),
        None => vague(name.first_of(&VAGUE)?),
    }
}

/// The column of this name, with the base that a name like `addr_hex` or `Data (hex)` states.
pub(in crate::log) fn column(name: &str) -> Column {
    let role = meaning(name).map_or(Role::Ignored, |meaning| meaning.role);
    Column {
        name: excerpt(name),
        radix: words(name).iter().find_map(|word| word.parse().ok()),
        is_memory: role == Role::Run && !Name::new(name).has(RUNS),
        ..Column::unnamed(role)
    }
}
