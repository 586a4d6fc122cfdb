//! Generated files and matrices are streamed: they can be far larger than the memory.

use crate::sandbox::Sandbox;
use std::fs::File;
use std::io;
use std::os::unix::fs::symlink;
use std::process::Stdio;

/// About twice what the largest of these needs.
const MEMORY_BYTES: u64 = 64 << 20;

/// Runs the command within [`MEMORY_BYTES`], and counts the bytes on its standard output.
fn bytes_written(sandbox: &Sandbox, arguments: &str) -> u64 {
    let line = format!("ulimit -v {}; exec \"$0\" {arguments}", MEMORY_BYTES / 1024);
    let mut child = sandbox
        .shell(&line)
        // Each thread's stack would count against the limit.
        .env("RAYON_NUM_THREADS", "1")
        .stdout(Stdio::piped())
        .stderr(File::create(sandbox.path("messages")).unwrap())
        .spawn()
        .unwrap();
    let bytes = io::copy(&mut child.stdout.take().unwrap(), &mut io::sink()).unwrap();
    let status = child.wait().unwrap();
    assert!(status.success(), "{arguments}: {status}: {}", sandbox.text("messages"));
    bytes
}

/// The size of one of the files that `generate` writes, within [`MEMORY_BYTES`].
fn bytes_generated(file: &str, options: &str) -> u64 {
    let sandbox = Sandbox::new();
    symlink("/dev/stdout", sandbox.path(file)).unwrap();
    bytes_written(&sandbox, &format!("generate --lang sv -o . {options}"))
}

#[test]
fn a_matrix_can_be_larger_than_the_memory() {
    let code = "--construction linf --spare-bits 64";
    for matrix in [
        "--format txt --shape 1024x1024",
        "--format alist --shape 512x512",
        "--format mtx --shape 512x512",
        "--format npy --shape 100x100 --generator",
        "--format alist --shape 100x100 --generator",
    ] {
        let bytes = bytes_written(&Sandbox::new(), &format!("matrix {matrix} {code}"));
        assert!(bytes > MEMORY_BYTES, "{matrix}: {bytes}");
    }
}

#[test]
fn a_decoder_can_be_larger_than_the_memory() {
    let code = "--shape 64x64 --burst 13 --construction linf --spare-bits 64";
    let bytes = bytes_generated("burst_dec.sv", code);
    assert!(bytes > MEMORY_BYTES, "{bytes}");
}

#[test]
fn narrow_words_on_a_large_block_take_little_memory() {
    for (architecture, testbench) in [("stream", "stream_tb"), ("scrubber", "scrub_tb")] {
        let options = format!("--arch {architecture} --shape 512x512 --box 1 --word-bits 1");
        let bytes = bytes_generated(&format!("burst_{testbench}.sv"), &options);
        // The testbench holds at least two codewords, in hexadecimal.
        assert!(bytes > 2 * 512 * 512 / 4, "{architecture}: {bytes}");
    }
}

#[test]
fn wide_words_on_short_padded_rows_take_little_memory() {
    let code = "cyclic:shape=2x65536x2:box=1:poly=0x100001b:strides=196613,3,1";
    let options = format!("--arch scrubber --word-bits 4095 --code {code}");
    let bytes = bytes_generated("burst_scrub.sv", &options);
    // It has a mask for each row, each on a line of its own.
    assert!(bytes > 2 * 65536 * 100, "{bytes}");
}

#[test]
fn too_many_gaps_between_rows_are_refused() {
    let strides: Vec<String> = (0..22).rev().map(|axis| 3_u64.pow(axis).to_string()).collect();
    let (shape, strides) = (["2"; 22].join("x"), strides.join(","));
    let code = format!("cyclic:shape={shape}:box=1:poly=0x800000005:strides={strides}");
    // The first has too many masks, and the second too many bits in them.
    for word_bits in [4095, 1407] {
        let options = format!("--arch stream --word-bits {word_bits} --code {code}");
        Sandbox::new().fails(2, &format!("generate --lang sv -o . {options}"), "2^19 mask bits");
    }
}

#[test]
fn a_stream_that_is_not_whole_bytes_gets_a_note() {
    for (word_bits, has_note) in [(12, true), (16, false)] {
        let sandbox = Sandbox::new();
        let options = format!("--arch stream --word-bits {word_bits} --shape 72 --burst 2");
        let messages = sandbox.messages(0, &format!("generate --lang sv -o . {options}"));
        for text in [messages, sandbox.text("burst_stream_enc.sv")] {
            assert_eq!(text.contains("TDATA to be whole bytes"), has_note, "{text}");
        }
    }
}

#[test]
fn every_circuit_with_msb_says_which_layout_it_takes() {
    for (options, words) in [
        ("--arch stream --word-bits 32 --bit-order msb", Some("would miscorrect a memory image")),
        ("--arch stream --word-bits 12 --bit-order msb", Some("as in a memory image")),
        ("--arch scrubber --bit-order msb", Some("as in a memory image")),
        ("--bit-order msb", Some("as in a memory image")),
        ("--arch stream --word-bits 32", None),
    ] {
        let command = format!("generate --lang sv -o . --shape 72 --burst 2 {options}");
        let said = Sandbox::new().messages(0, &command);
        assert!(words.map_or(!said.contains("note"), |words| said.contains(words)), "{said}");
    }
}

#[test]
fn the_largest_blocks_get_their_circuits() {
    for (architecture, cells) in [("scrubber", (1 << 21) + 1), ("stream", 1 << 22)] {
        let options = format!("--arch {architecture} --shape {cells} --box 1");
        let report = Sandbox::new().json(0, &format!("generate --lang sv -o . {options}"));
        assert!(report["files"].to_string().contains("_tb.sv"), "{report}");
    }
}

#[test]
fn a_file_that_cannot_be_written_is_named_and_none_appears() {
    let sandbox = Sandbox::new();
    symlink("/dev/full", sandbox.path("burst_dec.sv")).unwrap();
    let generate = "generate --lang sv -o . --shape 72 --burst 2";
    sandbox.fails(2, generate, "cannot write ./burst_dec.sv: No space left");
    assert_eq!(sandbox.names(), ["burst_dec.sv"]);
}
