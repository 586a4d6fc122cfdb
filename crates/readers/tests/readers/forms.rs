//! The same flips in the many forms that people log them in.

use crate::samples::{cells, fault, options, read};
use burst_readers::{Dialect, Fault, Log, LogError, LogOptions};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Bit 4 of word 26 with bit 5 of word 28, and in another event bits 1 and 3 of word 26.
const EXPECTED: [[u64; 2]; 2] = [[26 * 32 + 4, 28 * 32 + 5], [26 * 32 + 1, 26 * 32 + 3]];

const FORMS: &[&str] = &[
    "\"addr\",\"mask\",\"cycle\"\n\"1A\",\"10\",\"1\"\n\"1C\",\"20\",\"1\"\n\"1A\",\"0A\",\"2\"\n",
    "addr,read,written,shot\n26,16,0,1\n28,32,0,1\n26,10,0,2\n",
    "addr,mask,Read #,DUT current,clk_cycle\n26,16,1,101,7\n28,32,1,102,8\n26,10,2,103,9\n",
    "time,event,duty cycle,addr,mask\n1.5,0,50,26,16\n1.5,1,50,28,32\n2.5,2,50,26,10\n",
    "time,event,addr,mask\n1.51,7,26,16\n1.52,7,28,32\n2.5,8,26,10\n",
    "addr,mask\n# cycle 1\n26,16\n28,32\n# cycle 2\n26,10\n",
    "Word line,Bit line,cycle\n13,4,1\n14,5,1\n13,1,2\n13,3,2\n",
    "addr,mask,cycle\nx\"1A\",00010000b,1\nx\"1C\",00100000b,1\nx\"1A\",00001010b,2\n",
    "config: scrub=0\nPass #1\nERR addr=26 xor=0x10\nERR addr=28 xor=0x20\nPass #2\nERR addr=26 xor=0xa\n",
    "# ** Error: t=1 addr=26 xor=0x10\n# ** Error: t=1 addr=28 xor=0x20\n# ** Error: t=2 addr=26 xor=0xa\n",
    "addr: 26\nmask: 0x10\ncycle: 1\naddr: 28\nmask: 0x20\ncycle: 1\naddr: 26\nmask: 0xa\ncycle: 2\n",
    "26,16,0,1\n28,32,0,1\n26,10,0,2\n",
    "pass,expected,note,actual,addr\n1,0xff,hot,0xef,0x1a\n1,0xff,,0xdf,0x1c\n2,0xff,x y,0xf5,0x1a\n",
    "Run 7, protons\n\n# Address  XOR mask  Cycle\n#-------\n1Ah  10h  1\n1Ch  20h  1\n1Ah  0Ah  2\n",
    "| addr | mask | scan |\n|---|---|---|\n| 'h1a | 8'b0001_0000 | 1 |\n| 'd28 | 0b100000 | 1 |\n| 26 | 32'ha | 2 |\n",
    "time;address;bit\n0,5;26;4\n0,5;28;5\n0,75;26;1\n0,75;26;3\n",
    "timestamp,addr,bit\n2024-05-01T10:00:00.1Z,26,4\n2024-05-01T10:00:00.1Z,28,5\n2024-05-01T10:00:00.2Z,26,1\n2024-05-01T10:00:00.2Z,26,3\n",
    "2024-05-01 10:00:00 0x1a 0x10 0x0\n2024-05-01 10:00:00 0x1c 0x20 0x0\n2024-05-01 10:00:01 0x1a 0xa 0x0\n",
    "round\trow\tcol\n1\t13\t4\n1\t14\t5\n2\t13\t1\n2\t13\t3\n",
    "Frame,Word,Bit,Readout\n13,0,4,1\n14,0,5,1\n13,0,1,2\n13,0,3,2\n",
    "bit_address,cycle\n836,1\n901,1\n833,2\n835,2\n",
    ",addr,read,written,xor,flips,cycle\n0,26,16.0,0.0,16,1,1\n1,28,32.0,0.0,32,1,1\n2,26,10.0,0.0,10,2,2\n",
    "address,read,written,cycle\n001A,00000010,00000000,1\n001C,00000020,00000000,1\n001A,0000000A,00000000,2\n",
    "boot 1.2\n[1.50] ERR addr=0x1a exp=0x0 got=0x10\n[1.50] ERR addr=0x1c exp=0x0 got=0x20\nvdd=1.1 ok\n[2.25] ERR addr=0x1a exp=0x0 got=0xa\n",
    "round 1\nAddress: 0x1a, Read: 0x10, Expected: 0x0\nAddress: 0x1c, Read: 0x20, Expected: 0x0\nround 2\nAddress: 0x1a, Read: 0xa, Expected: 0x0\n",
    "cycle: 1\naddr: 26\nmask: 0x10\n\naddr: 28\nmask: 0x20\n\ncycle: 2\naddr: 26\nmask: 0xa\n",
    "time: 2024-05-01 10:00:00\naddr: 26\nbit: 4\naddr: 28\nbit: 5\ntime: 2024-05-01 10:00:01\naddr: 26\nbit: 1\naddr: 26\nbit: 3\n",
    "addr,mask\n# time: 2024-05-01 10:00:00\n26,16\n# time: 2024-05-01 10:00:00\n28,32\n# time: 2024-05-01 10:00:01\n26,10\n",
    "\u{1b}[31mmismatch at 0x1a expected 0x0 read 0x10 cycle 1\u{1b}[0m\nmismatch at 0x1c expected 0x0 read 0x20 cycle 1\nmismatch at 0x1a expected 0x0 read 0xa cycle 2\n",
    "addr,mask,cycle\n26,16,1\n26,10,2\naddr,mask,cycle\n28,32,1\n26,16,1\n30,0,1\n",
];

#[test]
fn every_form_gives_the_same_flips_however_it_is_saved() {
    for &form in FORMS {
        let for_windows = format!("\u{feff}{}", form.replace('\n', "\r\n"));
        for saved in [
            form.into(),
            form.trim_end().replace('\n', "\r").into_bytes(),
            for_windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            form.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            for_windows.into_bytes(),
        ] {
            let log = Log::read(&saved[..], &LogOptions::default());
            let log = log.unwrap_or_else(|error| panic!("{error} in\n{form}"));
            assert_eq!((log.reading().flips, log.reading().events), (4, 2), "{form}");
            assert_eq!(cells(&log), EXPECTED, "{form}");
            let dialect = Dialect::sniff(&saved[..], &LogOptions::default()).unwrap();
            assert_eq!(dialect.read(&saved[..]).unwrap(), log, "{form}");
        }
    }
}

#[test]
fn listed_columns_override_a_header_and_settle_each_base() {
    let text = "a,b,c,d\n1,26,x,10\n1,28,y,20\n2,26,z,a\n";
    assert!(matches!(read(text), Err(LogError::Line { line: 1, fault: Fault::Roles(_) })));
    let log = Log::read(text.as_bytes(), &options(32, Some("cycle,addr:dec,_,mask:hex"))).unwrap();
    assert_eq!(cells(&log), EXPECTED);

    for list in ["addr", "addr,written", "addr,addr,mask", "addr,mask:oct", "row,mask", "adr,,mask"]
    {
        assert!(list.parse::<burst_readers::Columns>().is_err(), "{list}");
    }
}

#[test]
fn what_cannot_be_trusted_is_refused_with_its_line() {
    for (text, message) in [
        ("addr,read,written\n1,2,0\n2,4.29E+09,0\n", "line 3: \"4.29E+09\" has lost digits"),
        ("addr,read,written,xor\n1,2,0,2\n2,3,1,3\n", "line 3: its mask disagrees"),
        ("addr,read,written,flips\n1,3,0,2\n2,7,0,9\n", "line 3: its count of flips disagrees"),
        ("addr,read\n1,2\n", "line 1: the header is not understood"),
        ("addr,address,mask\n1,2,3\n", "line 1: the header is not understood"),
        ("1,0x10,0x1,0x0\n", "line 1: it has no header, and its first column"),
        ("1,2,3,4,5\n", "line 1: with no header"),
        (
            "addr,read,written\n1,11111110,11111111\n",
            "line 2: the value read \"11111110\" could be",
        ),
        ("3,55555155,55555555\n", "line 1: the value read \"55555155\" could be"),
        ("addr,bit\n1,32\n", "line 2: it does not fit"),
        ("addr,mask\n1,1\n2,#VALUE!\n", "line 3"),
        ("addr,mask\n1,1\nrow,col\n2,2\n", "line 3: it has other columns"),
        ("addr,mask,note\n1,1,\"open\n2,2,x\n", "line 2: its quote"),
        ("ERR addr=1 mask=2\nERR addr=2\n", "line 2: it lacks the mask"),
        ("ERR addr=1 bit=20,21\n", "line 1: its bit number is followed"),
        ("addr,byte,bit\n1,2,3\n", "line 1: the header is not understood: \"byte\""),
        ("row,col,data\n1,2,0x54\n", "line 1: the header is not understood: no column is"),
        ("addr,num_bit\n1,2\n", "line 1: the header is not understood"),
        ("addr,read,written\n1,-2,0\n2,-3,0\n", "line 2: \"-2\" is no whole number"),
        ("addr,written,read\n1,0x55555555,0x55555554\n2,0x55555555,0x5555", "line 3: the log ends"),
        ("run,addr,mask\n1,1,1\nNaN,2,1\n", "line 3: it lacks the run"),
        ("addr,mask,cycle\n1,1,1\n2,2,\n", "line 3"),
    ] {
        let refusal = read(text).expect_err(text).to_string();
        assert!(refusal.starts_with(message), "{refusal} for\n{text}");
    }

    let cut = Log::read(&b"addr,read,written\n1,6148914691236510000,0\n"[..], &options(64, None));
    assert!(matches!(cut, Err(LogError::Line { line: 2, fault: Fault::LostDigits(_) })));
    let endless = format!("1,2,3\n{}", ",".repeat(5 << 20));
    assert!(matches!(read(&endless), Err(LogError::Line { line: 2, fault: Fault::LongLine })));
    assert!(matches!(Log::read(&b"1,2,3"[..], &options(0, None)), Err(LogError::WordBits(0))));
}

#[test]
fn columns_in_another_order_than_was_understood_are_refused() {
    let table = |header: &str, row: fn(u32, u32, u32) -> String| {
        let rows = (0..40).map(|n| row(n / 4, 1000 + 77 * n, 1 << (7 * n % 32)) + "\n");
        header.to_owned() + &rows.collect::<String>()
    };
    for text in [
        table("", |cycle, address, mask| format!("{cycle},{address},0,{mask}")),
        table("", |cycle, address, mask| format!("{address},{},{cycle}", !mask)),
        table("", |_, address, mask| format!("{address},{mask},0,{mask}")),
        table("addr,read,written\n", |index, address, mask| format!("{index},{address},{mask},0")),
    ] {
        assert!(matches!(fault(read(&text)), Fault::Roles(_)), "{text}");
    }
    let heavy = table("", |cycle, address, mask| format!("{address},{},0,{cycle}", mask | 0xff));
    assert!(read(&heavy).unwrap().reading().to_string().contains("unusually many flips"));
}

#[test]
fn flips_that_recur_are_counted_and_can_be_left_out() {
    let rows: String =
        (0..30).map(|cycle| format!("7,1,{cycle}\n{},2,{cycle}\n", 100 + cycle)).collect();
    let log = read(&format!("addr,mask,cycle\n{rows}")).unwrap();
    assert!(log.reading().has_many_recurring_flips());
    assert_eq!([log.reading().recurring_flips, log.first_flips().reading().flips], [29, 31]);
}

#[test]
fn rows_past_the_first_lines_are_read_and_checked_like_them() {
    let chatter = "waiting for the beam\n".repeat(20_000);
    let rows: String = (0..30_000).map(|row| format!("{row:#x},0x3,{}\n", row % 7)).collect();
    let text = format!("{chatter}addr,mask,cycle\n{rows}");
    let log = read(&text).unwrap();
    let reading = log.reading();
    assert_eq!([reading.flips, reading.events, reading.skipped_lines], [60_000, 7, 20_000]);
    assert!(read(&(text + "0x1,0x,1\n")).unwrap_err().to_string().starts_with("line 50002:"));
}

#[test]
fn a_dump_with_a_new_label_in_each_line_is_refused() {
    let dump: String = (0..20_000).map(|index| format!("data{index}: {index:#x}\n")).collect();
    assert!(matches!(read(&dump), Err(LogError::NoRows)));
}

#[test]
fn a_long_log_has_the_same_lines_wherever_its_pieces_end() {
    for (padding, line_end) in (0..12).zip(["\n", "\r\n", "\r", "\r\r\n"].into_iter().cycle()) {
        let rows: String = (0..12_000).map(|row| format!("{row},é,1{line_end}")).collect();
        let text = format!("addr,note{},bit{line_end}{rows}", " ".repeat(padding));
        let wide = text.encode_utf16();
        let little: Vec<u8> = wide.clone().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = wide.flat_map(u16::to_be_bytes).collect();
        for saved in [text.as_bytes(), &little, &big] {
            let log = Log::read(saved, &LogOptions::default()).unwrap();
            assert!(log.flips().iter().map(|flip| flip.line).eq(0..12_000));
        }
        assert!(read(&(text + "1,é,32")).unwrap_err().to_string().starts_with("line 12002:"));
    }
}

#[test]
fn a_few_bare_rows_are_enough_for_hexadecimal() {
    for (text, flips) in [
        ("Run 7\nfa,fffffffe,ffffffff\n9,7fffffff,ffffffff\n", 2),
        ("00000006,55555455,55555555\n", 1),
    ] {
        assert_eq!(read(text).unwrap().reading().flips, flips);
    }
}

#[test]
fn a_word_may_be_wider_than_any_integer() {
    let zeros = "0".repeat(63);
    let two_to_the_255 =
        "57896044618658097711785492504343953926634992332820282019728792003956564819968";
    let text = format!("addr,read,written\n0,0xc{zeros},0x0\n1,0x1,{two_to_the_255}\n");
    assert_eq!(Log::read(text.as_bytes(), &options(256, None)).unwrap().reading().flips, 4);
    let narrower = Log::read(text.as_bytes(), &options(255, None));
    assert!(matches!(narrower, Err(LogError::Line { line: 2, fault: Fault::TooWide(255) })));
}

#[test]
fn bare_numbers_are_never_read_in_the_wrong_base_and_seldom_refused() {
    let in_base = |value: u32, base| match base {
        2 => format!("{value:032b}"),
        10 => value.to_string(),
        _ => format!("{value:08X}"),
    };
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut refused = 0;
    for case in 0..2000 {
        let written = [0, u32::MAX, 0x5555_5555, 0xaaaa_aaaa][case % 4];
        let bases = [[10, 10], [16, 16], [10, 16], [16, 2], [10, 2]][case % 5];
        let mut text = String::from("addr,read,written\n");
        for _ in 0..12 + case / 100 {
            let burst = rng.random_range(1..4_u32) << rng.random_range(0..31);
            let [read, written] = [written ^ burst, written].map(|value| in_base(value, bases[1]));
            text +=
                &format!("{},{read},{written}\n", in_base(rng.random_range(0..1 << 20), bases[0]));
        }
        match read(&text) {
            Ok(log) => {
                let base = |column: usize| log.reading().columns[column].radix.unwrap() as u32;
                assert_eq!([base(0), base(1)], bases, "{text}");
            }
            Err(LogError::Line { fault: Fault::UnknownRadix { .. }, .. }) => refused += 1,
            Err(error) => panic!("{error} in\n{text}"),
        }
    }
    assert!(refused < 40, "{refused}");
}
