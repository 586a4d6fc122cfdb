/// Why a field, an element or a table could not be made, or a computation has no result.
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
    /// The modulus has a proper factor. Its base may be any prime, so the message has it in decimal too.
    #[error("the modulus {0} ({0:#x}) is not irreducible, so it defines no field")]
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
    /// The two slices of a kernel differ in length.
    #[error("the input has {input} bytes and the output {output}, but their lengths must be equal")]
    SliceLengths {
        /// The length of the input.
        input: usize,
        /// The length of the output.
        output: usize,
    },
    /// Two polynomials are not over the same field, with the same modulus.
    #[error(
        "one polynomial's field has the characteristic {} and the modulus {}, and the other's {} and {}",
        characteristics[0], moduli[0], characteristics[1], moduli[1]
    )]
    DifferentFields {
        /// The characteristics of the two fields.
        characteristics: [u64; 2],
        /// Their moduli.
        moduli: [u128; 2],
    },
    /// The zero polynomial was given as a divisor, or was asked for its roots.
    #[error("the zero polynomial cannot be a divisor, and has every element as a root")]
    ZeroPolynomial,
    /// Two points of an interpolation have this same `x`.
    #[error("two of the points have x = {0}, but interpolation needs a different x for each")]
    RepeatedPoint(u64),
    /// The shapes of two matrices do not suit the operation. A vector counts as one column.
    #[error("a {}x{} matrix does not fit a {}x{} one", left.0, left.1, right.0, right.1)]
    Shapes {
        /// The rows and columns of the first operand.
        left: (usize, usize),
        /// The rows and columns of the second operand.
        right: (usize, usize),
    },
    /// The matrix is not square, or its rank is below its size.
    #[error("a {rows}x{columns} matrix of rank {rank} has no inverse")]
    NoInverse {
        /// The number of its rows.
        rows: usize,
        /// The number of its columns.
        columns: usize,
        /// Its rank.
        rank: usize,
    },
    /// The equations contradict one another.
    #[error("the equations contradict one another, so they have no solution")]
    NoSolution,
    /// The result would be a matrix with more entries than memory can be had for.
    #[error("there is no memory for a result of {rows}x{columns} entries")]
    OutOfMemory {
        /// The number of its rows.
        rows: usize,
        /// The number of its columns.
        columns: usize,
    },
}
