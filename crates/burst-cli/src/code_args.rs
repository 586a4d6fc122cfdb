//! The options that name a code.

use anyhow::Result;
use burst_codes::{Code, Model, Request};

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Code")]
pub(crate) struct CodeArgs {
    /// Axis lengths of a block, the last axis fastest [default: 64x64]
    #[arg(long)]
    shape: Option<String>,
    /// Which two cells count as close: linf, l1 or straight [default: linf]
    #[arg(long)]
    model: Option<String>,
    /// Close cells are less than B apart [default: 3]
    #[arg(long, value_name = "B")]
    burst: Option<u32>,
    /// How to build the code [default: auto]
    #[arg(long, value_name = "NAME")]
    construction: Option<String>,
    /// The spec of a code, in place of the other options
    #[arg(long, value_name = "SPEC", conflicts_with_all = ["shape", "model", "burst", "construction"])]
    code: Option<String>,
}

impl CodeArgs {
    pub(crate) fn is_given(&self) -> bool {
        *self != Self::default()
    }

    pub(crate) fn build(&self) -> Result<Code> {
        if let Some(spec) = &self.code {
            return Ok(spec.parse()?);
        }
        let model = Model::named(self.model.as_deref().unwrap_or("linf"), self.burst.unwrap_or(3))?;
        let mut request = Request::new(self.shape.as_deref().unwrap_or("64x64").parse()?, model);
        if let Some(name) =
            self.construction.as_ref().filter(|name| !name.eq_ignore_ascii_case("auto"))
        {
            request = request.construction(name.parse()?);
        }
        Ok(request.build()?)
    }
}
