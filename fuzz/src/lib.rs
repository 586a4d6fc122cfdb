//! What each fuzz target checks.

mod image;
mod matrix;

pub use image::image;
pub use matrix::matrix;

use burst_codes::{Burst, Code, Model, Outcome, Pattern, text};
use burst_container::{OnLoss, Policy, inject, restore};
use burst_readers::{Dialect, Log, LogOptions};
use burst_trials::{Layout, random_bursts, replay};
use std::sync::LazyLock;

/// Larger blocks would leave the fuzzer too few runs.
const CODED_CELLS: u64 = 1 << 14;

pub fn container(bytes: &[u8]) {
    let mut salvaged = Vec::new();
    let Ok(findings) = restore(bytes, &mut salvaged, OnLoss::Salvage) else { return };
    assert!(salvaged.len() as u64 == findings.bytes && salvaged.len() <= bytes.len());

    let mut checked = Vec::new();
    assert_eq!(restore(bytes, &mut checked, OnLoss::Stop).unwrap(), findings);
    assert!(salvaged.starts_with(&checked) && (!findings.is_whole() || checked == salvaged));

    let detected = restore(bytes, std::io::sink(), Policy::detect_only(OnLoss::Stop)).unwrap();
    assert!(detected.corrected == 0 && (!detected.is_whole() || findings.is_whole()));

    let mut damaged = Vec::new();
    if inject(bytes, &mut damaged, |code, stream| random_bursts(code, 0, stream)).is_ok() {
        assert_eq!(damaged.len(), bytes.len());
    }
}

pub fn spec(bytes: &[u8]) {
    let Ok(code) = String::from_utf8_lossy(bytes).parse::<Code>() else { return };
    assert_eq!(code.spec().parse(), Ok(code.clone()));
    if code.cells() > CODED_CELLS || code.check_writable().is_err() {
        return;
    }

    let mut block = vec![0; code.block_bytes()];
    code.encode(&vec![0xa7; code.data_bits() as usize / 8], &mut block).unwrap();
    let burst = code.bursts().get(code.bursts().count() * 2 / 3).unwrap();
    burst.cells().iter().for_each(|&cell| code.bit_order().flip(&mut block, cell));
    assert_eq!(code.check(&block), Ok(Outcome::Corrected(burst)));

    if code.doubles().is_some() {
        let pair = Burst::new([0, 1 + bytes.len() as u64 % (code.cells() - 1)]).unwrap();
        let syndrome = code.column(0).unwrap() ^ code.column(pair.cells()[1]).unwrap();
        assert!(
            [Outcome::Uncorrectable, Outcome::Corrected(pair)].contains(&code.locate(syndrome))
        );
    }

    let mut noise: Vec<u8> = bytes.iter().copied().cycle().take(code.block_bytes()).collect();
    if code.repair(&mut noise).unwrap() != Outcome::Uncorrectable {
        assert_eq!(code.check(&noise), Ok(Outcome::Clean));
    }
}

pub fn patterns(bytes: &[u8]) {
    for pattern in Pattern::parse_all(&text::decode(bytes)).unwrap_or_default() {
        assert_eq!(Pattern::parse_all(&pattern.to_string()), Ok(vec![pattern]));
    }
}

/// The length of the input picks them, so that the seeds stay plain logs.
fn log_options(length: usize) -> LogOptions {
    static OPTIONS: LazyLock<[LogOptions; 8]> = LazyLock::new(|| {
        let mut all = [(); 8].map(|()| LogOptions::default());
        all[0].radix = "hex".parse().ok();
        all[1].written = Some("0x55".into());
        all[2].columns = "_,row,col,mask".parse().ok();
        let rules = [
            r"^(?<event>#)|addr=(?<addr>[!-~]*)",
            r"(?<bank>[a-z]),(?<mask>[0-9a-fx]*)|:(?<bit>[0-9]+)",
        ];
        all[3].rules = rules.map(|rule| rule.parse().unwrap()).into();
        all
    });
    OPTIONS[length % OPTIONS.len()].clone()
}

pub fn log(bytes: &[u8]) {
    static CODE: LazyLock<Code> =
        LazyLock::new(|| Code::new("4x32".parse().unwrap(), Model::Linf(2)).unwrap());

    let options = log_options(bytes.len());
    let log = match Log::read_or_suggest(bytes, &options) {
        Ok(log) => log,
        Err(refusal) => {
            let is_quotable = |rule: String| rule.is_ascii() && !rule.contains(['\'', '"', '\n']);
            return assert!(refusal.rule.is_none_or(is_quotable));
        }
    };
    assert_eq!(Dialect::sniff(bytes, &options).unwrap().read(bytes).unwrap(), log);
    let flips = log.reading().flips;
    assert!(log.reading().events <= flips && !log.reading().to_string().is_empty());

    if let Ok(text) = std::str::from_utf8(bytes)
        && !text.contains(['\r', '\0', '\u{feff}'])
    {
        let for_windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16: Vec<u8> = for_windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(Log::read(&utf16[..], &options).unwrap(), log);
    }

    let logs = [log];
    // A log of rows may have columns past any width.
    let layout = Layout::with_rows(u64::MAX);
    let hit = replay(&CODE, &logs, &layout, None, |_| {}).unwrap().comparison.ours.blocks;
    assert!(hit <= flips && (hit == 0) == (flips == 0));
}
