//! Writes the generated files, or checks that they are current.

use crate::workspace;
use anyhow::{Context, Result, ensure};
use std::fs;

/// A path below the workspace root, and its content.
pub(crate) type Generated = (String, String);

/// A page with what stands between each `<!-- generated: NAME -->` and its `<!-- end -->` replaced.
pub(crate) fn fill_section(page: &str, sections: &[(&str, String)]) -> Result<Generated> {
    let mut text = fs::read_to_string(workspace::root().join(page))?;
    for (name, content) in sections {
        let marker = format!("<!-- generated: {name} -->\n");
        let start =
            text.find(&marker).with_context(|| format!("{page} has no {marker}"))? + marker.len();
        let length =
            text[start..].find("<!-- end -->").with_context(|| format!("{marker} has no end"))?;
        text.replace_range(start..start + length, content);
    }
    Ok((page.into(), text))
}

pub(crate) fn write(files: Vec<Generated>, check: bool) -> Result<()> {
    for (index, (name, _)) in files.iter().enumerate() {
        // The second text would undo the changes of the first.
        ensure!(files[..index].iter().all(|(other, _)| other != name), "{name} is generated twice");
    }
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

#[test]
fn a_page_has_one_writer() {
    let page = fill_section("docs/tables.md", &[]).unwrap();
    assert!(write(vec![page.clone()], true).is_ok());
    assert!(write(vec![page.clone(), page], true).is_err());
}
