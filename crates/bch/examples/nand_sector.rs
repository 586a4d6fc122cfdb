//! Writes and reads the sectors of a NAND flash, with the parity of Linux's software BCH at t = 2.
//!
//! The reader must tell apart a written sector, an erased one and one that is beyond repair,
//! although bits flip in all three.

use burst_bch::{ByteBch, Error, Format};

const DATA_BYTES: usize = 512;
const PARITY_BYTES: usize = 4;
const ERASED: u8 = 0xff;

/// A sector as the chip holds it. The parity lies in the page's spare area.
#[derive(Clone, Copy)]
struct Sector {
    data: [u8; DATA_BYTES],
    parity: [u8; PARITY_BYTES],
}

impl Sector {
    const BLANK: Self = Self { data: [ERASED; DATA_BYTES], parity: [ERASED; PARITY_BYTES] };

    /// Programs `text`, and leaves the rest of the sector erased.
    fn write(code: &ByteBch, text: &str) -> Result<Self, Error> {
        let mut sector = Self::BLANK;
        sector.data[..text.len()].copy_from_slice(text.as_bytes());
        code.encode(&sector.data, &mut sector.parity)?;
        Ok(sector)
    }

    /// The sector after wear has flipped these bits of its data and parity.
    fn worn(mut self, positions: &[usize]) -> Self {
        for &position in positions {
            let mut bytes = self.data.iter_mut().chain(&mut self.parity);
            *bytes.nth(position / 8).expect("it is in the sector") ^= 1 << (position % 8);
        }
        self
    }

    /// Repairs a copy of the sector, and describes what it holds.
    fn read(mut self, code: &ByteBch) -> Result<String, Error> {
        let flips = match code.repair(&mut self.data, &mut self.parity) {
            Ok(flips) => flips,
            Err(Error::Uncorrectable) => return Ok("beyond repair".into()),
            Err(error) => return Err(error),
        };
        let content = match self.data.iter().rposition(|&byte| byte != ERASED) {
            Some(last) => format!("{:?}", String::from_utf8_lossy(&self.data[..=last])),
            None => "erased".into(),
        };
        Ok(format!("{content}, repaired bits {:?}", flips.positions()))
    }
}

fn main() -> Result<(), Error> {
    let linux_nand = Format::new().msb_first(true).erased_is_codeword(true);
    let code = ByteBch::with_format(DATA_BYTES, linux_nand)?;
    let written = Sector::write(&code, "bootcmd=run flashboot")?;
    println!("parity: {:02x?}", written.parity);

    for (name, sector) in [
        ("written", written),
        ("written, a flip in the data and one in the parity", written.worn(&[42, 4100])),
        // About one in eight such errors is taken for two others, so add a checksum if they matter.
        ("written, three flips", written.worn(&[1, 42, 3000])),
        ("never written", Sector::BLANK),
        ("never written, one flip", Sector::BLANK.worn(&[777])),
    ] {
        println!("{name}: {}", sector.read(&code)?);
    }
    Ok(())
}
