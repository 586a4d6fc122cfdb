//! Compiles the examples of each library as a user would: in a crate that depends on it alone.
//!
//! A doctest sees every dependency of its crate, so it can pass although a copy of it would not compile.

use crate::workspace;
use anyhow::{Result, ensure};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

const TARGET: &str = "target/examples";
/// The package and the folder of each library. The user of one above `burst-codes` needs that too.
const LIBRARIES: [&[(&str, &str)]; 8] = [
    &[("burst-fields", "fields")],
    &[("burst-bch", "bch")],
    &[("burst-designs", "designs")],
    &[CORE],
    &[("burst-readers", "readers"), CORE],
    &[("burst-container", "container"), CORE],
    &[("burst-trials", "trials"), CORE],
    &[("burst-generate", "generate"), CORE],
];
const CORE: (&str, &str) = ("burst-codes", "burst-codes");

pub(crate) fn run() -> Result<()> {
    let target = workspace::root().join(TARGET);
    for dependencies in LIBRARIES {
        let (package, folder) = dependencies[0];
        let library = workspace::root().join("crates").join(folder);
        let user = target.join(package);
        fs::create_dir_all(user.join("src"))?;
        fs::copy(workspace::root().join("Cargo.lock"), user.join("Cargo.lock"))?;
        let programs = rust_files(&library.join("examples"))?;
        fs::write(user.join("Cargo.toml"), manifest(dependencies, &programs)?)?;
        fs::write(user.join("src/lib.rs"), documentation(&library)?)?;

        let cargo = |arguments: [&str; 2]| {
            let mut cargo = workspace::cargo();
            cargo
                .current_dir(&user)
                .args(arguments)
                .arg("--quiet")
                .arg("--target-dir")
                .arg(&target);
            workspace::output(&mut cargo)
        };
        cargo(["build", "--examples"])?;
        let printed = cargo(["test", "--doc"])?;
        let passed = |line: &str| {
            line.strip_prefix("test result: ok. ")?.split(' ').next()?.parse::<usize>().ok()
        };
        let doctests: usize = printed.lines().filter_map(passed).sum();
        ensure!(doctests > 0, "no example was found in the documentation of {package}");
        println!(
            "{package}: compiled {doctests} examples from the docs, and {} programs",
            programs.len()
        );
    }
    Ok(())
}

fn manifest(dependencies: &[(&str, &str)], programs: &[PathBuf]) -> Result<String> {
    let mut text = String::from(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n",
    );
    for (package, folder) in dependencies {
        writeln!(text, "{package}.path = \"../../../crates/{folder}\"")?;
    }
    for (index, program) in programs.iter().enumerate() {
        writeln!(text, "[[example]]\nname = \"example{index}\"\npath = {program:?}")?;
    }
    Ok(text)
}

/// A source file with an empty module for the README and for each source file, which has its docs.
fn documentation(library: &Path) -> Result<String> {
    let mut pages = vec![fs::read_to_string(library.join("README.md"))?];
    for file in rust_files(&library.join("src"))? {
        pages.push(doc_comments(&fs::read_to_string(file)?));
    }
    let mut source = String::new();
    for (index, page) in pages.iter().enumerate() {
        writeln!(source, "#[doc = {:?}]\npub mod page{index} {{}}", compiled_only(page))?;
    }
    Ok(source)
}

fn doc_comments(source: &str) -> String {
    let comment = |line: &str| {
        let text = ["///", "//!"].iter().find_map(|mark| line.trim_start().strip_prefix(mark));
        let text = text.unwrap_or_default();
        format!("{}\n", text.strip_prefix(' ').unwrap_or(text))
    };
    source.lines().map(comment).collect()
}

/// Marks each example in Rust as `no_run`, since the library's own tests run it.
fn compiled_only(page: &str) -> String {
    let mut is_inside = false;
    let marked = |line: &str| {
        is_inside ^= line.starts_with("```");
        let opens_rust = is_inside && matches!(line, "```" | "```rust");
        format!("{}\n", if opens_rust { "```no_run" } else { line })
    };
    page.lines().map(marked).collect()
}

fn rust_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    if folder.is_dir() {
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            files.extend(rust_files(&path)?);
            files.extend(Some(path).filter(|path| path.extension().is_some_and(|end| end == "rs")));
        }
    }
    files.sort();
    Ok(files)
}

#[test]
fn examples_in_rust_are_kept_and_not_run() {
    let source = "//! ```text\n//! a\n//! ```\nfn f() {\n    /// ```\n    /// b\n    /// ```\n";
    assert_eq!(compiled_only(&doc_comments(source)), "```text\na\n```\n\n```no_run\nb\n```\n");
}
