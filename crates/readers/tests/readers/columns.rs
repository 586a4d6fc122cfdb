//! What holds for a whole column, and the cautions where its meaning is in doubt.

use crate::samples::{events, fault, options, read};
use burst_readers::{Caution, Fault, Log, LogError, Radix, Role};

fn read_as(text: &str, radix: Option<Radix>, columns: Option<&str>) -> Result<Log, LogError> {
    let mut options = options(32, columns);
    options.radix = radix;
    Log::read(text.as_bytes(), &options)
}

fn cautions(text: &str) -> Vec<Caution> {
    read(text).unwrap_or_else(|error| panic!("{error} in\n{text}")).reading().cautions()
}

#[test]
fn an_apostrophe_means_the_same_in_a_whole_column() {
    let hex = Some(Radix::Hexadecimal);
    for (text, radix, columns, flip) in [
        ("addr,read,written\n0x7,'d3333333,'53333333\n", None, None, (7, 31)),
        ("addr,read,written\n0x7,'b1000000,'31000000\n", hex, None, (7, 31)),
        ("addr,read,written\n0x7,'d3333332,'d3333333\n", hex, None, (7, 0)),
        ("0x7,'d332,'d333\n", None, Some("addr,read:hex,written:hex"), (7, 0)),
        ("addr,mask\n'd12,'00000004\n", hex, None, (0xd12, 2)),
        ("ERR addr=0x7 got='d3333333' exp='53333333'\n", None, None, (7, 31)),
        ("addr,read,written\n7,'d0,'d1\n8,'d00,'d00\n", hex, None, (7, 0)),
        // These are Verilog's.
        ("addr,read,written\n'd12,'d16,'d0\n", None, None, (12, 4)),
        ("addr,read,written\n1f,'b00000100,'b0\n", hex, None, (0x1f, 2)),
        ("addr,read,written\n7,'d4194304,32'h0\n", None, None, (7, 22)),
    ] {
        assert_eq!(events(&read_as(text, radix, columns).unwrap()), [[flip]], "{text}");
    }
    for text in ["addr,read,written\n7,'d3333332,'d3333333\n", "addr,mask\n'd12,'00000004\n"] {
        assert!(matches!(fault(read(text)), Fault::UnknownRadix { .. }), "{text}");
    }
}

#[test]
fn a_field_past_the_first_lines_must_fit_its_column() {
    let text = |first: &str, last: &str| format!("addr,mask\n{}7,{last}\n", first.repeat(20_000));
    let log = read(&text("1,'0000000a\n2,'000000c0\n", "'d0000000")).unwrap();
    assert_eq!(events(&log)[0][4..], [(7, 28), (7, 30), (7, 31)]);
    assert!(matches!(fault(read(&text("1,'d16\n", "'00000010"))), Fault::NoNumber(_)));
}

#[test]
fn other_marks_give_way_to_the_column_too() {
    let hex = Some(Radix::Hexadecimal);
    let flips = |text, radix, columns| events(&read_as(text, radix, columns).unwrap());
    assert_eq!(flips("addr,read,written\n7,0b000000,0a000000\n", hex, None), [[(7, 24)]]);
    assert_eq!(flips("addr,read,written\n7,0b000000,0f000000\n", None, None), [[(7, 26)]]);
    assert_eq!(flips("0b10,1\n", None, Some("addr:hex,bit")), [[(0xb10, 1)]]);
    assert_eq!(flips("addr,mask\n1f,0b100\n", hex, None), [[(0x1f, 2)]]);
    assert_eq!(flips("addr,mask\n1f,16.0\n", hex, None), [[(0x1f, 4)]]);
    // A data frame has made floats of hexadecimal digits.
    for (text, radix) in
        [("addr,read,written\n1,5d,55.0\n2,d5,55.0\n", None), ("addr,mask\n0x7,10.0\n", hex)]
    {
        assert!(matches!(fault(read_as(text, radix, None)), Fault::NotANumber { .. }), "{text}");
    }
}

#[test]
fn a_name_about_something_else_gets_no_role() {
    for name in [
        "channel_mask",
        "cpu mask",
        "irqMask",
        "byte_mask",
        "row_mask",
        "addr_xor",
        "enable_mask",
        "bankmask",
        "event_mask",
        "valid_bit",
        "stop_bit",
        "mask_count",
        "write_mask",
    ] {
        for text in [format!("addr,{name}\n0x7,0x6\n"), format!("ERR addr=0x7 {name}=0x6\n")] {
            assert!(matches!(fault(read(&text)), Fault::Roles(_)), "{text}");
        }
        let log = read(&format!("addr,{name},read,written\n0x7,0x6,0x1,0x0\n")).unwrap();
        assert_eq!(events(&log), [[(7, 0)]], "{name}");
    }
    let log = read("Error: pattern=0xff row=3 col=1 read=0xfe\n").unwrap();
    assert_eq!(events(&log), [[(3, 32)]]);
}

#[test]
fn a_name_that_may_mean_something_else_gets_a_caution() {
    for (header, name, role) in [
        ("addr,gate_mask", "gate_mask", Role::Mask),
        ("addr,data_mask", "data_mask", Role::Mask),
        ("virtual_addr,mask", "virtual_addr", Role::Address),
        ("addr,read,written,shot", "shot", Role::Cycle),
        ("addr,mask,settling time", "settling time", Role::Time),
    ] {
        let row = ["0x7", "0x1", "0", "1"][..header.split(',').count()].join(",");
        let expected = [Caution::DoubtfulName(name.into(), role)];
        assert_eq!(cautions(&format!("{header}\n{row}\n")), expected);
    }
    for header in ["failing SRAM address,error_mask", "word_addr_hex,read xor expected"] {
        assert_eq!(cautions(&format!("{header}\n0x7,0x1\n")), []);
    }
    assert_eq!(cautions("Addr [9:0] mask dut\n0x7 0x1 0\n"), [Caution::PossibleHeader(1)]);
}

#[test]
fn each_bank_or_device_is_a_memory_of_its_own() {
    for name in [
        "bank",
        "bank_group",
        "BankGroup",
        "bg",
        "ba",
        "rank",
        "channel",
        "ch",
        "pseudo channel",
        "die",
        "die_id",
        "chip",
        "stack",
        "DIMM",
        "slot",
        "socket",
        "host",
        "SLR",
        "csrow",
    ] {
        for text in [
            format!("cycle,{name},addr,bit\n1,0,7,2\n1,1,7,3\n2,1,7,2\n3,0,7,2\n"),
            [(1, 0, 2), (1, 1, 3), (2, 1, 2), (3, 0, 2)]
                .map(|(cycle, one, bit)| format!("cycle={cycle} {name}={one} addr=7 bit={bit}\n"))
                .concat(),
        ] {
            let log = read(&text).unwrap();
            assert_eq!(events(&log), [[(7, 2)], [(7, 3)], [(7, 2)], [(7, 2)]], "{text}");
            // Only the last flip is of a cell that has flipped before.
            assert_eq!((log.reading().recurring_flips, log.first_flips().flips().len()), (1, 3));
        }
    }
    let count = |text: &str| read(text).unwrap().reading().events;
    assert_eq!(count("ch1,ch,addr,bit\n121,1.21,7,2\n122,1.22,7,3\n"), 1);
    assert_eq!(
        count("Testing bank 0 rank 0\naddr=7 bit=2\nTesting bank 1 rank 0\naddr=7 bit=3\n"),
        2
    );
    assert!(
        fault(read("bank,addr,bit\n0,7,2\n,7,3\n")).to_string().contains("\"bank\" has no value")
    );
    let recurring = |text: &str| read(text).unwrap().reading().recurring_flips;
    assert_eq!(recurring("run,addr,bit\n1,7,2\n2,7,2\n"), 1);
    assert_eq!(recurring("addr,bit\n# DUT 1\n7,2\n# DUT 2\n7,2\n# DUT 1\n7,2\n"), 1);
    assert_eq!(events(&read("slot,addr,bit\n,7,2\nNA,7,3\n").unwrap()), [[(7, 2), (7, 3)]]);
}

#[test]
fn an_unknown_column_that_differs_within_a_burst_is_named() {
    let log = |name: &str, rows: &str| format!("cycle,{name},row,col,bit\n{rows}");
    let named = [Caution::PossibleMemory("quadrant".into())];
    assert_eq!(cautions(&log("quadrant", "1,0,70,3,2\n1,1,71,3,2\n")), named);
    assert_eq!(cautions(&log("quadrant", "1,NE,71,3,2\n1,SW,70,3,2\n")), named);
    assert_eq!(cautions("quadrant=0 addr=7 bit=1\nquadrant=1 addr=7 bit=2\n"), named);
    for [one, other] in [["0.0", "1.0"], ["10001", "10002"], ["DUT A", "DUT B"]] {
        assert_eq!(
            cautions(&log("quadrant", &format!("1,{one},70,3,2\n1,{other},70,3,3\n"))),
            named
        );
    }
    for (text, name) in [
        ("die_x,addr,bit\n0,7,1\n1,7,2\n", "die_x"),
        ("BANK0: FAIL addr=7 bit=1\nBANK1: FAIL addr=7 bit=2\n", "bank"),
        ("chip: left addr: 7 bit: 1\nchip: right addr: 7 bit: 2\n", "chip"),
    ] {
        assert_eq!(cautions(text), [Caution::PossibleMemory(name.into())]);
    }
    // The log is sorted by that column, and its first lines show only one value.
    let first: String = (0..20_000).map(|row| format!("{},0,{row},3,2\n", row / 2)).collect();
    assert_eq!(cautions(&log("quadrant", &(first + "0,1,1,3,3\n"))), named);

    for (name, rows) in [
        ("quadrant", "1,0,70,3,2\n2,1,71,3,2\n"),
        ("quadrant", "1,0,70,3,2\n1,1,900,3,2\n"),
        ("vdd", "1,1.1,70,3,2\n1,1.2,71,3,2\n"),
        ("temperature", "1,40,70,3,2\n1,41,71,3,2\n"),
        ("vdd_mV", "1,1100,70,3,2\n1,1101,71,3,2\n"),
        ("index", "1,0,70,3,2\n1,1,71,3,2\n"),
        ("note", "1,hot,70,3,2\n1,ok,71,3,2\n"),
    ] {
        assert_eq!(cautions(&log(name, rows)), [], "{name}: {rows}");
    }
}

#[test]
fn a_drams_column_is_not_taken_for_a_cell_in_silence() {
    for text in ["bank_group,row,col\n1,70,3\n", "UE on rank:0 bg:1 row:70 col:3\n"] {
        assert!(fault(read(text)).to_string().contains("\"col\" is a whole word"), "{text}");
    }
    for text in [
        "bank,row,col\n1,70,3\n",
        "bg,row,col\n1,70,3\n",
        "row,col,type\n70,3,UE\n",
        "row,col,data\n70,3,1\n71,3,0x54\n",
    ] {
        assert_eq!(cautions(text), [Caution::PossibleWord("col".into())], "{text}");
    }
    assert_eq!(cautions("chip,row,col\n1,70,3\n"), []);
    let stated = read_as("bg,row,col\n1,70,3\n", None, Some("bank,row,col")).unwrap();
    assert_eq!((events(&stated), stated.reading().cautions()), (vec![vec![(70, 3)]], vec![]));
}

#[test]
fn numbers_that_are_not_used_are_listed() {
    let log = read("worker 3 at 0x7f10(0x2c10) got=0x1 exp=0x0 retry 2\n").unwrap();
    assert_eq!(log.reading().unused_numbers, [r#""worker 3""#, r#""0x2c10""#, r#""retry 2""#]);
    let second = |first: &str, second: &str| [Caution::SecondAddress(first.into(), second.into())];
    assert_eq!(log.reading().cautions(), second("at", "0x2c10"));
    assert_eq!(cautions("addr: 0x7f10 [0x2c10]\nmask: 0x1\n"), second("addr", "0x2c10"));
    assert_eq!(cautions("addr,paddr,mask\n0x7f10,0x2c10,0x1\n"), second("addr", "paddr"));

    let late = "ERR addr=7 bit=1\n".repeat(20_000) + "ERR addr=7 bit=1 lane=4\n";
    assert_eq!(read(&late).unwrap().reading().unused_numbers, [r#""lane=4""#]);
    let whole = read("[1.50] ERR addr=0x1a exp=8'h0 got=16\n").unwrap();
    assert!(whole.reading().unused_numbers.is_empty());
}
