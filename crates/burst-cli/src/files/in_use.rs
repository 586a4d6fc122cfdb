//! Keeps a command from writing to a file that it reads.
//!
//! Every input and output is entered here as it is opened, so no command needs a check of its own, and
//! it does not matter which of the two comes first.

use anyhow::{Result, bail};
use burst_container::output::Endpoint;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// It holds names and no open files, since a command may read more logs than it may keep open.
struct InUse {
    inputs: Vec<Endpoint>,
    outputs: Vec<Endpoint>,
}

/// Enters a file that is read, or standard input for `-`.
pub(super) fn add_input(path: &Path) -> Result<()> {
    let input = endpoint(path, Endpoint::StandardInput);
    let mut in_use = in_use();
    in_use.outputs.iter().try_for_each(|output| ensure_distinct(&input, output))?;
    in_use.inputs.push(input);
    Ok(())
}

/// Enters a file that is written, or standard output for `-`.
pub(super) fn add_output(path: &Path) -> Result<()> {
    let output = endpoint(path, Endpoint::StandardOutput);
    let mut in_use = in_use();
    in_use.inputs.iter().try_for_each(|input| ensure_distinct(input, &output))?;
    in_use.outputs.push(output);
    Ok(())
}

fn in_use() -> MutexGuard<'static, InUse> {
    static IN_USE: Mutex<InUse> = Mutex::new(InUse { inputs: Vec::new(), outputs: Vec::new() });
    IN_USE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn ensure_distinct(input: &Endpoint, output: &Endpoint) -> Result<()> {
    if !output.overwrites(input) {
        return Ok(());
    }
    let other_name = match (input, output) {
        (Endpoint::Path(read), Endpoint::Path(written)) if read == written => String::new(),
        (Endpoint::Path(read), _) => format!(" {}", read.display()),
        _ => String::new(),
    };
    let name = match output {
        Endpoint::Path(path) => path.display().to_string(),
        _ => "standard output".into(),
    };
    bail!("{name} is the input file{other_name}: write to another name")
}

fn endpoint(path: &Path, standard_stream: Endpoint) -> Endpoint {
    if path == Path::new("-") { standard_stream } else { Endpoint::Path(path.into()) }
}
