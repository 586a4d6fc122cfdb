use crate::Error;
use alloc::{boxed::Box, string::ToString};
use burst_fields::{BinaryField, BinaryRing, Field, Logarithms};
use once_cell::race::OnceBox;

/// A field whose tables of logarithms are built at the first error, so that planning stays cheap.
pub(super) struct LazyLogs {
    field: BinaryField,
    tables: OnceBox<Logarithms<BinaryField>>,
}

impl LazyLogs {
    pub(super) fn of_degree(degree: u32) -> Result<Self, Error> {
        let field =
            BinaryField::new(degree).map_err(|error| Error::invalid("field", error.to_string()))?;
        Ok(Self { field, tables: OnceBox::new() })
    }

    #[inline]
    pub(super) fn field(&self) -> &BinaryField {
        &self.field
    }

    pub(super) fn ring(&self) -> BinaryRing {
        BinaryRing::new(self.field.modulus()).expect("the modulus of a field is valid")
    }

    #[inline]
    pub(super) fn get(&self) -> &Logarithms<BinaryField> {
        self.tables.get_or_init(|| {
            Box::new(Logarithms::new(self.field).expect("binary fields have logarithms"))
        })
    }

    /// The `x` with `syndrome = alpha^x + alpha^(x + distance)`, or just `alpha^x` at distance 0.
    #[inline]
    pub(super) fn first_exponent(&self, syndrome: u64, distance: i128) -> Option<u64> {
        let (logs, order) = (self.get(), self.field.group_order());
        if distance == 0 {
            return logs.log(syndrome);
        }
        let mut forward = u64::try_from(distance.unsigned_abs()).ok()?;
        if forward >= order {
            forward %= order;
        }
        logs.log_ratio(syndrome, 1 ^ logs.exp(if distance < 0 { order - forward } else { forward }))
    }
}
