//! Random combinations of options, in every language. They find faults that the fixed designs miss.

mod flags;

use super::{Check, Generated, c, rtl};
use anyhow::{Context, Result, bail};
use burst_codes::Code;
use burst_generate::{Architecture, Language, limits};
use flags::{PATTERN_FILES, Random};
use std::{fs, path::Path, process::Command};

/// Many requests name no code, such as a construction with a model that it does not serve.
const DRAWS_FOR_A_CODE: usize = 100;
/// The exit status of the command when it refuses a request.
const REFUSED: i32 = 2;

#[derive(clap::Args)]
pub(super) struct Sweep {
    /// The seed of the sweep's first request; each further request takes the next number
    #[arg(long, value_name = "N", default_value_t = 0)]
    sweep_seed: u64,
    /// The number of random requests
    #[arg(long, value_name = "N", default_value_t = 80)]
    sweep_count: u64,
}

impl Sweep {
    pub(super) fn checks<'a>(&self, burst: &'a Path, languages: &[Language]) -> Vec<Check<'a>> {
        let seeds = (0..self.sweep_count).map(|number| self.sweep_seed.wrapping_add(number));
        let check = |seed: u64| -> Option<Check<'a>> {
            let language = Language::ALL[(seed % Language::ALL.len() as u64) as usize];
            let title = format!("sweep, seed {seed}, {}", language.name());
            let check = move || try_request(burst, language, seed);
            languages.contains(&language).then(|| (title, Box::new(check) as _))
        };
        seeds.filter_map(check).collect()
    }
}

/// Once there is a code, `generate` has no reason to refuse.
fn try_request(burst: &Path, language: Language, seed: u64) -> Result<String> {
    let mut random = Random::new(seed);
    let folder = tempfile::tempdir()?;
    PATTERN_FILES.iter().try_for_each(|(name, text)| fs::write(folder.path().join(name), text))?;
    let architecture = (language != Language::C).then(|| random.pick(Architecture::ALL));
    for _ in 0..DRAWS_FOR_A_CODE {
        let mut code_flags = random.code_flags(architecture);
        let Some(mut code) = code_for(burst, folder.path(), &code_flags)? else { continue };
        if language == Language::C && code.check_bits() > limits::C_CHECK_BITS {
            continue;
        }
        // A mask must fit the check bits, which are known only now.
        if code.inverted_checks() == 0
            && !code_flags.contains("--erased")
            && let Some(mask) = random.mask(code.check_bits())
        {
            code_flags += &format!(" --invert-mask {mask:#x}");
            let masked = code_for(burst, folder.path(), &code_flags)?;
            code = masked.with_context(|| format!("plan refuses{code_flags}"))?;
        }
        let flags = random.generator_flags(language, architecture);
        // The spec saves a second search.
        let options = format!("--code {}{flags}", code.spec());
        let found = match language {
            Language::C => c::host::prove(burst, &options),
            _ => Generated::new(burst, language, &options).and_then(|design| rtl::check(&design)),
        };
        let request = format!("{}{flags}", code_flags.trim_start());
        return found.map(|found| format!("{request}: {found}")).context(request);
    }
    bail!("none of {DRAWS_FOR_A_CODE} requests gives a code")
}

/// `None` if the command refuses the request. It runs in `folder`, which has the pattern files.
fn code_for(burst: &Path, folder: &Path, flags: &str) -> Result<Option<Code>> {
    let output = Command::new(burst)
        .args(["plan", "--json"])
        .args(flags.split_whitespace())
        .current_dir(folder)
        .output()?;
    match output.status.code() {
        Some(0) => {
            let report: serde_json::Value = serde_json::from_slice(&output.stdout)?;
            Ok(Some(report["spec"].as_str().context("no spec")?.parse()?))
        }
        Some(REFUSED) => Ok(None),
        _ => bail!("plan{flags} failed: {}", String::from_utf8_lossy(&output.stderr)),
    }
}
