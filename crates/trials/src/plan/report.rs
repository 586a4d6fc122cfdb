//! The figures of a plan, as data and as text.

use super::lower_bounds::{LowerBounds, sentence_for};
use super::other_doubles::OtherDoubles;
use super::storage::Storage;
use crate::Caution;
use burst_codes::bounds::{self, Bound, Optimality};
use burst_codes::{Alternative, Class, Code, Error, Model, Plan};
use serde::Serialize;
use std::fmt;

/// What [`run`](super::run) found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The code that was given or insisted on, or else the best.
    #[serde(skip)]
    pub code: Code,
    /// What each construction makes of its shape and model.
    #[serde(skip)]
    pub plan: Plan,
    /// Reasons for doubt.
    #[serde(skip)]
    pub cautions: Vec<Caution>,
    /// Whether any linear code has fewer check bits than [`Report::code`].
    #[serde(skip)]
    pub optimality: Optimality,
    #[serde(flatten)]
    chosen: Candidate,
    optimal: bool,
    #[serde(skip)]
    class: Option<Class>,
    shape: String,
    corrects: String,
    guarantees: Vec<String>,
    cells: u64,
    #[serde(flatten)]
    lower_bounds: LowerBounds,
    #[serde(flatten)]
    storage: Storage,
    candidates: Vec<Candidate>,
    rejected: Vec<Rejected>,
    alternatives: Vec<Alternative>,
    other_doubles: OtherDoubles,
}

/// What depends on the request, and not on the code alone.
pub(super) struct Findings {
    pub(super) class: Option<Class>,
    pub(super) optimality: Optimality,
    pub(super) other_doubles: OtherDoubles,
    pub(super) cautions: Vec<Caution>,
}

#[derive(Clone, Debug, Serialize)]
struct Candidate {
    spec: String,
    construction: &'static str,
    data_bits: u64,
    check_bits: u32,
    excess_redundancy: u32,
    above_bound: u32,
    upper_bound: Option<Bound>,
    decoder_gates: Option<u64>,
}

#[derive(Clone, Debug, Serialize)]
struct Rejected {
    construction: &'static str,
    reason: String,
}

impl Report {
    pub(super) fn new(
        code: Code,
        plan: Plan,
        Findings { class, optimality, other_doubles, cautions }: Findings,
        decoder_gates: impl Fn(&Code) -> Option<u64>,
    ) -> Self {
        let candidate = |code: &Code| Candidate {
            spec: code.spec(),
            construction: code.construction().name(),
            data_bits: code.data_bits(),
            check_bits: code.check_bits(),
            excess_redundancy: code.excess_redundancy(),
            above_bound: code.check_bits() - code.bursts().counting_bound(),
            upper_bound: bounds::upper(code),
            decoder_gates: decoder_gates(code),
        };
        let rejected = plan.refusals().iter().map(|(construction, error)| Rejected {
            construction: construction.name(),
            reason: match error {
                Error::NotApplicable { reason, .. } => reason.clone(),
                other => other.to_string(),
            },
        });
        Self {
            chosen: candidate(&code),
            shape: code.shape().to_string(),
            corrects: code.model().to_string(),
            guarantees: code.guarantees(),
            cells: code.cells(),
            optimal: optimality.is_optimal(),
            optimality,
            class,
            lower_bounds: LowerBounds::of(&code),
            storage: Storage::of(&code),
            candidates: plan.codes().iter().map(candidate).collect(),
            rejected: rejected.collect(),
            alternatives: plan.alternatives(),
            other_doubles,
            code,
            plan,
            cautions,
        }
    }

    fn write_promises(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(class) = self.class {
            writeln!(f, "The class is {}.", class.name().to_ascii_uppercase())?;
        }
        let corrects = match self.code.model() {
            Model::Box(window) if window.cells() == 1 => "one flip",
            _ => &self.corrects,
        };
        writeln!(f, "To correct in each block of {} cells: {corrects}.", self.shape)?;
        self.guarantees.iter().try_for_each(|sentence| writeln!(f, "{sentence}"))
    }

    fn write_alternatives(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "\nOtherwise you would spend:")?;
        for other in &self.alternatives {
            let Alternative { name, words, check_bits, serves_model, also_corrects, .. } = other;
            let split = if *words > 1 { format!(" in {words} words") } else { String::new() };
            let verb = if *serves_model {
                "also corrects"
            } else {
                "misses some of these errors, but corrects"
            };
            writeln!(f, "  {name}: {check_bits} check bits{split}; {verb} {also_corrects}")?;
        }
        Ok(())
    }

    /// States each reason once, after all the constructions that it rules out.
    fn write_rejected(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut left: Vec<&Rejected> = self.rejected.iter().collect();
        while let Some(&Rejected { reason, .. }) = left.first() {
            let alike = left.extract_if(.., |other| other.reason == *reason);
            let names: Vec<&str> = alike.map(|one| one.construction).collect();
            match names[..] {
                [name] => writeln!(f, "  {name:<18}no: {reason}")?,
                _ => writeln!(f, "  {}\n  {:<18}no: {reason}", names.join(", "), "")?,
            }
        }
        Ok(())
    }

    /// The chosen code's decoder, and another construction's if that is under half its size.
    fn write_hardware(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(own) = self.chosen.decoder_gates else { return Ok(()) };
        writeln!(f, "As a combinational circuit, its decoder takes about {} gates.", rounded(own))?;
        let sized = self.candidates.iter().filter_map(|other| Some((other.decoder_gates?, other)));
        match sized.min_by_key(|(gates, _)| *gates).filter(|(gates, _)| 2 * gates < own) {
            Some((gates, Candidate { construction, check_bits, .. })) => writeln!(
                f,
                "With --construction {construction} it takes about {}, for {check_bits} check bits.",
                rounded(gates)
            ),
            None => Ok(()),
        }
    }
}

/// Rounds to two significant digits.
fn rounded(estimate: u64) -> u64 {
    let unit = 10_u64.pow(estimate.max(10).ilog10() - 1);
    (estimate + unit / 2) / unit * unit
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { chosen, cells, .. } = self;
        self.write_promises(f)?;
        write!(f, "{}", self.lower_bounds)?;
        writeln!(f, "\n  construction      check bits  excess  above bound")?;
        for candidate in &self.candidates {
            let Candidate { construction, check_bits, above_bound, .. } = candidate;
            let excess = candidate.excess_redundancy;
            let mark = if candidate.spec == chosen.spec { '*' } else { ' ' };
            writeln!(f, "{mark} {construction:<18}{check_bits:>10}{excess:>8}{above_bound:>13}")?;
        }
        self.write_rejected(f)?;
        self.write_alternatives(f)?;
        write!(f, "\n{}", self.other_doubles)?;
        self.write_hardware(f)?;
        let Candidate { data_bits, check_bits, spec, .. } = chosen;
        writeln!(f, "\nChosen: {cells} cells = {data_bits} data bits + {check_bits} check bits")?;
        write!(f, "{}", self.storage)?;
        writeln!(f, "{}", sentence_for(self.optimality))?;
        write!(f, "  --code {spec}")
    }
}
