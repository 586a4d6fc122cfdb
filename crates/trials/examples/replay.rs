//! Replays a small beam-test log through a code for 4x32 tiles.

use burst_trials::burst_codes::{Code, Model};
use burst_trials::log::Layout;
use burst_trials::replay::{self, Options};

/// In rows of 64 cells: a diagonal pair, a lone flip, and three flips in a row.
const LOG: &str = "address, read, written, cycle
0x0a, 0x01, 0x00, 1
0x0c, 0x02, 0x00, 1
0xab, 0x10, 0x00, 2
0xfa, 0x07, 0x00, 3
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let code = Code::new("4x32".parse()?, Model::Linf(2))?;
    let mut options = Options::default();
    options.logs.layout = Layout::with_rows(64);
    let report = replay::run(&code, [Ok(("run 1".into(), LOG.as_bytes()))], &options, |_| {})?;
    for (name, reading) in &report.readings {
        eprintln!("{name}: {reading}");
    }
    print!("{report}");
    Ok(())
}
