/// The most bytes that GF(2^32) has locators for, beside those of the 64 check bits.
const MAX_DATA_BYTES: u32 = (u32::MAX - u64::BITS) / u8::BITS;

/// Why a code could not be built or a word could not be coded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A code needs at least one position.
    #[error("a code of length 0 has no positions")]
    Empty,
    /// A slice does not have the length that the code needs.
    #[error("expected {expected} symbols but got {found}")]
    Length {
        /// The length that the code needs.
        expected: u64,
        /// The length given.
        found: usize,
    },
    /// The code is so short that every position is a check.
    #[error("at length {0} every position is a check, which leaves no room for data")]
    NoData(u64),
    /// The word has more errors than the code corrects. It was left as it was.
    #[error("the word has more errors than the code corrects")]
    Uncorrectable,
    /// The prime is too small for the Lee distance.
    #[error(
        "the Lee distance 2b needs b >= 1 and a prime above 2b, but b is {b} and the prime is {prime}"
    )]
    Distance {
        /// The size of the alphabet.
        prime: u64,
        /// Half the distance.
        b: u32,
    },
    /// The matrix of the Lee code would be too large.
    #[error(
        "length {length} with b = {b} is above the limit of 2^22 matrix entries or 2^26 steps to reduce them"
    )]
    TooLarge {
        /// The length asked for.
        length: usize,
        /// Half the distance.
        b: u32,
    },
    /// The field does not exist, or a symbol is not in it.
    #[error(transparent)]
    Field(#[from] burst_fields::Error),
    /// No [`ByteBch`](crate::ByteBch) holds this many bytes of data.
    #[error("a code on bytes holds 1 to {MAX_DATA_BYTES} bytes of data, not {0}")]
    DataBytes(usize),
    /// The data does not have the length that the code was built for.
    #[error("expected {expected} bytes of data but got {found}")]
    DataLength {
        /// The length that the code needs.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// The parity does not have the length that the code needs.
    #[error("expected {expected} bytes of parity but got {found}")]
    ParityLength {
        /// The length that the code needs.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// The modulus is a constant, or its field is larger than the code supports.
    #[error("the modulus {modulus:#x} must have a degree of 1 to {max_degree}")]
    ModulusDegree {
        /// The modulus given.
        modulus: u128,
        /// The highest degree that this kind of code supports.
        max_degree: u32,
    },
    /// The modulus has a proper factor.
    #[error(
        "the modulus {0:#x} is reducible; give the field's primitive polynomial, not the code's generator"
    )]
    ModulusReducible(u128),
    /// The modulus is irreducible, but the powers of `x` miss some nonzero elements of its field.
    #[error("the modulus {0:#x} is irreducible but not primitive")]
    ModulusNotPrimitive(u128),
    /// The field has fewer nonzero elements than the codeword has bits.
    #[error(
        "the modulus {modulus:#x} is too small for a codeword of {length} bits, which needs a degree of at least {}",
        u64::BITS - length.leading_zeros()
    )]
    ModulusTooSmall {
        /// The modulus given.
        modulus: u128,
        /// The bits of data and checks together.
        length: u64,
    },
    /// The position is not below the code's length.
    #[error("position {position} is outside a code of length {length}")]
    Position {
        /// The position given.
        position: u64,
        /// The length of the code.
        length: u64,
    },
}

impl Error {
    pub(crate) fn check_length(expected: u64, found: usize) -> Result<(), Self> {
        if expected == found as u64 { Ok(()) } else { Err(Self::Length { expected, found }) }
    }
}
