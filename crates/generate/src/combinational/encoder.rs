//! The encoder: an XOR tree for each check bit.

use super::pipeline::{self, Cut, Pipeline};
use crate::cells::{self, Content};
use crate::circuit::{Expr, Gate, Module, linear};
use crate::{Error, Options};
use burst_codes::Code;

pub(super) fn module(code: &Code, options: &Options) -> Result<Module, Error> {
    let latency = pipeline::latency(options.stages);
    let mut about = format!("The encoder. Bit x of code_o is cell x.\n{latency}");
    if options.has_injection {
        about += "\nEach set bit of inject_i, which goes with data_i, flips that cell.";
    }
    let mut module = Module::new(format!("{}_enc", options.name), &about);
    let mut pipeline = Pipeline::new(&mut module, options.stages, &[Cut::Output, Cut::Input]);
    let mut data = module.input("data_i", code.data_bits());
    let mut errors = options.has_injection.then(|| module.input("inject_i", code.cells()));
    let output = module.output("code_o", code.cells());

    let mut inputs = vec![("data", &mut data)];
    inputs.extend(errors.as_mut().map(|errors| ("inject", errors)));
    pipeline.cut(&mut module, Cut::Input, &mut inputs);

    let mut codeword =
        Expr::gate(Gate::Xor, [encode(&mut module, code, &data)?].into_iter().chain(errors));
    pipeline.cut(&mut module, Cut::Output, &mut [("code", &mut codeword)]);
    module.assign(&output, codeword);
    Ok(module)
}

/// The codeword of `data`, which is a signal or a slice of one.
pub(crate) fn encode(module: &mut Module, code: &Code, data: &Expr) -> Result<Expr, Error> {
    module.comment("The check bits, with the terms that they share.");
    let images = cells::checks_of_data_bits(code)?;
    let inverted = code.inverted_checks().into();
    let checks = linear(module, "checks", &data.flags(), &images, 0..code.check_bits(), inverted);

    Ok(Expr::concat(cells::contents(code).into_iter().map(|content| match content {
        Content::DataBit(bit) => data.bit(bit),
        Content::CheckBit(check) => checks.bit(check.into()),
    })))
}
