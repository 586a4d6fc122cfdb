//! Cuts the memory into the blocks of a code, and gathers the flips of each.

use super::layout::Layout;
use super::placer::Placer;
use crate::Error;
use burst_codes::{BitOrder, Code, Shape};
use burst_readers::Log;

/// The part of the logged memory that one codeword takes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Block {
    /// A tile of one or two axes, check cells included.
    Tile(Shape),
    /// This many bits of the logged words, which are its data. The check cells were not logged.
    Data(u64),
}

impl Block {
    /// The shape of its logged cells.
    pub(crate) fn shape(&self) -> Result<Shape, Error> {
        Ok(match self {
            Self::Tile(shape) => shape.clone(),
            Self::Data(bits) => Shape::new(&[*bits])?,
        })
    }

    /// The cells of `code` for these logged ones, ascending.
    pub(crate) fn cells_in(&self, code: &Code, error: &[u64]) -> Result<Vec<u64>, Error> {
        let Self::Data(bits) = self else { return Ok(error.to_vec()) };
        if *bits > code.data_bits() {
            let held = code.data_bits();
            return Err(Error::Layout(format!("the code holds {held} data bits, not {bits}")));
        }
        let mut cells: Vec<u64> = error.iter().filter_map(|&bit| code.data_cell(bit)).collect();
        cells.sort_unstable();
        Ok(cells)
    }
}

/// The flips of one event in one block.
pub(crate) struct Hit<'a> {
    /// The column of tiles that it is in. For blocks of one row, the block itself.
    pub(crate) strip: u128,
    /// The logged cells of the block, ascending.
    pub(crate) error: &'a [u64],
}

pub(crate) struct Tiling<'a> {
    placer: Placer<'a>,
    row_bits: u128,
    height: u128,
    width: u128,
}

impl<'a> Tiling<'a> {
    pub(crate) fn new(
        log: &'a Log,
        layout: &'a Layout,
        block: &Block,
        order: BitOrder,
    ) -> Result<Self, Error> {
        let placer = Placer::new(log, layout, order)?;
        let (height, width, row_bits) = match (block, &block.shape()?.lengths()[..]) {
            (&Block::Data(bits), _) => {
                check_data_words(bits, &placer)?;
                (1, bits, Some(bits))
            }
            (_, &[width]) => (1, width, layout.row_bits.or(Some(width))),
            (_, &[height, width]) => (height, width, layout.row_bits),
            _ => return Err(Error::NotAPlane),
        };
        let row_bits = placer.given_row_bits().or(row_bits).ok_or(Error::NoRowBits)?;
        Ok(Self { placer, row_bits: row_bits.into(), height: height.into(), width: width.into() })
    }

    pub(crate) fn for_each_hit(
        &self,
        mut take: impl FnMut(Hit<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let cells = self.height * self.width;
        let mut places = Vec::new();
        let mut error = Vec::new();
        for event in self.placer.log.events() {
            places.clear();
            places.extend(event.iter().map(|flip| self.by_blocks(self.placer.cell(flip))));
            places.sort_unstable();
            // Two byte addresses may name one word.
            places.dedup();
            for hit in places.chunk_by(|one, other| one / cells == other / cells) {
                error.clear();
                error.extend(hit.iter().map(|place| (place % cells) as u64));
                let block = hit[0] / cells;
                let strip = if self.height > 1 { block % self.blocks_across() } else { block };
                take(Hit { strip, error: &error })?;
            }
        }
        Ok(())
    }

    fn blocks_across(&self) -> u128 {
        self.row_bits.div_ceil(self.width)
    }

    /// The number of a cell when the memory is counted block by block.
    fn by_blocks(&self, cell: u128) -> u128 {
        let (row, column) = (cell / self.row_bits, cell % self.row_bits);
        let block = row / self.height * self.blocks_across() + column / self.width;
        (block * self.height + row % self.height) * self.width + column % self.width
    }
}

fn check_data_words(data_bits: u64, placer: &Placer<'_>) -> Result<(), Error> {
    let word_bits = placer.word_bits;
    let reason = if placer.group_bits() != word_bits {
        "column multiplexing does not apply when the logged words are the data of codewords".into()
    } else if !data_bits.is_multiple_of(word_bits) && !word_bits.is_multiple_of(data_bits) {
        format!("words of {word_bits} bits do not make up codewords of {data_bits} data bits")
    } else {
        return Ok(());
    };
    Err(Error::Layout(reason))
}
