//! Prints the affine plane of order 4.

use burst_designs::{Error, Packing, johnson_bound};

fn main() -> Result<(), Error> {
    let plane = Packing::affine(4, 2)?;
    plane.blocks().iter().for_each(|line| println!("{line:?}"));
    println!("{} lines; the Johnson bound is {}", plane.blocks().len(), johnson_bound(16, 4)?);
    Ok(())
}
