//! A control loop that keeps a table alive under radiation.
//!
//! The table stays where it is, and its check words lie in a second buffer. Each tick the program
//! changes an entry and scrubs a few tiles. Strikes hit both buffers. A tile beyond repair is loaded
//! again from a safe copy. After the set-up, nothing allocates.

use burst_codes::{DetachedScrubber, Error, Outcome, Tally};

/// From `burst plan --shape 16x32 --box 2x3 --doubles correct`: the search is done on the ground.
const SPEC: &str = "cyclic:shape=16x32:box=2x3:doubles=correct:poly=0xd71:cofactor=0xbdd";
const BUDGET_BYTES: usize = 160 << 10;
const ROW_BYTES: usize = 4;
const TILE_BYTES: usize = 16 * ROW_BYTES;
const TILES: usize = 256;
/// This bounds the work of a tick, and makes a pass every 32 of them.
const TILES_PER_TICK: usize = 8;
const TICKS: usize = 100_000;
const TICKS_PER_STRIKE: usize = 50;

/// Marsaglia's xorshift generator, so that this program needs no other crate.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % limit as u64) as usize
    }

    fn byte(&mut self) -> u8 {
        self.below(256) as u8
    }
}

struct Memory {
    table: Vec<u8>,
    checks: Vec<u8>,
    /// What the table should hold, as in flash.
    safe_copy: Vec<u8>,
    next_tile: usize,
}

impl Memory {
    /// Mostly a cluster in the table, sometimes one in the check words, and now and then a dead row.
    fn strike(&mut self, dice: &mut Dice) {
        let mut cluster = || (1 + dice.below(7) as u8) << 2;
        let (upper, lower) = (cluster(), cluster());
        let at = dice.below(TILES) * TILE_BYTES + dice.below(TILE_BYTES - ROW_BYTES);
        match dice.below(100) {
            0 => self.table[at..at + ROW_BYTES].iter_mut().for_each(|byte| *byte = !*byte),
            1..10 => {
                let at = at % self.checks.len();
                self.checks[at] ^= upper;
            }
            _ => {
                self.table[at] ^= upper;
                self.table[at + ROW_BYTES] ^= lower;
            }
        }
    }

    fn write(
        &mut self,
        scrubber: &mut DetachedScrubber,
        at: usize,
        bytes: &[u8],
    ) -> Result<Tally, Error> {
        self.safe_copy[at..][..bytes.len()].copy_from_slice(bytes);
        scrubber.write(&mut self.table, &mut self.checks, at, bytes, |_, _| {})
    }

    fn scrub_some(&mut self, scrubber: &mut DetachedScrubber) -> Result<Tally, Error> {
        let mut lost = [None; TILES_PER_TICK];
        let tally = scrubber.scrub_slice(
            &mut self.table,
            &mut self.checks,
            &mut self.next_tile,
            TILES_PER_TICK,
            |tile, outcome| {
                lost[tile % TILES_PER_TICK] = (outcome == Outcome::Uncorrectable).then_some(tile);
            },
        )?;
        for at in lost.into_iter().flatten().map(|tile| tile * TILE_BYTES) {
            let sound = &self.safe_copy[at..][..TILE_BYTES];
            let _ = scrubber.write(&mut self.table, &mut self.checks, at, sound, |_, _| {})?;
        }
        Ok(tally)
    }
}

fn main() -> Result<(), Error> {
    let mut dice = Dice(1);
    let mut scrubber = DetachedScrubber::for_tiles(SPEC, BUDGET_BYTES)?;
    let table: Vec<u8> = (0..TILES * TILE_BYTES).map(|_| dice.byte()).collect();
    let checks = vec![0; TILES * scrubber.check_bytes()];
    let mut memory = Memory { safe_copy: table.clone(), table, checks, next_tile: 0 };
    scrubber.protect(&memory.table, &mut memory.checks)?;

    let (mut repaired, mut reloaded) = (0, 0);
    for tick in 0..TICKS {
        if tick % TICKS_PER_STRIKE == 0 {
            memory.strike(&mut dice);
        }
        let entry = dice.below(memory.table.len() / 4);
        repaired +=
            memory.write(&mut scrubber, 4 * entry, &[(); 4].map(|()| dice.byte()))?.corrected;
        let tally = memory.scrub_some(&mut scrubber)?;
        repaired += tally.corrected;
        reloaded += tally.uncorrectable;
    }

    assert!(memory.table == memory.safe_copy, "the table is damaged");
    let (bytes, checks) = (memory.table.len(), memory.checks.len());
    println!(
        "{bytes} bytes kept by {checks} of check words and {} of tables",
        scrubber.memory_usage()
    );
    println!(
        "{} strikes: {repaired} repaired, {reloaded} tiles reloaded",
        TICKS / TICKS_PER_STRIKE
    );
    Ok(())
}
