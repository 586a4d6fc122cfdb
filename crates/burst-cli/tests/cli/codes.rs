//! Planning, proving and exporting codes.

use crate::sandbox::{Sandbox, assert_has, expect, noise};
use burst_codes::Construction;
use serde_json::json;

#[test]
fn plan_lists_candidates_refusals_and_alternatives() {
    let sandbox = Sandbox::new();
    let plan = sandbox.json(0, "plan --construction linf");
    assert_has(&plan, json!({"cells": 4096, "data_bits": 4073, "check_bits": 23}));
    assert_has(&plan, json!({"patterns": 51347, "bound": 16}));
    let candidates = plan["candidates"].as_array().unwrap();
    assert!(candidates.iter().any(|c| c["construction"] == "linf-long" && c["check_bits"] == 19));
    assert_eq!(plan["alternatives"][0]["check_bits"], 25);
    assert_eq!(plan["alternatives"][1]["check_bits"], 90);
    let text = sandbox.run("plan");
    assert!(text.contains("linf-long-pow2, linf-pow2\n"));
    assert_eq!(text.matches("not a power of two").count(), 1);
    let again = sandbox.json(0, &format!("plan --code {}", plan["spec"].as_str().unwrap()));
    assert_eq!(again, plan);
}

#[test]
fn data_bits_finds_the_smallest_array() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.json(0, "plan --data-bits 64 --burst 2")["shape"], "72");
    let plan = sandbox.json(0, "plan --data-bits 256 --shape 4x_");
    let shorter =
        sandbox.json(0, &format!("plan --shape 4x{}", plan["cells"].as_u64().unwrap() / 4 - 1));
    assert!(plan["data_bits"].as_u64() >= Some(256) && shorter["data_bits"].as_u64() < Some(256));
    sandbox.fails(2, "plan --shape 4x_", "--data-bits");
    sandbox.fails(2, "plan --shape 4x4 --data-bits 9", "exactly one axis");
}

#[test]
fn every_construction_works_in_every_command() {
    let sandbox = Sandbox::with("in", noise(3000));
    let by_name = Construction::ALL.iter().map(|construction| match construction.name() {
        "l1-b3" => ("l1-b3", "--burst 3 --construction l1-b3".into()),
        name => (name, format!("--burst 2 --construction {}", name.to_uppercase())),
    });
    let own_blocks = ("straight-packing", String::from("--burst 3 --packing 0.1.2,2.3.4"));
    for (construction, choice) in by_name.chain([own_blocks]) {
        let code = format!("--shape 12×13 --model STRAIGHT {choice}");
        let plan = sandbox.json(0, &format!("plan {code}"));
        assert_eq!(plan["construction"], construction);
        let proof = sandbox.json(0, &format!("verify {code}"));
        assert_has(&proof, json!({"patterns": plan["patterns"], "failures": 0}));
        assert_eq!(sandbox.run(&format!("matrix {code}")).lines().count(), plan["check_bits"]);
        sandbox.run(&format!("simulate in {code}"));
        sandbox.run(&format!("encode in -fo a {code}"));
        sandbox.run("inject a -fo b");
        sandbox.run("decode b -fo out");
        assert_eq!(sandbox.read("out"), noise(3000));
    }
}

#[test]
fn huge_codes_are_sampled() {
    let (sandbox, code) = (Sandbox::new(), "--shape 1048576x1048576 --construction linf-long");
    sandbox.fails(2, &format!("verify {code}"), "--sample");
    sandbox.fails(2, &format!("matrix {code}"), "limit");
    assert_eq!(sandbox.json(0, &format!("verify {code} --sample 2000"))["patterns"], 2000);
}

#[test]
fn matrix_formats_agree_and_the_generator_is_orthogonal() {
    let sandbox = Sandbox::new();
    let numbers = |command: String| -> Vec<Vec<usize>> {
        let numbers_in = |line: &str| line.split(' ').map(|n| n.parse().unwrap()).collect();
        sandbox
            .run(&command)
            .lines()
            .filter(|line| !line.starts_with('%'))
            .map(numbers_in)
            .collect()
    };
    let [checks, generator] = ["", "--generator"].map(|kind| {
        let matrix = format!("matrix --shape 6x7 --burst 2 --construction linf {kind}");
        let text = sandbox.expect(0, &matrix).stdout;
        let rows: Vec<Vec<u8>> =
            text.chunks(43).map(|line| line[..42].iter().map(|c| c - b'0').collect()).collect();
        let npy = sandbox.expect(0, &format!("{matrix} --format npy")).stdout;
        assert!(npy.ends_with(&rows.concat()));

        let ones: Vec<_> = (0..rows.len() * 42)
            .filter(|i| rows[i / 42][i % 42] == 1)
            .map(|i| vec![i / 42 + 1, i % 42 + 1, 1])
            .collect();
        let mtx = numbers(format!("{matrix} --format mtx"));
        assert_eq!(mtx[0], [rows.len(), 42, ones.len()]);
        assert_eq!(mtx[1..], ones);

        let alist = numbers(format!("{matrix} --format alist"));
        assert_eq!(alist[0], [42, rows.len()]);
        assert_eq!([2, 3].map(|line| alist[line].iter().sum::<usize>()), [ones.len(); 2]);
        for one in &ones {
            assert!(alist[3 + one[1]].contains(&one[0]) && alist[45 + one[0]].contains(&one[1]));
        }
        rows
    });
    assert_eq!(checks.len() + generator.len(), 42);
    assert!(checks.iter().all(|h| {
        generator.iter().all(|g| h.iter().zip(g).map(|(a, b)| a * b).sum::<u8>() % 2 == 0)
    }));
}

#[test]
fn the_search_does_not_depend_on_the_threads() {
    let sandbox = Sandbox::new();
    let mut plan = sandbox.command("plan --shape 64x64 --burst 4");
    let [one, seven] = ["1", "7"].map(|threads| expect(0, plan.env("RAYON_NUM_THREADS", threads)));
    assert!(one.stdout == seven.stdout);
}

#[test]
fn a_pattern_file_reads_the_same_however_it_is_saved() {
    let (sandbox, plain) = (Sandbox::new(), "#.\n.#\n\n###\n");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let spec = |content: Vec<u8>| {
        sandbox.write("p", content);
        sandbox.json(0, "plan --shape 16x32 --patterns p")["spec"].clone()
    };
    let expected = spec(plain.into());
    assert!(expected.as_str().unwrap().contains("patterns=2x2/0.3,3/0.1.2"), "{expected}");
    let marked = "\u{feff}\r\n#.  \r\n.#\t\r\n \r\n\r\n###";
    for saved in [
        marked.into(),
        utf16(marked, u16::to_le_bytes),
        utf16(marked, u16::to_be_bytes),
        utf16(plain, u16::to_le_bytes),
    ] {
        assert_eq!(spec(saved), expected);
    }
    sandbox.write("p", "##\n\n#o\n");
    sandbox.fails(2, "plan --patterns p", "line 3");
    sandbox.fails(2, "plan --box 5x5", "would fit");
    let unsound = "cyclic:shape=64x64:model=linf:burst=3:poly=0x1002d";
    sandbox.fails(2, &format!("verify --code {unsound}"), "fails its proof");
}

#[test]
fn large_integers_have_an_exact_string_beside_them() {
    let sandbox = Sandbox::new();
    let plan = sandbox.json(0, "plan --shape 2147483647x2147483647 --burst 9 --construction linf");
    assert_eq!(plan["cells_exact"], "4611686014132420609");
    for (object, key) in
        [(&plan, "patterns"), (&plan, "data_bits"), (&plan["candidates"][0], "data_bits")]
    {
        assert_eq!(object[format!("{key}_exact")], object[key].to_string());
    }
    assert!(plan["patterns"].as_number().unwrap().as_u128() > Some(u64::MAX.into()));
}

#[test]
fn a_word_for_inverted_checks_is_as_long_as_it_must_be() {
    let plan = Sandbox::new().json(0, "plan --data-bits 57 --box 1 --invert");
    assert_has(&plan, json!({"cells": 64, "data_bits": 57}));
}
