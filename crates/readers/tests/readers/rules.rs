//! Logs that are read by what the user states: rules, and the value written.

use crate::samples::{events, options};
use burst_readers::{Caution, Log, LogError, LogOptions, Rule};

fn stated(rules: &[&str], written: Option<&str>) -> LogOptions {
    let mut options = LogOptions::default();
    options.rules = rules.iter().map(|rule| rule.parse().unwrap()).collect();
    options.written = written.map(String::from);
    options
}

fn read(text: &str, rules: &[&str], written: Option<&str>) -> Result<Log, LogError> {
    Log::read(text.as_bytes(), &stated(rules, written))
}

#[test]
fn a_match_is_a_row_or_sets_roles_for_the_rows_that_follow() {
    let (word, bit) = (r"W(?<addr>\d+)", r"b(?<bit>\d+)");
    let one_event = vec![vec![(7, 1), (7, 2), (9, 3)]];
    let two_events = vec![vec![(7, 1), (7, 2)], vec![(9, 3)]];
    for (text, rules, expected) in [
        ("7/1 7/2\nidle\n9/3\n", &[r"(?<addr>\d+)/(?<bit>\d+)"][..], &one_event),
        ("W7\nb1\nb2\nW9\nb3\n", &[word, bit], &one_event),
        ("W7 b1 b2 W9 b3\n", &[bit, word], &one_event),
        ("b1 W7\nb2 W7\nb3 W9\n", &[word, bit], &one_event),
        ("W7\nb1\nb2\nW9\nb3\n", &[r"W(?<addr>\d+)|b(?<bit>\d+)"], &one_event),
        ("W7 m0x6\nW9 b3\n", &[word, bit, r"m(?<mask>\w+)"], &one_event),
        ("W7 b1\nA7 b2\nA9 b3\n", &[word, bit, r"A(?<address>\d+)"], &one_event),
        ("W7 b1\nRound 2\nW7 b2\nW9 b3\n", &[word, bit], &one_event),
        ("r7 c1 c2\nr9 c3\n", &[r"r(?<row>\d+)", r"c(?<col>\d+)"], &one_event),
        ("a=0x7 m=0x6\na=0x9 m=0x08\n", &[r"a=0x(?<addr>\w+) m=0x(?<mask>\w+)"], &one_event),
        ("225\n226\n291\n", &[r"(?<cell>\d+)"], &one_event),
        ("W7 b1 b2\nnext\nW9 b3\n", &[word, bit, "(?<Event>next)"], &two_events),
        ("W7\nb1 b2\nW9 b3\n", &[r"(?<event>W)(?<addr>\d+)", bit], &two_events),
        ("T4 W7 b1\nT5 W9 b3\nT4 W7 b2\n", &[word, bit, r"T(?<cycle>\d+)"], &two_events),
        ("K0 W7 b1 b2\nK1 W9 b3\n", &[word, bit, r"K(?<bank>\d+)"], &two_events),
    ] {
        let log = read(text, rules, None).unwrap_or_else(|error| panic!("{error} in\n{text}"));
        assert_eq!((&events(&log), log.reading().cautions()), (expected, vec![]), "{text}");
    }
}

#[test]
fn a_group_may_state_its_base_and_a_doubt_is_refused() {
    let text = "WD 2B BT 11\nWD 3C BT 12\n";
    let rule = |bit: &str| format!(r"WD (?<word>\w+) BT (?<{bit}>\w+)");
    let read = |bit| read(&format!("LA 5\n{text}"), &[r"LA (?<frame>\w+)", &rule(bit)], None);
    assert_eq!(events(&read("bit_hex").unwrap()), [[(5, 0x2b * 32 + 0x11), (5, 0x3c * 32 + 0x12)]]);
    assert!(read("bit").unwrap_err().to_string().contains("\"11\" could be decimal or hex"));
}

#[test]
fn what_rules_leave_out_is_reported() {
    let rules = [r"W(?<addr>\d+)", r"bit (?<bit>\d+)"];
    let log = read("W5\nW7\nbit 1 tries 4\nidle\nW9\n", &rules, None).unwrap();
    assert_eq!(log.reading().cautions(), [Caution::RecordsWithoutFlips(2)]);
    let dram = read("2 70 3\n", &[r"(?<dimm>\d+) (?<row>\d+) (?<col>\d+)"], None).unwrap();
    assert_eq!(dram.reading().cautions(), [Caution::PossibleWord("col".into())]);
    let marked = read("7 0x10\n", &[r"(?<addr>\d+) 0x(?<mask>\w+)"], None).unwrap();
    assert_eq!(events(&marked), [[(7, 4)]]);
    assert_eq!(log.reading().first_skipped, [4]);
    assert_eq!(log.reading().unused_numbers, [r#""tries 4""#]);
}

#[test]
fn a_value_set_long_before_the_first_row_still_counts() {
    let text = format!("fill 0xff\n{}7: 0xfe\n", "waiting\n".repeat(40_000));
    let rules = [r"fill (?<written>\w+)", r"(?<addr>\d+): (?<read>\w+)"];
    assert_eq!(events(&read(&text, &rules, None).unwrap()), [[(7, 0)]]);
}

#[test]
fn faulty_rules_and_rows_are_refused_with_their_cause() {
    for (rule, cause) in [
        (r"(?<addr>\w+", "unclosed group"),
        (r"(\w+)", "needs a named group"),
        (r"(?<colour>\w+)", "\"colour\" is none of"),
        (r"(?<addr>\w+) (?<address>\w+)", "two groups are the address"),
    ] {
        assert!(rule.parse::<Rule>().unwrap_err().to_string().contains(cause), "{rule}");
    }
    let (word, bit) = (r"W(?<addr>\w*)", r"b(?<bit>\w*)");
    let crowded = format!("W1{}", " b1".repeat(5000));
    for (text, rules, cause) in [
        ("W7\n", &[word][..], "the rules place no flip"),
        ("idle\n", &[word, bit], "it has no row"),
        ("b1\nW7\n", &[word, bit], "line 1: it lacks the address"),
        ("W7\nb1\nb\n", &[word, bit], "line 3: it lacks the bit number"),
        ("W7\nb1\nbq\n", &[word, bit], "line 3: \"q\" is no whole number"),
        ("W7 r1\nw0\n", &[word, r"r(?<read>\d)", r"w(?<written>\d)"], "lacks the value written"),
        (&format!("W{} b1", "0".repeat(2000)), &[word, bit], "group \"addr\" matches is too long"),
        (&crowded, &[word, bit], "line 1: it is above the limit of 4096 matches"),
    ] {
        let refusal = read(text, rules, None).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
    let mut both = options(32, Some("addr,bit"));
    both.rules = stated(&[word, bit], None).rules;
    assert!(matches!(Log::read(&b"W7 b1"[..], &both), Err(LogError::Rules(_))));
}

#[test]
fn the_value_written_may_be_stated_for_any_form() {
    for (text, rules) in [
        ("addr,read\n7,0xab\n", &[][..]),
        ("addr,data\n7,ab\n", &[]),
        ("7 0xab\n", &[]),
        ("addr,read,written\n7,171,170\n", &[]),
        ("addr,read,xor\n7,171,1\n", &[]),
        ("ERR addr=7 got=0xab\n", &[]),
        ("addr: 7\nread: 0xab\n", &[]),
        ("7 -> 0xab\n", &[r"(?<addr>\d+) -> (?<read>\w+)"]),
    ] {
        for written in ["0xaa", "aa", "0b10101010", "8'd170"] {
            assert_eq!(events(&read(text, rules, Some(written)).unwrap()), [[(7, 0)]], "{text}");
        }
    }
    let mut listed = options(8, Some("_,row,col,read"));
    listed.written = Some("0xfe".into());
    assert_eq!(events(&Log::read(&b"a,3,2,0xff\n"[..], &listed).unwrap()), [[(3, 16)]]);
    listed.written = None;
    assert!(matches!(Log::read(&b"a,3,2,0xff\n"[..], &listed), Err(LogError::Columns(_))));

    for (text, written, cause) in [
        ("addr,read\n7,0x54\n", "55", "\"55\" could be decimal or hexadecimal"),
        ("addr,read\n7,54\n", "0x55", "\"54\" could be decimal or hexadecimal"),
        ("addr,read\n7,0x54\n", "0x100000000", "does not fit"),
        ("addr,read\n7,0x54\n", "ones", "no whole number"),
        ("addr,read,written\n7,0x54,0x55\n", "0xaa", "line 2: its value written disagrees"),
        ("addr,mask\n7,0x1\n", "0xaa", "no column is the value read"),
    ] {
        let refusal = read(text, &[], Some(written)).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_refusal_drafts_a_rule_that_matches_the_rows() {
    let draft = |text: &str| {
        Log::read_or_suggest(text.as_bytes(), &LogOptions::default()).unwrap_err().rule
    };
    let text = "boot 2\n10:00:01 unit's addr 0x7 (ch_a) gave 0x3\n10:00:02 unit's addr 0x9 (ch_a) gave 0x4\n";
    let rule = draft(text).unwrap();
    assert_eq!(rule, r"addr (?<addr>\w+) \(ch_a\) gave (\w+)");
    let log = read(text, &[&rule.replace(r"(\w+)", r"(?<mask>\w+)")], None).unwrap();
    assert_eq!(events(&log), [[(7, 0), (7, 1), (9, 2)]]);

    assert_eq!(draft("p;q\n1;\"it's\";2\n").unwrap(), r"(\w+);.it.s.;(\w+)");
    assert_eq!(draft("addr,bit\n1,32\n"), None);
}
