//! Finds the cycles among sibling modules.
//!
//! A module depends on its sibling if anything inside it names an item that is defined inside the
//! sibling. A parent and its children may use each other. Method calls are not seen.

use super::source::{Modules, Segments};
use petgraph::{algo::tarjan_scc, graphmap::DiGraphMap};
use std::collections::BTreeMap;

/// Describes each cycle, and each import by a top module in `order` from a later one.
pub(super) fn faults(modules: &Modules, order: &[&str]) -> Vec<String> {
    let edges = edges(modules);
    let graph: DiGraphMap<&String, ()> = edges.keys().map(|(from, to)| (from, to)).collect();
    let mut faults = Vec::new();
    for mut cycle in tarjan_scc(&graph).into_iter().filter(|group| group.len() > 1) {
        cycle.sort();
        let inside =
            edges.iter().filter(|((from, to), _)| cycle.contains(&from) && cycle.contains(&to));
        let examples: String = inside.map(|(_, example)| example.as_str()).collect();
        faults.push(format!("a cycle among {cycle:?}:\n{examples}"));
    }
    let rank = |module: &str| order.iter().position(|name| module == format!("crate::{name}"));
    for ((from, to), example) in &edges {
        if rank(from).is_some() && rank(from) < rank(to) {
            faults.push(format!("an import against the order {order:?}:\n{example}"));
        }
    }
    faults
}

/// Each pair of siblings of which the first depends on the second, with a line that shows where.
fn edges(modules: &Modules) -> BTreeMap<(String, String), String> {
    let mut edges = BTreeMap::new();
    for (user, module) in modules {
        let resolved = |path: &Segments| resolve(modules, user, path, &[]);
        let imported = module.imports.iter().map(|import| resolved(&import.path));
        // Code never ends a path at a module, so such a word is a variable of the same name.
        let named = module.paths.iter().map(resolved).filter(|item| !modules.contains_key(item));
        for item in imported.chain(named) {
            let depth = user.iter().zip(&item).take_while(|(a, b)| a == b).count();
            let (Some(from), Some(to)) = (user.get(..=depth), item.get(..=depth)) else { continue };
            if !modules.contains_key(to) {
                continue;
            }
            let (from, to) = (from.join("::"), to.join("::"));
            let example =
                format!("  {from} -> {to}: {} names {}\n", module.file.display(), item.join("::"));
            edges.entry((from, to)).or_insert(example);
        }
    }
    edges
}

/// The lookups that are under way, each of a name in a module. Imports can refer to each other.
type Pending<'a> = [(&'a [String], &'a String)];

/// The full path of the module or item that `path` names in `scope`.
fn resolve(modules: &Modules, scope: &[String], path: &[String], pending: &Pending) -> Segments {
    let mut found = scope.to_vec();
    for name in path {
        match name.as_str() {
            // What follows an item is its member.
            _ if !modules.contains_key(&found) => break,
            "crate" => found.truncate(1),
            "super" => found.truncate(found.len() - 1),
            "self" => {}
            _ => match look_up(modules, &found, name, pending) {
                Some(item) => found = item,
                // A macro defines it, or another crate does. Either way it counts as this module's.
                None => found.push(name.clone()),
            },
        }
    }
    found
}

fn look_up(
    modules: &Modules,
    scope: &[String],
    name: &String,
    pending: &Pending,
) -> Option<Segments> {
    let module = modules.get(scope).filter(|_| !pending.contains(&(scope, name)))?;
    let own = [scope, std::slice::from_ref(name)].concat();
    if module.defined.contains(name) || modules.contains_key(&own) {
        return Some(own);
    }
    let pending = &[pending, &[(scope, name)]].concat();
    if let Some(import) = module.imports.iter().find(|import| import.name.as_ref() == Some(name)) {
        return Some(resolve(modules, scope, &import.path, pending));
    }
    let mut globs = module.imports.iter().filter(|import| import.name.is_none());
    globs.find_map(|glob| {
        look_up(modules, &resolve(modules, scope, &glob.path, pending), name, pending)
    })
}

#[cfg(test)]
mod tests {
    /// The faults of a crate in which `a` imports from `b`, and `b` has this text too.
    fn faults(in_b: &str, order: &[&str]) -> String {
        let folder = tempfile::tempdir().unwrap();
        let root = "mod a; mod b; mod c { use crate::a::A; } pub use a::{A as Alias, inner::*};
            pub struct Shared; fn run() { b::f() }";
        let a = "use crate::b::B; pub struct A; pub mod inner { pub fn deep() {} }";
        let b = format!("use anyhow::anyhow; pub struct B; pub fn f() {{}} {in_b}");
        for (name, text) in [("lib.rs", root), ("a.rs", a), ("b.rs", &b)] {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        let modules = crate::layers::source::read_crate(&folder.path().join("lib.rs")).unwrap();
        super::faults(&modules, order).concat()
    }

    #[test]
    fn every_way_to_name_an_item_closes_a_cycle() {
        for (text, item) in [
            ("use crate::{a::{self}};", "a"),
            ("pub use super::a::A;", "a::A"),
            ("fn g(_: Vec<crate::Alias>) {}", "a::A"),
            ("fn g() { assert!(x == crate::deep()) }", "a::inner::deep"),
            ("use super::*; fn g() { Alias::new() }", "a::A"),
            ("use crate::c;", "c"),
            ("use crate::a::FromMacro;", "a::FromMacro"),
        ] {
            let faults = faults(text, &[]);
            assert!(faults.contains(&format!("b.rs names crate::{item}\n")), "{text}: {faults}");
        }
    }

    #[test]
    fn tests_doc_links_variables_and_the_parent_close_no_cycle() {
        let text = "use super::*; /** [`crate::a::A`] */ fn g(a: Shared) { drop(a) }
            #[cfg(test)] mod tests { use crate::a::A; }";
        assert_eq!(faults(text, &["b", "a"]), "");
    }

    #[test]
    fn an_import_from_a_later_module_fails() {
        assert!(faults("", &["a", "b"]).contains("a.rs names crate::b::B"));
    }
}
