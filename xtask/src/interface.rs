//! Compares the libraries' public items with their listing at the last release.
//!
//! A listing has a line for each item and trait implementation, with its whole signature.

use crate::{codegen, workspace};
use anyhow::{Context, Result, ensure};
use regex::{Captures, Regex};
use std::collections::BTreeSet;
use std::fs;
use std::sync::LazyLock;

/// Holds `PACKAGE.txt` for each released library.
const LISTINGS: &str = "xtask/released";
const TARGET: &str = "target/interface";
/// Each package that re-exports released items, with the package that they have moved to.
const MOVES: [(&str, &str); 1] = [("burst-trials", "burst-readers")];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// At a release: after the check, record the present items of these packages as released
    #[arg(long, value_name = "PACKAGE", num_args = 1..)]
    record: Vec<String>,
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        let mut faults = Vec::new();
        for entry in fs::read_dir(workspace::root().join(LISTINGS))? {
            let path = entry?.path();
            let package = path.file_stem().context("a listing has no name")?.to_string_lossy();
            let released = without_foreign_modules(&fs::read_to_string(&path)?, &package);
            faults.extend(breaks(&released, &listing(&package)?));
            println!("{package}: compared {} released items", released.lines().count());
        }
        ensure!(faults.is_empty(), "programs for the release would break:\n{}", faults.join("\n"));

        let record =
            |package: &String| Ok((format!("{LISTINGS}/{package}.txt"), listing(package)?));
        codegen::write(self.record.iter().map(record).collect::<Result<_>>()?, false)
    }
}

/// A package's items, with those that it re-exports after a move as if they were its own.
fn listing(package: &str) -> Result<String> {
    let package_path = package.replace('-', "_");
    let mut lines = with_root_aliases(&own_lines(package)?, &package_path)?;
    for (_, home) in MOVES.iter().filter(|(from, _)| *from == package) {
        lines = with_reexports(&lines, &package_path, &own_lines(home)?, &home.replace('-', "_"))?;
    }
    Ok(lines.into_iter().collect())
}

/// Rustdoc names a type by its public module. This adds the same lines for its alias at the root.
fn with_root_aliases(lines: &BTreeSet<String>, package: &str) -> Result<BTreeSet<String>> {
    let at_root = Regex::new(&format!(r"pub (?:struct|enum) {package}::([A-Z]\w*)"))?;
    let names = lines.iter().filter_map(|line| Some(at_root.captures(line)?.get(1)?.as_str()));
    let names = Vec::from_iter(names).join("|");
    if names.is_empty() {
        return Ok(lines.clone());
    }
    let path = Regex::new(&format!(r"\b{package}::(?:[a-z_]+::)+({names})\b"))?;
    let aliased = |line: &String| path.replace_all(line, format!("{package}::$1")).into_owned();
    Ok(lines.iter().cloned().chain(lines.iter().map(aliased)).collect())
}

/// Rustdoc lists a re-export from another crate by its name alone. This adds its members.
fn with_reexports(
    lines: &BTreeSet<String>,
    package: &str,
    home_lines: &BTreeSet<String>,
    home: &str,
) -> Result<BTreeSet<String>> {
    let prefix = format!("pub use {package}::");
    let names: Vec<&str> =
        lines.iter().filter_map(|line| line.trim_end().strip_prefix(&prefix)).collect();
    let path = Regex::new(&format!(r"\b{home}::({})\b", names.join("|")))?;
    let renamed = |line: &String| path.replace_all(line, format!("{package}::$1")).into_owned();
    let members = home_lines.iter().filter(|line| path.is_match(line));
    Ok(lines.iter().chain(members).map(renamed).collect())
}

fn own_lines(package: &str) -> Result<BTreeSet<String>> {
    let mut rustdoc = workspace::cargo();
    rustdoc.args(["rustdoc", "--quiet", "--lib", "--all-features", "--package", package]);
    rustdoc.args(["--target-dir", TARGET, "--", "-Zunstable-options", "--output-format=json"]);
    // An old alias is hidden from the docs, but must keep working.
    rustdoc.arg("--document-hidden-items");
    // Rustdoc's JSON is not stable yet, and this lets a stable toolchain write it.
    workspace::output(rustdoc.env("RUSTC_BOOTSTRAP", "1"))?;

    let json = format!("{TARGET}/doc/{}.json", package.replace('-', "_"));
    let items = public_api::Builder::from_rustdoc_json(workspace::root().join(json))
        .omit_blanket_impls(true)
        .build()
        .context("cannot read rustdoc's JSON; a newer toolchain may need a newer `public-api`")?;
    let lines = items.items().map(|item| without_foreign_modules(&format!("{item}\n"), package));
    Ok(lines.filter(|line| !is_unstable_marker(line) && !is_missing_marker(line)).collect())
}

/// Rustdoc names a type of another of our crates by the private module that defines it, which may change.
fn without_foreign_modules(text: &str, package: &str) -> String {
    static PATH: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"\b(burst_[a-z]+)::(?:[a-z_]+::)+").expect("it is valid"));
    let shorten = |path: &Captures<'_>| {
        let is_own = path[1] == package.replace('-', "_");
        if is_own { path[0].into() } else { format!("{}::", &path[1]) }
    };
    PATH.replace_all(text, shorten).into_owned()
}

/// Stable programs cannot name these traits, and they come and go with the toolchain.
fn is_unstable_marker(line: &str) -> bool {
    let markers = ["Freeze", "UnsafeUnpin", "StructuralPartialEq"];
    markers.iter().any(|name| line.contains(&format!("core::marker::{name} for")))
}

/// Like `impl !Send for T`, which no program can rely on.
fn is_missing_marker(line: &str) -> bool {
    line.starts_with("impl") && line.contains(" !core::")
}

/// The released lines that are gone, and the new variants and fields of types that had a fixed set.
fn breaks(released: &str, present: &str) -> Vec<String> {
    let released: BTreeSet<&str> = released.lines().collect();
    let present: BTreeSet<&str> = present.lines().collect();
    let is_closed = |owner: &str| {
        let has_fields = released.iter().any(|line| owner_of_member(line) == Some(owner));
        released.contains(&*format!("pub enum {owner}"))
            || released.contains(&*format!("pub struct {owner}")) && has_fields
            || released.contains(&*format!("pub {owner}"))
    };
    let gone = released.difference(&present).map(|line| format!("gone or changed: {line}"));
    let added = present
        .difference(&released)
        .filter(|line| owner_of_member(line).is_some_and(is_closed))
        .map(|line| format!("added to an exhaustive type: {line}"));
    gone.chain(added).collect()
}

/// The type that a variant or field belongs to. Other items have a keyword before their path.
fn owner_of_member(line: &str) -> Option<&str> {
    let path = line.strip_prefix("pub ")?.split([' ', '(']).next()?;
    Some(path.rsplit_once("::")?.0)
}

#[test]
fn only_additions_that_no_program_can_notice_pass() {
    let released = "pub enum c::Closed\npub c::Closed::A\n\
        #[non_exhaustive] pub enum c::Open\npub c::Open::A\npub c::Open::A::x: u8\n\
        pub struct c::Plain\npub c::Plain::x: u8\npub fn c::f(u8) -> u8\n";
    let passes_with = |line: &str| breaks(released, &format!("{released}{line}")).is_empty();
    for line in ["", "pub c::Open::B(u8)", "pub fn c::Closed::g()"] {
        assert!(passes_with(line), "{line}");
    }
    for line in ["pub c::Closed::B(c::Open)", "pub c::Plain::y: u8", "pub c::Open::A::y: u8"] {
        assert!(!passes_with(line), "{line}");
    }
    let changed = breaks(released, &released.replace("-> u8", "-> u16"));
    assert_eq!(changed, ["gone or changed: pub fn c::f(u8) -> u8"]);
}

#[test]
fn only_the_modules_of_other_crates_may_change() {
    let line = without_foreign_modules("pub fn burst_a::log::f(burst_b::code::Code)", "burst-a");
    assert_eq!(line, "pub fn burst_a::log::f(burst_b::Code)");
}

#[test]
fn a_moved_item_counts_only_while_it_is_reexported() {
    let set = |text: &str| text.split_inclusive('\n').map(String::from).collect::<BTreeSet<_>>();
    let grouped = "pub struct a::m::Row\npub fn a::m::Row::f()\n";
    let has_alias =
        |text: &str| with_root_aliases(&set(text), "a").unwrap().contains("pub fn a::Row::f()\n");
    assert!(has_alias(&format!("{grouped}pub struct a::Row\n")) && !has_alias(grouped));

    let home = set("pub struct b::Log\npub fn b::Log::f()\npub struct b::Logger\n");
    let own = set("pub use a::Log\npub fn a::g(b::Log)\n");
    assert_eq!(
        with_reexports(&own, "a", &home, "b").unwrap(),
        set("pub use a::Log\npub fn a::g(a::Log)\npub struct a::Log\npub fn a::Log::f()\n")
    );
}
