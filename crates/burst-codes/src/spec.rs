//! The line of text that fixes a code for ever. `docs/formats.md` has the grammar.

use crate::shape::join;
use crate::{Construction, Error, Model, Shape, limits};
use alloc::{format, string::String, vec::Vec};
use burst_designs::Packing;
use core::{fmt, str::FromStr};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Spec {
    pub(crate) construction: Construction,
    pub(crate) shape: Shape,
    pub(crate) model: Model,
    pub(crate) parameters: Parameters,
}

/// What a construction needs beyond shape and model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Parameters {
    None,
    Packing(Packing),
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:shape={}", self.construction, self.shape)?;
        if let Some((metric, burst)) = self.model.metric() {
            write!(f, ":model={}:burst={burst}", metric.name())?;
        }
        match &self.parameters {
            Parameters::None => {}
            Parameters::Packing(packing) => {
                let blocks: Vec<String> =
                    packing.blocks().iter().map(|block| join(block, ".")).collect();
                write!(f, ":points={}:blocks={}", packing.points(), blocks.join(","))?;
            }
        }
        Ok(())
    }
}

fn invalid(reason: String) -> Error {
    Error::invalid("spec", reason)
}

/// The `key=value` fields that are not yet used.
struct Fields<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Fields<'a> {
    fn optional(&mut self, key: &str) -> Option<&'a str> {
        Some(self.0.remove(self.0.iter().position(|field| field.0 == key)?).1)
    }

    fn required(&mut self, key: &str) -> Result<&'a str, Error> {
        self.optional(key).ok_or_else(|| invalid(format!("`{key}=` is missing")))
    }
}

fn number<T: FromStr>(text: &str) -> Result<T, Error> {
    text.parse().map_err(|_| invalid(format!("{text:?} is not a whole number in range")))
}

impl FromStr for Spec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        limits::check("the length of the spec", text.len() as u128, limits::SPEC_BYTES as u128)?;
        let text = text.trim().to_ascii_lowercase();
        let mut parts = text.split(':');
        let construction = parts.next().unwrap_or_default().parse()?;
        let pairs = parts.map(|part| {
            part.split_once('=').ok_or_else(|| invalid(format!("{part:?} is not key=value")))
        });
        let mut fields = Fields(pairs.collect::<Result<_, _>>()?);
        let shape = fields.required("shape")?.parse()?;
        let model = Model::named(fields.required("model")?, number(fields.required("burst")?)?)?;
        let parameters = match construction {
            Construction::StraightPacking => {
                let blocks = fields.required("blocks")?.split(',').take(limits::DIMENSIONS + 1);
                let blocks = blocks
                    .map(|block| block.split('.').map(number).collect())
                    .collect::<Result<_, _>>()?;
                Parameters::Packing(Packing::new(number(fields.required("points")?)?, blocks)?)
            }
            _ => Parameters::None,
        };
        let spec = Self { construction, shape, model, parameters };
        match fields.0.first() {
            Some((key, _)) => Err(invalid(format!(
                "the key {key:?} is repeated, unknown, or not for `{construction}`"
            ))),
            None => Ok(spec),
        }
    }
}
