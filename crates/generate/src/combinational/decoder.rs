//! The decoder: the syndrome, the flips that explain it, and the flags.

use super::algebraic;
use super::basis::SparseChecks;
use super::matching;
use super::pipeline::{self, Cut, Pipeline};
use super::size::DecoderMethod;
use super::stage::{Correction, StageValues};
use crate::circuit::{Expr, Gate, Module, sums};
use crate::{Error, Options, cells, rows};
use burst_codes::Code;
use burst_codes::bitvec::vec::BitVec;

/// Where stages go, in order. The first follows the longest step. The second is at the output, so that
/// no long path leaves the module.
const MATCHING_CUTS: [Cut; 4] = [Cut::Syndrome, Cut::Output, Cut::Flips, Cut::Input];
const ALGEBRAIC_CUTS: [Cut; 5] = [Cut::Syndrome, Cut::Output, Cut::Columns, Cut::Flips, Cut::Input];

pub(crate) struct Decoded {
    pub(crate) codeword: Expr,
    pub(crate) data: Expr,
    /// In the basis of the library.
    syndrome: Expr,
    pub(crate) is_corrected: Expr,
    pub(crate) is_uncorrectable: Expr,
}

pub(super) fn module(code: &Code, options: &Options) -> Result<Module, Error> {
    let mut about = format!(
        "The decoder. Bit x of code_i is cell x. An uncorrectable block passes unchanged.\n{}",
        pipeline::latency(options.stages)
    );
    if options.stages > 0 {
        about += "\ncorrected_o and uncorrectable_o are low while valid_o is low.";
    }
    let mut module = Module::new(format!("{}_dec", options.name), &about);
    let method = DecoderMethod::smallest(code);
    let cuts = if matches!(method, DecoderMethod::Algebraic(_)) {
        &ALGEBRAIC_CUTS[..]
    } else {
        &MATCHING_CUTS
    };
    let mut pipeline = Pipeline::new(&mut module, options.stages, cuts);
    let mut received = module.input("code_i", code.cells());
    pipeline.cut(&mut module, Cut::Input, &mut [("code", &mut received)]);
    let mut decoded = decode_by(&mut module, code, &method, received, &mut pipeline)?;

    let mut outputs = vec![
        ("data", &mut decoded.data),
        ("syndrome", &mut decoded.syndrome),
        ("corrected", &mut decoded.is_corrected),
        ("uncorrectable", &mut decoded.is_uncorrectable),
    ];
    outputs.extend(options.has_corrected_codeword.then_some(("code", &mut decoded.codeword)));
    pipeline.cut(&mut module, Cut::Output, &mut outputs);
    module.comment("The outputs.");
    for (name, value) in outputs {
        let port = module.output(&format!("{name}_o"), value.width().clone());
        module.assign(&port, value.clone());
    }
    Ok(module)
}

/// Decodes `received`, which is a signal or a slice of one, with no registers.
pub(crate) fn decode(module: &mut Module, code: &Code, received: Expr) -> Result<Decoded, Error> {
    decode_by(module, code, &DecoderMethod::smallest(code), received, &mut Pipeline::none())
}

fn decode_by(
    module: &mut Module,
    code: &Code,
    method: &DecoderMethod,
    received: Expr,
    pipeline: &mut Pipeline,
) -> Result<Decoded, Error> {
    let basis = match method {
        // The algebraic decoder reads each layer of the syndrome, so the rows must not be mixed.
        DecoderMethod::Algebraic(_) => {
            SparseChecks { rows: rows::parity_checks(code)?, to_library: None }
        }
        _ => SparseChecks::new(code)?,
    };
    let mut block = StageValues { syndrome: syndrome(module, code, &basis, &received), received };
    block.cut(module, pipeline, Cut::Syndrome, Vec::new());

    let repair = match method {
        DecoderMethod::Matching => {
            Some(matching::repair(module, code, &basis, &mut block, pipeline))
        }
        DecoderMethod::Algebraic(algebra) => {
            Some(algebraic::repair(module, algebra, &basis.rows, &mut block, pipeline))
        }
        DecoderMethod::DetectOnly => {
            block.cut(module, pipeline, Cut::Flips, Vec::new());
            None
        }
    };
    let (codeword, is_corrected) = match repair {
        Some(Correction { flips, is_corrected }) => {
            (module.wire("repaired", &block.received ^ flips), is_corrected)
        }
        None => (block.received, Expr::flag(false)),
    };
    Ok(Decoded {
        data: Expr::concat(cells::data_cells(code).map(|cell| codeword.bit(cell))),
        codeword,
        is_uncorrectable: block.syndrome.any() & pipeline.is_valid() & !&is_corrected,
        is_corrected: is_corrected & pipeline.is_valid(),
        syndrome: in_library_basis(module, &basis, block.syndrome),
    })
}

fn syndrome(module: &mut Module, code: &Code, basis: &SparseChecks, received: &Expr) -> Expr {
    module.comment("The parity checks, with the terms that they share.");
    let parities = sums(module, "syndrome", Gate::Xor, &received.flags(), &basis.rows);
    let inverted_cells = cells::of_check_bits(code, code.inverted_checks().into());
    let checks = parities.into_iter().zip(&basis.rows).map(|(parity, row)| {
        let inverted = inverted_cells.iter().filter(|&&cell| row[cell as usize]);
        parity ^ Expr::flag(inverted.count() % 2 == 1)
    });
    module.vector("syndrome", checks.collect())
}

fn in_library_basis(module: &mut Module, basis: &SparseChecks, syndrome: Expr) -> Expr {
    let Some(rows) = &basis.to_library else { return syndrome };
    module.comment("The sparse checks above, converted to the rows of `burst matrix`.");
    let sum =
        |row: &BitVec| Expr::gate(Gate::Xor, row.iter_ones().map(|at| syndrome.bit(at as u64)));
    module.vector("library_syndrome", rows.iter().map(sum).collect())
}
