//! From a log to a circuit: `beam`, `fit`, and the options of `replay`.

use crate::sandbox::{Sandbox, expect};

#[test]
fn three_commands_take_a_log_to_rtl_for_its_planted_shapes() {
    let planted = ["#.......#\n", ".#\n#.\n", "#\n#\n", "##\n.#\n"];
    let sandbox = Sandbox::with("planted.txt", planted.join("\n"));
    sandbox.run("beam -o run.csv --patterns planted.txt --row-bits 2080");

    let fit = sandbox.json(0, "fit run.csv --shape 16x32 -o shapes.txt --svg fit.svg");
    assert_eq!(fit["row_bits"], 2080);
    let shapes = sandbox.text("shapes.txt");
    assert!(planted.iter().all(|shape| shapes.contains(&format!("blocks\n{shape}"))), "{shapes}");
    assert!(sandbox.text("fit.svg").contains("interleaved SEC-DED"));

    let code = "--shape 16x32 --patterns shapes.txt";
    let verified = sandbox.json(0, &format!("verify {code}"));
    assert_eq!((&verified["spec"], &verified["failures"]), (&fit["spec"], &0.into()));
    let generated =
        sandbox.json(0, &format!("generate {code} --lang systemverilog --proof --name ecc -o rtl"));
    assert!(generated["spec"] == fit["spec"] && sandbox.path("rtl/ecc_proof.ys").is_file());

    // The same device in another run.
    sandbox.run("beam -o other.csv --patterns planted.txt --row-bits 2080 --seed 1");
    let other = sandbox.json(0, &format!("replay other.csv --row-bits 2080 {code}"));
    let corrected = |row: &serde_json::Value| row["corrected"].as_u64().unwrap();
    assert!(corrected(&other) > corrected(&other["baselines"][1]));
    assert!(corrected(&other) + 10 > other["blocks_hit"].as_u64().unwrap());
}

#[test]
fn what_was_understood_goes_to_standard_error() {
    let sandbox =
        Sandbox::with("log", "Run 4\nround,addr,volts,mask\n1,0x10,1.2,6\n2,0x10,1.2,0\n");
    assert_eq!(
        sandbox.messages(0, "replay log --shape 32 --burst 2 --json"),
        "log: 2 rows used (1 with no flip), 1 line skipped (1); 2 flips in 1 event\n  \
         words of 32 bits; columns from the header in line 2:\n    \
         1 \"round\": cycle\n    2 \"addr\": address, hexadecimal\n    \
         3 \"volts\": ignored\n    4 \"mask\": mask, decimal\n"
    );
}

#[test]
fn with_data_bits_a_word_is_the_data_of_a_codeword() {
    // The top bit of one word and the lowest of the next are in two codewords.
    let sandbox = Sandbox::with("log", "addr,mask\n0,0x8000000000000000\n1,0x5\n");
    let replay = |options: &str| {
        let report = sandbox.json(0, &format!("replay log {options}"));
        [report["blocks_hit"].as_u64().unwrap(), report["corrected"].as_u64().unwrap()]
    };
    assert_eq!(replay("--data-bits 64 --burst 2"), [2, 1]);
    assert_eq!(replay("--shape 72 --burst 2 --data-words"), [2, 1]);
    assert_eq!(replay("--data-bits 64 --burst 2 --word-bits 72"), [2, 1]);
    assert_eq!(replay("--shape 72 --burst 2 --word-bits 64"), [1, 0]);
    sandbox.fails(2, "replay log --data-bits 64 --burst 2 --word-bits 70", "do not make up");
}

#[test]
fn tiling_words_with_a_word_code_gets_a_caution() {
    let sandbox = Sandbox::with("log", "addr,mask\n0,0x1\n");
    let spec = sandbox.json(0, "plan --data-bits 32 --burst 2")["spec"].clone();
    let code = format!("--code {}", spec.as_str().unwrap());
    let is_cautioned = |options: &str| {
        sandbox.messages(0, &format!("replay log {options}")).contains("pass --data-words")
    };
    assert!(is_cautioned(&code) && is_cautioned("--shape 72 --burst 2 --word-bits 64"));
    assert!(!is_cautioned(&format!("{code} --data-words")));
    for options in ["--data-bits 32", "--shape 32", "--shape 4096", "--shape 4x32 --row-bits 64"] {
        assert!(!is_cautioned(&format!("{options} --burst 2")), "{options}");
    }
}

#[test]
fn a_byte_address_may_be_that_of_the_damaged_byte() {
    // The same cell under two addresses, and its neighbour.
    let sandbox = Sandbox::with("log", "addr,mask\n0x41,0x100\n0x40,0x180\n");
    let report = sandbox.json(0, "replay log --shape 32 --burst 2 --byte-addresses");
    assert_eq!([&report["blocks_hit"], &report["corrected"]], [1, 1]);
    assert_eq!(report["shapes"][0]["drawing"], "##\n");
    sandbox.write("log", "addr,mask\n0x42,0x100\n");
    sandbox.fails(2, "replay log --shape 32 --byte-addresses", "0x42 is no multiple");
}

#[test]
fn a_refusal_shows_a_rule_and_the_options_that_help() {
    let sandbox = Sandbox::with("log", "addr=0x10->0xab\n");
    sandbox.fails(2, "replay log --shape 32", r"--match 'addr=(?<addr>\w+)->(\w+)'");
    let replay = r"replay log --shape 32 --burst 2 --match =(?<addr>\w+)->(?<read>\w+)";
    assert_eq!(sandbox.json(0, &format!("{replay} --written 0xa8"))["flips"], 2);
    sandbox.fails(2, replay, "no column is the value written");
    sandbox.fails(2, &format!("{replay} --written 55"), "write it with 0x");
    sandbox.fails(2, &format!("{replay} --columns addr,mask"), "cannot be used with");
}

#[test]
fn the_recipes_of_the_manual_read_their_logs() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/logs.md");
    let page = std::fs::read_to_string(page).unwrap();
    let block = |recipe: &str, language: &str| {
        let (_, rest) = recipe.split_once(&format!("```{language}\n")).unwrap();
        rest.split_once("```").unwrap().0.to_owned()
    };
    let recipes: Vec<&str> = page.split("\n### ").skip(1).collect();
    assert_eq!(recipes.len(), 3);
    for (recipe, drawing) in recipes.into_iter().zip(["#\n", "##\n", "##\n"]) {
        let command = block(recipe, "sh");
        let mut arguments = Vec::new();
        for (index, part) in command.split('\'').enumerate() {
            match index % 2 {
                0 => arguments.extend(part.split_whitespace()),
                _ => arguments.push(part),
            }
        }
        let sandbox = Sandbox::with(arguments[2], block(recipe, "text"));
        let output = expect(0, sandbox.command("").args(&arguments[1..]).arg("--json"));
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(!said.contains("caution"), "{said}");
        let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!([&report["blocks_hit"], &report["corrected"]], [1, 1]);
        assert_eq!(report["shapes"][0]["drawing"], drawing);
    }
}

#[test]
fn fit_says_what_it_cannot_do_and_keeps_the_users_files() {
    let sandbox = Sandbox::new();
    sandbox.run("beam -o few.csv --strikes 5");
    sandbox.fails(2, "fit few.csv --shape 8x32 -o shapes", "too few");
    sandbox.run("beam -o lone.csv --singles 1");
    sandbox.fails(2, "fit lone.csv --shape 8x32 -o shapes", "no evidence");
    let fit = sandbox.json(0, "fit lone.csv --shape 8x32 --row-bits 1024");
    assert_eq!(fit["too_few_events"], true);

    let log = sandbox.read("lone.csv");
    sandbox.expect(2, "fit few.csv lone.csv --shape 32 -o lone.csv --force");
    sandbox.fails(2, "fit lone.csv --shape 32 -o same --svg same", "same file");
    assert_eq!(sandbox.names(), ["few.csv", "lone.csv"]);
    assert_eq!(sandbox.read("lone.csv"), log);
}

#[test]
fn failure_rates_come_for_our_code_and_each_baseline() {
    let sandbox = Sandbox::new();
    sandbox.run("beam -o run.csv");
    let mission = "--event-rate 1000FIT/Mbit --memory-bits 4Mi --scrub-interval 1h";
    for command in
        ["replay run.csv --shape 8x32 --burst 2 --row-bits 1024", "fit run.csv --shape 8x32"]
    {
        let report = sandbox.json(0, &format!("{command} {mission}"));
        let (rates, sec_ded) = (&report["failure_rates"], &report["baselines"][0]);
        assert_eq!(rates["codes"].as_array().unwrap().len(), 4);
        let share = sec_ded["detected"].as_f64().unwrap() / sec_ded["blocks"].as_f64().unwrap();
        let rate = rates["codes"][1]["uncorrectable"]["fit"].as_f64().unwrap();
        assert!((rate / (4000.0 * share) - 1.0).abs() < 1e-6);
        sandbox.fails(2, &format!("{command} --event-rate 1/day"), "--scrub-interval");
        let in_bytes = mission.replace("4Mi", "4MiB");
        sandbox.fails(2, &format!("{command} {in_bytes}"), "number of bits");
    }
}
