//! Writes the generated files, or checks that they are current.

use crate::{field_tables, workspace};
use anyhow::{Result, ensure};
use std::fs;

/// A path below the workspace root, and its content.
pub(crate) type Generated = (String, String);

pub(crate) fn run(check: bool) -> Result<()> {
    write(vec![field_tables::generate()?], check)
}

pub(crate) fn write(files: Vec<Generated>, check: bool) -> Result<()> {
    let mut stale = Vec::new();
    for (name, content) in files {
        let path = workspace::root().join(&name);
        if fs::read_to_string(&path).is_ok_and(|current| current == content) {
            continue;
        }
        if check {
            stale.push(name);
        } else {
            fs::write(&path, content)?;
            eprintln!("wrote {name}");
        }
    }
    ensure!(stale.is_empty(), "stale, regenerate without --check: {}", stale.join(", "));
    Ok(())
}
