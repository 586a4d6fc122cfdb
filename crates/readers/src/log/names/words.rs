//! The words that the names of columns are made of. Each list is separated by spaces.

use crate::log::Role;
use regex::Regex;
use std::{collections::HashSet, sync::LazyLock};

/// A name with one of these is about something else, as "event size" is.
pub(super) const OTHER_THINGS: &str = "base crc direction ecc energy fluence flux kind latency len \
    length name mm multiplicity nm parity rate size status syndrome temp temperature total type um \
    voltage width";
/// A "start time" is still a time, but a "start address" is not the address of a flip.
pub(super) const BOUNDS: &str = "begin end start";
/// A mask or a bit of one of these says what is switched on, and not what has flipped.
pub(super) const CONTROLS: &str = "access affinity core cpu en enable flag flags interrupt irq \
    port sel select sign stop strobe thread valid way";
pub(super) const PARTS_OF_WORDS: &str = "byte lane nibble";
pub(super) const ADDRESSES: &str = "addr address addresses adr adress adresse loc location";
pub(super) const ERRORS: &str = "err error fault flip flipped upset";
pub(super) const MAPS: &str = "map pattern vec vector";
pub(super) const FLIPS: &str = "bits errors errs flips seus upsets";
pub(super) const COUNTS: &str = "cnt count";
/// These say nothing, as in `bitpos`.
pub(in crate::log) const NUMBERING: &str = "id idx index mem n no nr num number pos";
/// These leave the meaning of a name as it is, as in "failing SRAM address".
pub(super) const QUALIFIERS: &str = "back beam bin binary bit bram cell data dec decimal dram dut \
    fail failed failing failure hex hexadecimal in linear memory mismatch of phys physical position \
    ram seu sram test unix val value word";
/// A column of these describes a flip or the test, and names no memory.
pub(in crate::log) const NOTES: &str = "angle class comment current dir let ma message msg mv note notes polarity \
    remark result severity stuck transition vcc vdd";

/// Only a DRAM has these.
pub(in crate::log) const DRAM_PARTS: &str =
    "ba bankarray bankgroup bg csrow dimm sid stack subchannel";
/// These suggest a DRAM.
pub(in crate::log) const PARTS_OF_DRAM_AND_SRAM: &str =
    "bank ch chan channel host hostname mc rank server slot socket";
const DEVICES: &str = "block board bram chip cid cs device die dut imc instance lun macro module \
    node pcid slr";
/// These separate events, but not memories.
pub(super) const RUNS: &str = "experiment run session trial";

/// The first entry with a word of the name counts, so a "read cycle" is a cycle.
pub(super) const PLAIN: [(Role, &str); 17] = [
    (Role::Time, TIMES),
    (Role::Cycle, "cyc cycle cycles iter iteration loop readout round scan scrub sweep zyklus"),
    (Role::Mask, "bitmap diff difference mask xor"),
    (Role::Frame, "far frame"),
    (Role::Row, "row wl wordline y"),
    (Role::Column, "bitline bl col column x"),
    (Role::Run, "bank bankarray bankgroup mat page plane sector segment subarray"),
    (Role::Cell, "cell"),
    (Role::Address, ADDRESSES),
    (Role::Written, WRITTEN),
    (Role::Read, READ),
    (Role::Bit, "bit dq io"),
    (Role::Run, DRAM_PARTS),
    (Role::Run, PARTS_OF_DRAM_AND_SRAM),
    (Role::Run, DEVICES),
    (Role::Run, RUNS),
    (Role::Word, "offset"),
];
const TIMES: &str = "clock date datetime day elapsed epoch hour hours millis minute minutes ms ns \
    sec seconds secs stamp tick ticks time ts uptime us utc";
const WRITTEN: &str = "before correct din exp expect expected gold golden good old orig original \
    ref reference right sent soll tx wanted wdata wr write written wrote";
const READ: &str = "act actual after bad corrupt corrupted dout faulty found got ist measured new \
    obs observed rd rdata read readback received rx seen wrong";

/// These give way to a plain name, and count only over a number.
pub(super) const VAGUE: [(Role, &str); 5] = [
    (Role::Cycle, "event pass"),
    (Role::Written, "pattern"),
    (Role::Read, "content contents data stored val value"),
    (Role::Word, "word"),
    (Role::Address, "at"),
];

/// Pairs of words that mean what neither does alone.
const PHRASES: [(&str, &str); 6] = [
    ("word line", "wordline"),
    ("bit line", "bitline"),
    ("bank group", "bankgroup"),
    ("bank array", "bankarray"),
    ("sub channel", "subchannel"),
    ("pseudo channel", "subchannel"),
];

pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.contains(word) && list.split_ascii_whitespace().any(|known| known == word)
}

pub(super) fn is_known(word: &str) -> bool {
    static KNOWN: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        let lists = [OTHER_THINGS, BOUNDS, PARTS_OF_WORDS, ERRORS, MAPS, FLIPS, COUNTS, NUMBERING];
        let of_roles = PLAIN.iter().chain(&VAGUE).map(|entry| entry.1);
        lists.into_iter().chain(of_roles).flat_map(str::split_ascii_whitespace).collect()
    });
    KNOWN.contains(word)
}

/// Finds a word for a memory with a number joined on or a name behind it, as in `BANK0` or `chip: left`.
pub(in crate::log) static NAMED_MEMORY: LazyLock<Regex> = LazyLock::new(|| {
    let words = [DRAM_PARTS, PARTS_OF_DRAM_AND_SRAM, DEVICES].join(" ").replace(' ', "|");
    Regex::new(&format!(r"(?i-u)\b({words})(_?\d+\b|: *[a-z]\w*)")).expect("it is valid")
});

/// In lower case, cut at signs, at a capital that follows a small letter, and between known words.
pub(super) fn words(name: &str) -> Vec<String> {
    /// No two known words are longer together.
    const LONGEST_COMPOUND: usize = 24;
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in name.chars().take(4 * LONGEST_COMPOUND) {
        if previous.is_ascii_lowercase() && letter.is_ascii_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_ascii_alphabetic() { letter.to_ascii_lowercase() } else { ' ' });
        previous = letter;
    }
    for (phrase, word) in PHRASES {
        spaced = spaced.replace(phrase, word);
    }

    let mut words = Vec::new();
    for word in spaced.split_ascii_whitespace() {
        let is_compound =
            word.len() <= LONGEST_COMPOUND && !is_known(word) && !is_among(word, CONTROLS);
        // One letter at the end would cut "index" or "rowx" in two.
        let mut cuts = (1..word.len().saturating_sub(1)).filter(|_| is_compound);
        match cuts.find(|&cut| is_known(&word[..cut]) && is_known(&word[cut..])) {
            Some(cut) => words.extend([word[..cut].into(), word[cut..].into()]),
            None => words.push(word.into()),
        }
    }
    words
}
