//! The modules that `generate` writes, with their parameters and ports, against those of a release.
//!
//! `tests/released/ports.txt` has the options of a request, and below them each module with its
//! parameters and ports, which are alike in all languages. Never change a line there: add to it.

use crate::released::released;
use crate::sandbox::Sandbox;

/// A range that depends on the scrubber's parameter is listed for each of these, as in `[0|0|1|3|4:0]`.
const BLOCKS: [u32; 5] = [1, 2, 3, 16, 17];

#[test]
fn released_modules_keep_their_ports_in_every_language() {
    let list = released("ports.txt");
    let lines: Vec<&str> = list.lines().collect();
    let requests: Vec<_> = lines.chunk_by(|_, next| next.starts_with(' ')).collect();
    assert!(requests.len() >= 18);
    for request in requests {
        let (options, pinned) = request.split_first().unwrap();
        assert_eq!(interfaces("systemverilog", options, read_verilog), pinned, "{options}");
        assert_eq!(interfaces("verilog", options, read_verilog), pinned, "{options}");
        // VHDL has no proof.
        if !options.contains("--proof") {
            assert_eq!(interfaces("vhdl", options, read_vhdl), pinned, "{options}");
        }
    }
}

/// The lines of the list for a request. `read` turns a line of source into one of the list.
fn interfaces(language: &str, options: &str, read: fn(&str) -> Option<String>) -> Vec<String> {
    let sandbox = Sandbox::new();
    let report = sandbox.json(0, &format!("generate --name ecc --lang {language} -o . {options}"));
    let files = report["files"].as_array().unwrap().iter();
    let text: String = files.map(|file| sandbox.text(file.as_str().unwrap())).collect();
    text.lines().filter_map(read).collect()
}

fn read_verilog(line: &str) -> Option<String> {
    let line = line.trim_end_matches([',', ';']);
    let name = line.rsplit(' ').next()?;
    let range = || range(between(line, "[", ":0]"));
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["module", module, ..] => Some(format!("  {module}")),
        ["parameter", _, name, "=", default] => Some(format!("    parameter {name} = {default}")),
        ["input", ..] => Some(format!("    in {name}{}", range())),
        ["output", ..] => Some(format!("    out {name}{}", range())),
        _ => None,
    }
}

fn read_vhdl(line: &str) -> Option<String> {
    let words = line.split([' ', '(', ')', ';']).filter(|word| !word.is_empty());
    match words.collect::<Vec<_>>()[..] {
        ["entity", entity, "is"] => Some(format!("  {entity}")),
        ["generic", name, ":", "positive", ":=", default] => {
            Some(format!("    parameter {name} = {default}"))
        }
        [name, ":", direction @ ("in" | "out"), "std_logic" | "std_logic_vector", ..] => {
            Some(format!("    {direction} {name}{}", range(between(line, "(", " downto 0)"))))
        }
        _ => None,
    }
}

fn between<'a>(text: &'a str, before: &str, after: &str) -> Option<&'a str> {
    Some(text.split_once(before)?.1.rsplit_once(after)?.0)
}

/// The range of a port with this highest bit. A single bit that is no vector has none.
fn range(highest_bit: Option<&str>) -> String {
    match highest_bit {
        None => String::new(),
        Some(formula) if formula.contains("BLOCKS") => {
            let with = |blocks: u32| evaluate(&formula.replace("BLOCKS", &blocks.to_string()));
            format!("[{}:0]", BLOCKS.map(|blocks| with(blocks).to_string()).join("|"))
        }
        Some(number) => format!("[{number}:0]"),
    }
}

/// The arithmetic in the ranges of both languages: the innermost brackets first.
fn evaluate(formula: &str) -> f64 {
    let Some(open) = formula.rfind('(') else { return evaluate_without_brackets(formula) };
    let (inner, after) = formula[open + 1..].split_once(')').unwrap();
    let before = formula[..open].trim_end_matches(|c: char| c.is_alphanumeric() || c == '$');
    let argument = evaluate_without_brackets(inner);
    let value = match &formula[before.len()..open] {
        "" | "real" | "integer" => argument,
        "abs" => argument.abs(),
        "ceil" => argument.ceil(),
        "log2" => argument.log2(),
        "$clog2" => argument.log2().ceil(),
        function => panic!("the test does not know the function {function}"),
    };
    evaluate(&format!("{before}{value}{after}"))
}

fn evaluate_without_brackets(formula: &str) -> f64 {
    let value = evaluate_without_brackets;
    if let Ok(number) = formula.trim().parse() {
        number
    } else if let Some((condition, choices)) = formula.split_once('?') {
        let (left, right) = condition.split_once('>').unwrap();
        let (then, otherwise) = choices.split_once(':').unwrap();
        value(if value(left) > value(right) { then } else { otherwise })
    } else if let Some((left, right)) = formula.rsplit_once('-') {
        value(left) - value(right)
    } else {
        let (left, right) = formula.split_once('*').expect(formula);
        value(left) * value(right)
    }
}
