//! The command reference, from the command's own help.

use crate::codegen::{Generated, fill_section};
use crate::workspace;
use anyhow::{Context, Result};
use std::fmt::Write;
use std::process::Command;

pub(super) fn generate() -> Result<Generated> {
    let burst = workspace::burst(workspace::Profile::Dev)?;
    let help = |command: Option<&str>| -> Result<String> {
        // With no terminal attached, the text wraps the same everywhere.
        let mut burst = Command::new(&burst);
        let text = workspace::output(burst.args(command).arg("--help").env_remove("COLUMNS"))?;
        Ok(text.lines().map(|line| format!("{}\n", line.trim_end())).collect())
    };
    let overview = help(None)?;
    let (_, list) = overview.split_once("\nCommands:\n").context("the help lists no commands")?;
    let names = list.lines().map_while(|line| line.split_whitespace().next());
    let mut pages = format!("```text\n{overview}```\n");
    let mut code_options = None;
    for name in names.filter(|&name| name != "help") {
        let mut text = help(Some(name))?;
        // `fit` has a few code options of its own.
        if text.contains("--construction") {
            let start = text.find("\nCode:\n").context("the code options have no heading")?;
            let end = start + length_of_code_options(&text[start..]);
            code_options.get_or_insert(format!("{}\n", text[start..end].trim()));
            text.replace_range(start..end, "\nCode: see above\n\n");
        }
        write!(pages, "\n### burst {name}\n\n```text\n{text}```\n")?;
    }
    let code_options =
        format!("```text\n{}```\n", code_options.context("no command takes a code")?);
    fill_section("docs/commands.md", &[("code", code_options), ("commands", pages)])
}

/// The code options end at the first heading that does not start with "Code".
fn length_of_code_options(help: &str) -> usize {
    let is_inside = |line: &&str| line.starts_with([' ', '\n']) || line.starts_with("Code");
    help.split_inclusive('\n').take_while(is_inside).map(str::len).sum()
}
