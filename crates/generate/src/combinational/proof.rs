//! A formal proof of the encoder and the decoder, for Yosys alone.
//!
//! A proof over free data and free errors at once is far too slow, so it goes by linearity. The
//! script has the argument, and this module an output for each claim that needs the solver.

use super::kinds::{self, ErrorKind};
use crate::circuit::{Expr, Gate, Module, Width};
use crate::hdl::Hdl;
use crate::patterns::translates;
use crate::text::{Values, fill};
use crate::{Error, Options, cells, inversion};
use burst_codes::{Code, Doubles, Shape};

struct Prover<'a> {
    module: Module,
    code: &'a Code,
    options: &'a Options,
    encoder: &'a Module,
    decoder: &'a Module,
}

/// What one decoder gives.
struct Answer {
    /// How it changes the data, and the whole block if it gives that.
    changes: Expr,
    syndrome: Expr,
    is_corrected: Expr,
    is_uncorrectable: Expr,
}

/// The module, and the script that proves its outputs.
pub(crate) fn proof(
    code: &Code,
    options: &Options,
    modules: &[Module],
    hdl: Hdl,
) -> Result<(Module, String), Error> {
    let name = &options.name;
    let about = format!(
        "Each output is 1 for all inputs. `yosys {name}_proof.ys` proves that, and has the argument."
    );
    let module = Module::new(format!("{name}_proof"), &about);
    let mut prover = Prover { module, code, options, encoder: &modules[0], decoder: &modules[1] };
    prover.claim_basis();
    prover.claim_twins();
    let claims = prover.claim_errors()?;

    let proved = |claim: &&str| format!("sat -verify -prove {claim}_o 1 o:{claim}_o %ci*\n");
    let values: &Values<'_> = &[
        ("NAME", name),
        ("EXTENSION", &hdl.extension()),
        ("DIALECT", &if hdl == Hdl::SystemVerilog { " -sv" } else { "" }),
        ("ERRORS", &claims.iter().map(proved).collect::<String>()),
    ];
    Ok((prover.module, fill(include_str!("proof.ys.in"), values)))
}

impl Prover<'_> {
    fn claim(&mut self, name: &str, holds: Expr) {
        let output = self.module.output(&format!("{name}_o"), Width::Flag);
        self.module.assign(&output, holds);
    }

    fn encode(&mut self, label: &str, data: Expr) -> Expr {
        let data = self.module.wire(&format!("{label}_data"), data);
        let codeword = self.module.net(&format!("{label}_codeword"), self.code.cells());
        let signals = [("data_i", &data), ("inject_i", &codeword.zero()), ("code_o", &codeword)];
        self.module.instance(self.encoder, &format!("u_{label}_enc"), None, &signals);
        codeword
    }

    /// The bits of a block that the decoder gives back.
    fn visible(&self, block: &Expr) -> Expr {
        let data = cells::data_cells(self.code).map(|cell| block.bit(cell));
        Expr::concat(data.chain(self.options.has_corrected_codeword.then(|| block.clone())))
    }

    fn decode(&mut self, label: &str, received: Expr) -> Answer {
        let received = self.module.wire(&format!("{label}_received"), received);
        let mut net = |name: &str, width: Width| self.module.net(&format!("{label}_{name}"), width);
        let data = net("decoded", self.code.data_bits().into());
        let syndrome = net("syndrome", u64::from(self.code.check_bits()).into());
        let [is_corrected, is_uncorrectable] =
            ["corrected", "uncorrectable"].map(|name| net(name, Width::Flag));
        let repaired =
            self.options.has_corrected_codeword.then(|| net("repaired", self.code.cells().into()));

        let mut signals = vec![
            ("code_i", &received),
            ("data_o", &data),
            ("syndrome_o", &syndrome),
            ("corrected_o", &is_corrected),
            ("uncorrectable_o", &is_uncorrectable),
        ];
        signals.extend(repaired.iter().map(|repaired| ("code_o", repaired)));
        self.module.instance(self.decoder, &format!("u_{label}"), None, &signals);
        let changes = Expr::concat([data].into_iter().chain(repaired)) ^ self.visible(&received);
        let changes = self.module.wire(&format!("{label}_changes"), changes);
        Answer { changes, syndrome, is_corrected, is_uncorrectable }
    }

    fn claim_basis(&mut self) {
        self.module.comment("Data with one bit set, or none if the index is past the last.");
        let data_bits = self.code.data_bits();
        let bit = self.module.input("data_bit_i", Width::below(data_bits + 1));
        let data = Expr::number(data_bits, 1).shifted_up_by(&bit);
        let codeword = self.encode("basis", data.clone());
        let kept = Expr::concat(cells::data_cells(self.code).map(|cell| codeword.bit(cell)));
        let answer = self.decode("basis", codeword);
        let is_unchanged = kept.equals(&data) & !answer.changes.any();
        let is_clean = is_unchanged & !answer.is_corrected & !answer.is_uncorrectable;
        self.claim("codewords_are_clean", is_clean);
    }

    fn claim_twins(&mut self) {
        self.module.comment(
            "Any two words. The script gives the second decoder the syndrome of the first.",
        );
        let [one, other] = ["any", "twin"].map(|label| {
            let word = self.module.input(&format!("{label}_i"), self.code.cells());
            self.decode(label, word)
        });
        let flags = one.is_corrected.equals(&other.is_corrected)
            & one.is_uncorrectable.equals(&other.is_uncorrectable);
        self.claim("syndrome_decides", one.changes.equals(&other.changes) & flags);

        let raises_one_flag = (&one.is_corrected ^ &one.is_uncorrectable)
            .equals(&one.syndrome.any())
            & !(&one.is_corrected & &one.is_uncorrectable);
        self.claim("damage_is_flagged", raises_one_flag & (one.is_corrected | !one.changes.any()));
    }

    /// Gives the names of the claims.
    fn claim_errors(&mut self) -> Result<Vec<&'static str>, Error> {
        let code = self.code;
        self.module.comment("The codeword of zero data, and errors to add to it.");
        let zero = self.encode("zero", Expr::number(code.data_bits(), 0));
        let mut errors =
            vec![("model", self.listed_error("", &kinds::of(code)), !code.is_detect_only())];
        if let Some(doubles) = code.doubles() {
            let are_corrected = doubles == Doubles::Correct && !code.is_detect_only();
            errors.push(("doubles", self.double_error(), are_corrected));
        }
        if let Some(window) = code.detect_box() {
            errors.push(("in_box", self.box_error(window)?, false));
        }
        let to_detect = kinds::patterns_to_detect(code, u64::MAX);
        if !to_detect.is_empty() {
            errors.push(("to_detect", self.listed_error("detected_", &to_detect), false));
        }
        let mut names = Vec::new();
        if code.detects_dead_memory() {
            let is_all_ones = self.module.input("is_all_ones_i", Width::Flag);
            let dead = self.module.choice("dead_word", [(is_all_ones, !zero.zero())], zero.zero());
            let answer = self.decode("dead", dead);
            self.claim("dead_words", answer.is_uncorrectable);
            names.push("dead_words");
        }
        if inversion::suits_erased_memory(code) {
            let answer = self.decode("erased", !zero.zero());
            self.claim("erased_is_clean", !answer.is_corrected & !answer.is_uncorrectable);
            names.push("erased_is_clean");
        }

        for (name, [error, exists], must_be_corrected) in errors {
            let Answer { changes, is_corrected, is_uncorrectable, .. } =
                self.decode(name, &zero ^ &error);
            let is_repaired =
                &is_corrected & !&is_uncorrectable & changes.equals(&self.visible(&error));
            let is_flagged = is_uncorrectable & !is_corrected & !changes.any();
            let is_handled = (is_repaired & Expr::flag(!code.is_detect_only()))
                | (is_flagged & Expr::flag(!must_be_corrected));
            self.claim(name, !exists | is_handled);
            names.push(name);
        }
        Ok(names)
    }

    /// An error that the solver chooses through inputs, and whether their values name one. The next
    /// two functions give the same.
    fn listed_error(&mut self, prefix: &str, kinds: &[ErrorKind]) -> [Expr; 2] {
        let kind = self.module.input(&format!("{prefix}kind_i"), Width::below(kinds.len() as u64));
        let start = self.module.input(&format!("{prefix}start_i"), Width::below(self.code.cells()));
        kinds::placed(&mut self.module, prefix, kinds, &kind, &start)
    }

    fn double_error(&mut self) -> [Expr; 2] {
        let cells = self.code.cells();
        let [first, second] =
            ["first_i", "second_i"].map(|name| self.module.input(name, Width::below(cells)));
        let flips = [&first, &second].map(|cell| Expr::number(cells, 1).shifted_up_by(cell));
        let exists = first.is_less_than(&second) & second.is_below(cells);
        [self.module.wire("pair", Expr::gate(Gate::Or, flips)), exists]
    }

    fn box_error(&mut self, window: &Shape) -> Result<[Expr; 2], Error> {
        let shape = self.code.shape();
        let mut sides = window.lengths().into_iter().rev();
        let mut lengths = shape.lengths();
        for length in lengths.iter_mut().rev() {
            *length = sides.next().unwrap_or(1).min(*length);
        }
        let window = Shape::new(&lengths)?;
        let steps: Vec<u64> =
            (0..window.cells()).filter_map(|at| shape.cell(&window.coordinates(at)?)).collect();

        let chosen = self.module.input("box_flips_i", window.cells());
        let corner = self.module.input("box_corner_i", Width::below(shape.cells()));
        let bit = |cell: u64| {
            steps.binary_search(&cell).map_or(Expr::flag(false), |at| chosen.bit(at as u64))
        };
        let flips = Expr::concat((0..shape.cells()).map(bit)).shifted_up_by(&corner);
        let corners =
            Expr::with_ones(1 << corner.bits(), translates(shape, &steps).map(|cells| cells[0]));
        let fits = self.module.constant("BoxCorners", corners).pick(&corner);
        Ok([self.module.wire("box_flips", flips), fits & chosen.any()])
    }
}
