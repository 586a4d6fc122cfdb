//! Repairs two flipped bits, and two symbols that are each off by one.

use burst_bch::{BinaryBch, Error, LeeBch, bitvec::prelude::*};

fn main() -> Result<(), Error> {
    let binary = BinaryBch::new(31)?;
    let mut word = bitvec![0; 31];
    binary.encode(&bitvec![1; 21], &mut word)?;
    word.set(3, false);
    word.set(17, false);
    println!("binary: {:?}", binary.decode(&mut word)?);

    let lee = LeeBch::new(7, 6, 3)?;
    let mut word = lee.encode(&[1, 2, 3])?;
    word[0] += 1;
    word[2] -= 1;
    println!("Lee: {:?}", lee.decode(&mut word)?);
    Ok(())
}
