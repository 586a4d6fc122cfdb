//! Scrubs a memory that has no room for check bits, from a check word kept elsewhere.

use burst_codes::ndarray::Array2;
use burst_codes::{Code, Error, Model, Outcome};

fn main() -> Result<(), Error> {
    let code = Code::new("16x32".parse()?, Model::Box("2x2".parse()?))?;
    let mut memory = Array2::from_shape_fn((16, 32), |(row, column)| (row * column) % 3 == 0);
    let check_word = code.syndrome_array(&memory)?;
    println!("{} bits guard {} cells: {check_word:#x}", code.check_bits(), code.cells());

    for cell in [[4, 9], [4, 10], [5, 10]] {
        memory[cell] ^= true;
    }
    if let Outcome::Corrected(burst) = code.repair_array_from(&mut memory, check_word)? {
        let places: Vec<_> =
            burst.cells().iter().filter_map(|&cell| code.shape().coordinates(cell)).collect();
        println!("repaired {places:?}");
    }
    Ok(())
}
