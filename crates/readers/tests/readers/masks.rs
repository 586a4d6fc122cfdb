//! One mask for each check bit: every form that is read, and every refusal with its line.

use burst_codes::ndarray::Array2;
use burst_readers::MatrixErrorKind::{Invalid, NeedsDataBits, WrongDataBits};
use burst_readers::{MatrixFile, MatrixFormat};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The masks of most texts below, on 8 data bits.
const MASKS: [u128; 3] = [0x5b, 0xad, 0x0e];

fn matrix(masks: &[u128], data_bits: usize) -> Array2<u8> {
    Array2::from_shape_fn((masks.len(), data_bits + masks.len()), |(check, cell)| {
        let is_data = cell < data_bits;
        u8::from(if is_data { masks[check] >> cell & 1 == 1 } else { cell - data_bits == check })
    })
}

#[test]
fn masks_are_read_only_with_their_data_bits() {
    for text in [
        "5B\nAD\n0E\n",
        "# masks\n5b\n\nad\n\ne",
        "0x5B\r\n0XAD\r\n0x0e\r\n",
        "0x5B, 0xAD, 0x0E",
        "\"0x5B\",\n\"0xAD\",\n\"0x0E\",\n",
        "8'h5B\n8'HA_D\n'he\n",
        "8'b0101_1011,\n8'b1010_1101,\n8'b0000_1110\n",
        "0b01011011\n0b10101101\n0b1110\n",
        "2: 0E\n0: 5B\n1: AD\n",
        "1,0xAD\n0,0x5B\n2,0x0E\n",
        "0\t5B\n1\tAD\n2\t0E\n",
        "check 0 = 0x5B\ncheck 2 = 0x0E\ncheck 1 = 0xAD\n",
        "assign c[2] = ^(d & 8'h0E);\nassign c[0] = ^(8'h5B & d); assign c[1] =\n ^ ( d&8'h AD );",
        "module enc (input [7:0] d, output logic [10:0] q);\n always_comb begin : p\n\
         q[8] = ^(d[7:0] & 11'h05B);\n q[9] = ^(d[7:0] & 11'h0AD);\n q[10] = ^(d[7:0] & 11'h00E);\n\
         end\nendmodule\n",
        "s[0] = ^(q & 11'h15B);\ns[1] = ^(q & 11'h2AD);\ns[2] = ^(q & 11'h40E);\n",
        "localparam logic [7:0] ECC8_M0 = 8'h5B, ECC8_M1 = 8'hAD,\n ECC8_M2 = 8'h0E;",
        "localparam logic [7:0] M [3] = '{8'h5B, 8'hAD, 8'h0E};",
        "localparam int R = 3;\nlocalparam logic [7:0] M [0:R-1] = '{\n8'h5B,\n8'hAD,\n8'h0E\n};",
        "localparam logic [7:0] M [2:0] = '{8'h0E, 8'hAD, 8'h5B};",
        "localparam logic [2:0][7:0] M = {8'h0E, 8'hAD, 8'h5B};",
        "localparam masks_t M = '{1: 8'hAD, 0: 8'h5B, 2: 8'h0E};",
        "c(0) <= xor (d and x\"5B\"); -- first\nc(1) <= xor_reduce(d and X\"A_D\");\n\
         c(2) <= xor(8x\"E\" and d);",
        "c(0) <= xor (d(7 downto 0) and x\"5B\");\nc(1) <= xor (d(7 downto 0) and x\"AD\");\n\
         c(2) <= xor (x\"0E\" and d(7 downto 0));",
        "constant M0 : std_logic_vector(7 downto 0) := x\"5B\";\nconstant M1 : byte := x\"AD\";\n\
         constant M2 : byte := x\"0E\";",
        "type t is array (0 to 2) of std_logic_vector(7 downto 0);\n\
         constant M : t := (x\"5B\", x\"AD\", x\"0E\");",
        "constant M : t(2 downto 0) := (x\"0E\", x\"AD\", x\"5B\");",
        "constant M : t := (2 => x\"0E\", 0 => x\"5B\", 1 => x\"AD\");",
        "#include <stdint.h>\nstatic const uint64_t m[3] = {\n 0x5BULL, 0xADull, /* last */\n 0xEu,\n};",
        "uint64_t m[] = {UINT64_C(0x5B), UINT64_C(0xAD), UINT64_C(0x0E)};",
        "uint8_t m[] = {[1] = 0xAD, [0] = 0x5B, [2] = 0x0E};",
        "#define P0_MASK 0x5BU\n#define P1_MASK (0xADU)\n#define P2_MASK 0x0EU\n",
        "c[0] = __builtin_parityll(d & 0x5BULL);\nc[1] = parity(d & 0xAD);\nc[2] = parity(d & 0xE);",
        "const M: [u64; 3] = [0x5b_u64, 0xad, 0x0e];",
        "MASKS = ['0x5b', '0xad', '0x0e']",
        "[\"5B\", \"AD\", \"0E\"]",
    ] {
        let file = MatrixFile::read_with_data_bits(text.as_bytes(), 8).expect(text);
        assert_eq!(file.entries(), matrix(&MASKS, 8), "{text}");
        assert_eq!((file.format(), file.is_transposed()), (MatrixFormat::Masks, false));
        assert_eq!(MatrixFile::read(text.as_bytes()).unwrap_err().kind, NeedsDataBits, "{text}");
    }
}

#[test]
fn random_masks_of_every_width_are_read_in_any_order() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    for data_bits in 1..=128 {
        let mut masks: Vec<u128> = (0..rng.random_range(1..=MatrixFile::CHECKS))
            .map(|_| rng.random::<u128>() >> (128 - data_bits))
            .collect();
        masks[0] |= 1 << (data_bits - 1);
        let line = |(check, mask)| format!("assign c[{check}] = ^(d & {data_bits}'h{mask:x});\n");
        let mut lines: Vec<String> = masks.iter().enumerate().map(line).collect();
        lines.shuffle(&mut rng);
        let file = MatrixFile::read_with_data_bits(lines.concat().as_bytes(), data_bits as u64);
        assert_eq!(file.unwrap().entries(), matrix(&masks, data_bits));
    }
}

#[test]
fn doubtful_masks_are_refused_with_their_line() {
    for (text, line, words) in [
        ("91\n45\n14\n", 1, "decimal or hexadecimal"),
        ("ECC\n5B\nAD\n", 1, "may be a title"),
        ("0x5B\nAD\n", 2, "is no mask"),
        ("8'd91\n8'd173\n", 1, "is no mask"),
        ("8'h5B\n8'hAx\n", 2, "is no mask"),
        ("8'h5B\n7'hAD\n", 2, "does not fit in its 7 bits"),
        ("0xAD", 1, "flattened"),
        ("0x5, 0xB\n0xA, 0xD\n", 1, "parts of one mask"),
        ("0x5 0xB\n0xA 0xD\n", 1, "is not a mask"),
        ("0x5B\n0xAD\n\n0x0E\n0x31\n", 4, "second matrix"),
        ("0: 0x5B\n0xAD\n", 2, "differently"),
        ("0: 0x5B\n2: 0xAD\n", 2, "index 1 has no mask"),
        ("0: 0x5B\n0: 0xAD\n", 2, "index 0 has a second mask"),
        ("1: 0x5B\n2: 0xAD\n", 1, "lowest index is 1"),
        ("c[0] = ^(d & 8'h5B);\ns[1] = ^(d & 8'hAD);", 2, "differently"),
        ("c[0] = ^(d & 8'h5B);\nc[1] = ^(e & 8'hAD);", 2, "differently"),
        ("c[0] = ^(d & 8'hAD);\nc[1] = ~^(d & 8'h5B);", 2, "inverts"),
        ("c[0] = ^(d & 8'hAD);\nc[1] = ^(d & 8'h5B) ^ 1'b1;", 2, "inverts"),
        ("c[0] = ^(d & ~8'hAD);", 1, "is no mask"),
        ("c[0] = ^(d & 8'hAD);\nc[1] = ^d;", 2, "is not a mask"),
        ("c[0] = ^(d & 8'hAD)\n ^ c[1];", 2, "is not a mask"),
        ("c[0] = |(d & 8'hAD);", 1, "is not a mask"),
        ("c[0] = ^(d[8:1] & 8'hAD);", 1, "is not a mask"),
        ("`ifdef A\nc[0] = ^(d & 8'hAD);\n`endif", 1, "is not a mask"),
        ("input [0:7] d;\nc[0] = ^(d & 8'hAD);", 1, "either end"),
        ("logic [0:7] M [2] = '{8'h5B, 8'hAD};", 1, "either end"),
        ("constant M0 : std_logic_vector(0 to 7) := x\"AD\";", 1, "either end"),
        ("^(d & 8'h5B),\n^(d & 8'hAD)", 1, "which check bit"),
        ("localparam [15:0] M = {8'h5B, 8'hAD};", 1, "first check bit or to the last"),
        ("constant M : t := (x\"5B\", x\"AD\");", 1, "first check bit or to the last"),
        ("int m[3] = {0x5B, 0xAD};", 1, "declared with 3 masks, and has 2"),
        ("int a[] = {0x5B, 0xAD};\nint b[] = {0x5B, 0xAD};", 1, "only one array"),
        ("int m[2][2] = {{0x5, 0xB}, {0xA, 0xD}};", 1, "is not a mask"),
        (&"0xAD\n".repeat(MatrixFile::CHECKS + 1), MatrixFile::CHECKS + 1, "above the limit"),
    ] {
        let error = MatrixFile::read_with_data_bits(text.as_bytes(), 8).expect_err(text);
        assert!(error.line == Some(line) && error.reason.contains(words), "{text}: {error}");
        assert_eq!(error.kind, Invalid, "{text}");
    }
}

#[test]
fn another_number_of_data_bits_is_refused() {
    for (text, data_bits, words) in [
        ("0x5B\n0xAD\n", 7, "has bit 7 set"),
        ("0x25B\n0x1AD\n", 8, "own check bit, 8"),
        ("0x15B\n0x3AD\n", 8, "has bit 8 set"),
        ("0x5B\n0xAD\n", 9, "no mask has bit 8"),
        ("0x5B\n0xAD\n", u64::MAX, "no mask has bit"),
        ("0x1\n0x2\n", 0, "at least 1 data bit"),
        ("101\n011\n", 3, "so 1 data bit, not 3"),
        ("1010\n0111\n1101\n", 1, "2 independent checks, so 2 data bits, not 1"),
    ] {
        let error = MatrixFile::read_with_data_bits(text.as_bytes(), data_bits).expect_err(text);
        assert!(error.kind == WrongDataBits && error.reason.contains(words), "{text}: {error}");
    }
}

#[test]
fn an_ordinary_matrix_has_as_many_data_bits_as_its_codewords_show() {
    // Every matrix of 3 by 4.
    for bits in 0..1_u32 << 12 {
        let rows = [0, 4, 8].map(|shift| bits >> shift & 0xf);
        let is_codeword =
            |word: &u32| rows.iter().all(|row| (row & word).count_ones().is_multiple_of(2));
        let data_bits = (0..16).filter(is_codeword).count().ilog2().into();
        let text = rows.map(|row| format!("{row:04b}\n")).concat();
        let file = MatrixFile::read(text.as_bytes()).unwrap();
        assert_eq!(MatrixFile::read_with_data_bits(text.as_bytes(), data_bits), Ok(file));
        assert!(MatrixFile::read_with_data_bits(text.as_bytes(), data_bits + 1).is_err());
    }
}
