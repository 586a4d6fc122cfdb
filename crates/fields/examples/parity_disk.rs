//! RAID 6: two parity disks over GF(256), from which any two lost disks are rebuilt.

use burst_fields::ndarray::{Array2, Axis};
use burst_fields::{Error, Gf256, matrix};

type Byte = Gf256<0x11d>;

const DATA: [&[u8; 16]; 4] =
    [b"Any two of these", b"six disks may be", b"lost and no byte", b"will be missing."];
const DISKS: usize = DATA.len() + 2;

/// Row `i` says how disk `i` is made from the data disks.
fn generator_matrix() -> Array2<Byte> {
    Array2::from_shape_fn((DISKS, DATA.len()), |(disk, data_disk)| {
        match disk.checked_sub(DATA.len()) {
            None => Byte::new((disk == data_disk).into()),
            // The first parity disk is the plain sum, and the second weights the disks by 1, 2, 4 and 8.
            Some(parity) => Byte::new(2).pow((parity * data_disk) as u64),
        }
    })
}

/// Makes a disk for each row of `weights`, as that weighted sum of the `sources`.
fn combine(weights: &Array2<Byte>, sources: &[&[u8; 16]]) -> Result<Vec<[u8; 16]>, Error> {
    let mut disks = vec![[0; 16]; weights.nrows()];
    for ((disk, source), weight) in weights.indexed_iter() {
        weight.mul_add_slice(sources[source], &mut disks[disk])?;
    }
    Ok(disks)
}

fn main() -> Result<(), Error> {
    let generator = generator_matrix();
    let disks = combine(&generator, &DATA)?;

    let lost = [0, 2];
    let survivors: Vec<usize> = (0..DISKS).filter(|disk| !lost.contains(disk)).collect();
    println!("Disks {lost:?} are lost. The data is rebuilt from disks {survivors:?}:");

    let rows = generator.select(Axis(0), &survivors).mapv(u64::from);
    let inverse = matrix::inverse(&Byte::field(), &rows)?.mapv(|value| Byte::new(value as u8));
    let sources: Vec<_> = survivors.iter().map(|&disk| &disks[disk]).collect();
    for (rebuilt, original) in combine(&inverse, &sources)?.iter().zip(DATA) {
        assert_eq!(rebuilt, original);
        println!("  {}", String::from_utf8_lossy(rebuilt));
    }
    Ok(())
}
