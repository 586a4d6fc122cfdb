//! What each fuzz target checks. The command has no library, so its readers are compiled in here.
#![allow(dead_code, unused_imports, reason = "only the readers of these modules are used")]

#[path = "../../crates/burst-cli/src/beam_log.rs"]
mod beam_log;
#[path = "../../crates/burst-cli/src/container/mod.rs"]
mod container;
#[path = "../../crates/burst-cli/src/damage.rs"]
mod damage;
#[path = "../../crates/burst-cli/src/files/mod.rs"]
mod files;
#[path = "../../crates/burst-cli/src/pipeline.rs"]
mod pipeline;
#[path = "../../crates/burst-cli/src/report.rs"]
mod report;

use burst_codes::{Code, Outcome, Pattern};
use files::Input;

pub fn container(bytes: &[u8]) {
    let input = || Input::new("memory", Box::new(std::io::Cursor::new(bytes.to_vec())));
    let mut written = 0;
    let count = |data: &[u8]| {
        written += data.len() as u64;
        Ok(())
    };
    if let Ok(findings) = container::restore(&mut input(), true, count) {
        assert!(written == findings.bytes && written <= bytes.len() as u64);
    }
    let _ = container::inject(&mut input(), 0, |_: &[u8]| Ok(()));
}

pub fn spec(bytes: &[u8]) {
    let Ok(code) = String::from_utf8_lossy(bytes).parse::<Code>() else { return };
    assert_eq!(code.spec().parse(), Ok(code.clone()));
    if code.cells() > 1 << 14 {
        return;
    }
    let (mut block, data) =
        (vec![0; code.block_bytes()], vec![0xa7; code.data_bits() as usize / 8]);
    code.encode(&data, &mut block).unwrap();
    let burst = code.bursts().get(code.bursts().count() * 2 / 3).unwrap();
    burst.cells().iter().for_each(|&cell| code.bit_order().flip(&mut block, cell));
    assert_eq!(code.check(&block), Ok(Outcome::Corrected(burst)));
    assert!(code.check(&vec![0x3d; code.block_bytes()]).is_ok());
}

pub fn patterns(bytes: &[u8]) {
    for pattern in Pattern::parse_all(&files::text::decode_text(bytes)).unwrap_or_default() {
        assert_eq!(Pattern::parse_all(&pattern.to_string()), Ok(vec![pattern]));
    }
}

pub fn log(bytes: &[u8]) {
    let upsets = beam_log::parse(&files::text::decode_text(bytes), 32, None);
    assert!(upsets.unwrap_or_default().iter().all(|upset| upset.flips >> 32 == 0));
}
