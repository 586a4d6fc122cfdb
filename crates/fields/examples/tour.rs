//! The same code runs on a binary and on an odd field.

use burst_fields::{BinaryField, Error, Field, GaloisField, Logarithms};

fn tour(field: impl Field) -> Result<(), Error> {
    let (a, b) = (field.element(12)?, field.element(34)?);
    println!(
        "GF({}^{}): {a} + {b} = {}, {a} / {b} = {}",
        field.characteristic(),
        field.degree(),
        a + b,
        a / b
    );
    println!("  the logarithm of {a} is {:?}", Logarithms::new(field)?.log(a.value()));
    Ok(())
}

fn main() -> Result<(), Error> {
    tour(BinaryField::new(64)?)?;
    tour(GaloisField::new(7, 5)?)
}
