use alloc::string::String;

/// Why there is no such packing, or no answer to a question about one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is no block, or blocks have fewer than two points.
    #[error("a packing needs at least one block, of at least two points")]
    Degenerate,
    /// The blocks differ in size.
    #[error("block {block} has {found} points, but the first has {expected}")]
    BlockSize {
        /// The index of the block.
        block: usize,
        /// Its size.
        found: usize,
        /// The size of the first block.
        expected: usize,
    },
    /// A block repeats a point, or has one that is not below the number of points.
    #[error("point {point} of block {block} is repeated or out of range")]
    Point {
        /// The index of the block.
        block: usize,
        /// The offending point.
        point: u64,
    },
    /// Two blocks share a pair of points.
    #[error("blocks {0} and {1} share more than one point")]
    SharedPair(usize, usize),
    /// There is no field of this order.
    #[error("{0} is not a prime power")]
    NotPrimePower(u64),
    /// The geometry has too few lines, or too few points on each.
    #[error("the geometry has only {lines} lines of {order} points")]
    TooFewLines {
        /// The lines that it has.
        lines: u128,
        /// The points on each.
        order: u64,
    },
    /// The packing would not fit in memory.
    #[error(
        "the design is above the limit of 2^22 points in all blocks together, or of 2^63 points"
    )]
    TooLarge,
    /// The text of a packing has something other than a number.
    #[error("{0:?} is not a whole number in range; write blocks like 0.1.2,2.3.4")]
    NotAPoint(String),
    /// The points do not fill one block.
    #[error("a block needs {block_size} points, but the design has only {points}")]
    TooFewPoints {
        /// The points that were asked for.
        points: u64,
        /// The points of a block.
        block_size: u64,
    },
    /// The packing would be empty, or would not fit in memory.
    #[error(
        "the design would have {blocks} blocks of {block_size} points, but it needs at least one block, \
         at least two points in each, and at most 2^22 points in all blocks together"
    )]
    Size {
        /// The number of blocks.
        blocks: u128,
        /// The points of a block.
        block_size: u128,
    },
    /// The projective geometry would have no line, or would not fit in memory.
    #[error(
        "PG({dimension}, {order}) needs a dimension of at least 1, and at most 2^22 points in all lines together"
    )]
    GeometrySize {
        /// The order that was asked for.
        order: u64,
        /// The dimension that was asked for.
        dimension: u32,
    },
    /// The incidence matrix would take more than a gibibyte.
    #[error("a matrix of {points} points by {blocks} blocks is above the limit of 2^30 entries")]
    MatrixTooLarge {
        /// Its rows.
        points: u64,
        /// Its columns.
        blocks: usize,
    },
    /// It is proved that the blocks cannot be split into parallel classes.
    #[error(
        "these {blocks} blocks cannot be split into classes of {class_size} disjoint blocks, although \
         another design of the same size might"
    )]
    NotResolvable {
        /// The number of blocks.
        blocks: usize,
        /// The blocks that each class would need.
        class_size: u64,
    },
    /// The search for parallel classes reached its limit, so they may or may not exist.
    #[error(
        "the search for parallel classes among {blocks} blocks reached its limit; if you know the \
         classes, list the blocks class by class"
    )]
    SearchLimit {
        /// The number of blocks.
        blocks: usize,
    },
}
