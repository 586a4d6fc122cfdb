/// Why a field, an element or a table of logarithms could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The degree of a binary field or modulus is not in `1..=64`.
    #[error("degree {0} is outside the supported range of 1 to 64")]
    Degree(u32),
    /// The characteristic is not a prime.
    #[error("{0} is not a prime")]
    NotPrime(u64),
    /// The degree is 0, or the field is too large.
    #[error("GF({prime}^{degree}) needs a positive degree and an order below the limit of 2^63")]
    Order {
        /// The characteristic.
        prime: u64,
        /// The degree.
        degree: u32,
    },
    /// The leading coefficient of the modulus is not 1.
    #[error("the modulus {0} is not monic")]
    NotMonic(u64),
    /// The modulus has a proper factor.
    #[error("the modulus {0:#x} is not irreducible, so it defines no field")]
    Reducible(u128),
    /// The value is too large to name an element.
    #[error("{value} is not an element of a field of order {order}")]
    NotAnElement {
        /// The offending value.
        value: u64,
        /// The number of elements of the field.
        order: u128,
    },
    /// Logarithms would need a search in a subgroup that is too large.
    #[error("the group order has the prime factor {0}, above the limit of 2^48 for logarithms")]
    LogarithmLimit(u64),
    /// The field has too many elements for a `TableField`.
    #[error("a field of order {0} is above the limit of 2^16 elements for tables")]
    TableLimit(u128),
}
