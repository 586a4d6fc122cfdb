//! A spec as one line of text. `docs/formats.md` has the grammar.

use super::{Cyclic, Lattice, Options, Parameters, Spec};
use crate::model::Guarantees;
use crate::shape::join;
use crate::{BitOrder, Construction, Error, Model, Pattern, Shape, limits};
use alloc::{format, string::String, vec::Vec};
use burst_designs::Packing;
use core::{fmt, str::FromStr};

impl Spec {
    pub(crate) fn check_length(&self) -> Result<(), Error> {
        check_length(&format!("{self}"))
    }
}

fn check_length(text: &str) -> Result<(), Error> {
    Error::check_limit("the length of the spec", text.len(), limits::SPEC_BYTES)
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:shape={}", self.construction, self.shape)?;
        match (&self.model, self.model.closeness().metric()) {
            (_, Some((metric, burst))) => write!(f, ":model={}:burst={burst}", metric.name())?,
            (Model::Box(window), _) => write!(f, ":box={window}")?,
            (model, _) => write!(f, ":patterns={}", pattern_list(model.listed()))?,
        }
        if let Model::Weighted { weight, .. } = self.model {
            write!(f, ":weight={weight}")?;
        }
        if let Some(doubles) = self.guarantees.doubles {
            write!(f, ":doubles={doubles}")?;
        }
        if let Some(window) = &self.guarantees.detect_box {
            write!(f, ":detect-box={window}")?;
        }
        if let listed @ [_, ..] = self.guarantees.detect_patterns() {
            write!(f, ":detect-patterns={}", pattern_list(listed))?;
        }
        let strides = match &self.parameters {
            Parameters::None => None,
            Parameters::Packing(packing) => {
                write!(f, ":points={}:blocks={packing}", packing.points())?;
                None
            }
            Parameters::Cyclic(Cyclic { main, cofactor, strides }) => {
                write!(f, ":poly={main:#x}")?;
                if *cofactor != 1 {
                    write!(f, ":cofactor={cofactor:#x}")?;
                }
                Some(strides)
            }
            Parameters::Lattice(Lattice { colours, degree, strides }) => {
                write!(f, ":colours={colours}:degree={degree}")?;
                Some(strides)
            }
            Parameters::Table(columns) => {
                let columns: Vec<String> =
                    columns.iter().map(|column| format!("{column:x}")).collect();
                write!(f, ":columns={}", columns.join(","))?;
                None
            }
        };
        if let Some(strides) = strides.filter(|&strides| *strides != self.shape.strides()) {
            write!(f, ":strides={}", join(&strides.iter().rev().collect::<Vec<_>>(), ","))?;
        }
        if self.options.spare_bits > 0 {
            write!(f, ":spare={}", self.options.spare_bits)?;
        }
        if self.options.inverted > 0 {
            let key = if self.options.is_plain_mask { "mask" } else { "invert" };
            write!(f, ":{key}={:#x}", self.options.inverted)?;
        }
        if self.options.bit_order != BitOrder::Lsb {
            write!(f, ":order={}", self.options.bit_order)?;
        }
        Ok(())
    }
}

fn pattern_list(patterns: &[Pattern]) -> String {
    patterns.iter().map(Pattern::to_spec).collect::<Vec<_>>().join(",")
}

fn read_pattern_list(list: &str) -> Result<Vec<Pattern>, Error> {
    list.split_terminator(',').map(Pattern::from_spec).collect()
}

fn invalid(reason: String) -> Error {
    Error::invalid("spec", reason)
}

/// The `key=value` fields that are not yet used.
struct KeyValues<'a>(Vec<(&'a str, &'a str)>);

impl<'a> KeyValues<'a> {
    fn optional(&mut self, key: &str) -> Option<&'a str> {
        Some(self.0.remove(self.0.iter().position(|field| field.0 == key)?).1)
    }

    fn required(&mut self, key: &str) -> Result<&'a str, Error> {
        self.optional(key).ok_or_else(|| invalid(format!("`{key}=` is missing")))
    }

    fn model(&mut self) -> Result<Model, Error> {
        if let Some(window) = self.optional("box") {
            Ok(Model::Box(window.parse()?))
        } else if let Some(list) = self.optional("patterns") {
            Ok(Model::Patterns(read_pattern_list(list)?).canonical())
        } else {
            let pairs = Model::named(self.required("model")?, number(self.required("burst")?)?)?;
            match self.optional("weight") {
                Some(weight) => pairs.with_weight(number(weight)?),
                None => Ok(pairs),
            }
        }
    }

    fn guarantees(&mut self) -> Result<Guarantees, Error> {
        let mut guarantees = Guarantees::default();
        guarantees.doubles = self.optional("doubles").map(str::parse).transpose()?;
        guarantees.detect_box = self.optional("detect-box").map(str::parse).transpose()?;
        guarantees.set_detect_patterns(read_pattern_list(
            self.optional("detect-patterns").unwrap_or_default(),
        )?);
        Ok(guarantees)
    }

    fn options(&mut self) -> Result<Options, Error> {
        let (proved, plain) = (self.optional("invert"), self.optional("mask"));
        if proved.and(plain).is_some() {
            return Err(invalid("it may have `invert=` or `mask=`, but not both".into()));
        }
        let spare_bits = self.optional("spare").map_or(Ok(0), number)?;
        let inverted = proved.or(plain).map_or(Ok(0), number)?;
        let bit_order = self.optional("order").map_or(Ok(BitOrder::Lsb), str::parse)?;
        Ok(Options {
            spare_bits,
            inverted,
            is_plain_mask: plain.is_some() && inverted != 0,
            bit_order,
        })
    }

    fn columns(&mut self) -> Result<Vec<u64>, Error> {
        let column = |digits: &str| {
            u64::from_str_radix(digits, 16).map_err(|_| {
                invalid(format!("the column {digits:?} is not 1 to 16 hexadecimal digits"))
            })
        };
        self.required("columns")?.split(',').map(column).collect()
    }

    fn strides(&mut self, shape: &Shape) -> Result<Vec<u64>, Error> {
        self.optional("strides")
            .map_or_else(|| Ok(shape.strides()), |list| list.rsplit(',').map(number).collect())
    }

    fn packing(&mut self) -> Result<Packing, Error> {
        let listed: Packing = self.required("blocks")?.parse().map_err(|error| match error {
            burst_designs::Error::NotAPoint(_) => invalid(format!("{error}")),
            other => other.into(),
        })?;
        Ok(Packing::new(number(self.required("points")?)?, listed.blocks().to_vec())?)
    }

    fn parameters(
        &mut self,
        construction: Construction,
        shape: &Shape,
    ) -> Result<Parameters, Error> {
        Ok(match construction {
            Construction::StraightPacking => Parameters::Packing(self.packing()?),
            Construction::Cyclic => Parameters::Cyclic(Cyclic {
                main: number(self.required("poly")?)?,
                cofactor: self.optional("cofactor").map_or(Ok(1), number)?,
                strides: self.strides(shape)?,
            }),
            Construction::Lattice => Parameters::Lattice(Lattice {
                colours: number(self.required("colours")?)?,
                degree: number(self.required("degree")?)?,
                strides: self.strides(shape)?,
            }),
            Construction::Table => Parameters::Table(self.columns()?),
            _ => Parameters::None,
        })
    }
}

/// Decimal, or hexadecimal after `0x`.
fn number<T: TryFrom<u64>>(text: &str) -> Result<T, Error> {
    let value = text
        .strip_prefix("0x")
        .map_or_else(|| text.parse(), |digits| u64::from_str_radix(digits, 16));
    let value = value.ok().and_then(|value| value.try_into().ok());
    value.ok_or_else(|| invalid(format!("{text:?} is not a whole number in range")))
}

/// Reads a name in any letter case.
impl FromStr for Construction {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let is_named = |known: &Self| known.name().eq_ignore_ascii_case(name.trim());
        let reason = || format!("{name:?} is not one of {}", join(Self::ALL, ", "));
        Self::ALL
            .iter()
            .copied()
            .find(is_named)
            .ok_or_else(|| Error::invalid("construction", reason()))
    }
}

impl FromStr for Spec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        check_length(text)?;
        let text = text.trim().to_ascii_lowercase();
        let mut parts = text.split(':');
        let construction = parts.next().unwrap_or_default().parse()?;
        let pairs = parts.map(|part| {
            part.split_once('=').ok_or_else(|| invalid(format!("{part:?} is not key=value")))
        });
        let mut fields = KeyValues(pairs.collect::<Result<_, _>>()?);
        let shape = fields.required("shape")?.parse()?;
        let model = fields.model()?;
        let guarantees = fields.guarantees()?;
        let parameters = fields.parameters(construction, &shape)?;
        let options = fields.options()?;
        match fields.0.first() {
            Some((key, _)) => Err(invalid(format!(
                "the key {key:?} is repeated, unknown, or not for `{construction}`"
            ))),
            None => Ok(Self { construction, shape, model, guarantees, parameters, options }),
        }
    }
}
