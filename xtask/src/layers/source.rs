//! Reads what each module of a crate defines, imports and names.

use anyhow::{Context, Result};
use proc_macro2::{TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, ItemMod, UseTree};

/// The segments of a path such as `crate::code::Code`.
pub(super) type Segments = Vec<String>;
/// The modules of a crate, by their paths from `crate`.
pub(super) type Modules = BTreeMap<Segments, Module>;

#[derive(Default)]
pub(super) struct Module {
    pub(super) file: PathBuf,
    pub(super) defined: BTreeSet<String>,
    pub(super) imports: Vec<Import>,
    /// The paths in its code, as they are written.
    pub(super) paths: BTreeSet<Segments>,
}

/// One leaf of a `use` tree.
pub(super) struct Import {
    /// The name that it brings into scope; a glob has none.
    pub(super) name: Option<String>,
    pub(super) path: Segments,
}

/// Reads the crate that has this root file, without its tests.
pub(super) fn read_crate(root: &Path) -> Result<Modules> {
    let mut modules = Modules::new();
    add(&mut modules, vec!["crate".into()], root, &root.with_file_name(""), &parse(root)?)?;
    Ok(modules)
}

fn parse(file: &Path) -> Result<Vec<Item>> {
    let items = || anyhow::Ok(syn::parse_file(&std::fs::read_to_string(file)?)?.items);
    items().with_context(|| format!("cannot read {}", file.display()))
}

/// Adds a module and all below it. The files of its children are in `folder`.
fn add(
    all: &mut Modules,
    path: Segments,
    file: &Path,
    folder: &Path,
    items: &[Item],
) -> Result<()> {
    let mut module = Module { file: file.into(), ..Module::default() };
    for item in items {
        let Item::Mod(ItemMod { attrs, ident, content, .. }) = item else {
            module.defined.extend(defined_name(item).map(ToString::to_string));
            module.visit_item(item);
            continue;
        };
        if is_test_only(attrs) {
            continue;
        }
        let path = [&path[..], &[ident.to_string()]].concat();
        let folder = folder.join(ident.to_string());
        if let Some((_, items)) = content {
            add(all, path, file, &folder, items)?;
        } else {
            let mod_rs = folder.join("mod.rs");
            let file = if mod_rs.exists() { mod_rs } else { folder.with_extension("rs") };
            add(all, path, &file, &folder, &parse(&file)?)?;
        }
    }
    all.insert(path, module);
    Ok(())
}

fn defined_name(item: &Item) -> Option<&syn::Ident> {
    match item {
        Item::Const(item) => Some(&item.ident),
        Item::Enum(item) => Some(&item.ident),
        Item::Fn(item) => Some(&item.sig.ident),
        Item::Macro(item) => item.ident.as_ref(),
        Item::Static(item) => Some(&item.ident),
        Item::Struct(item) => Some(&item.ident),
        Item::Trait(item) => Some(&item.ident),
        Item::Type(item) => Some(&item.ident),
        _ => None,
    }
}

fn is_test_only(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| {
        let is_on_test = attribute.parse_args::<syn::Ident>().is_ok_and(|word| word == "test");
        attribute.path().is_ident("test") || attribute.path().is_ident("cfg") && is_on_test
    })
}

impl Module {
    fn import(&mut self, tree: &UseTree, prefix: &[String]) {
        let extended = |last: &syn::Ident| match last.to_string() {
            last if last == "self" && !prefix.is_empty() => prefix.to_vec(),
            last => [prefix, &[last]].concat(),
        };
        let (name, path) = match tree {
            UseTree::Path(step) => return self.import(&step.tree, &extended(&step.ident)),
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(tree, prefix));
            }
            UseTree::Name(leaf) => (extended(&leaf.ident).pop(), extended(&leaf.ident)),
            UseTree::Rename(leaf) => (Some(leaf.rename.to_string()), extended(&leaf.ident)),
            UseTree::Glob(_) => (None, prefix.to_vec()),
        };
        self.imports.push(Import { name, path });
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        if !is_test_only(&item.attrs) {
            self.import(&item.tree, &[]);
        }
    }

    fn visit_item_fn(&mut self, item: &syn::ItemFn) {
        if !is_test_only(&item.attrs) {
            visit::visit_item_fn(self, item);
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.insert(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    /// The arguments of macros and attributes have no syntax tree, so this picks out their paths.
    fn visit_token_stream(&mut self, stream: &TokenStream) {
        let mut path = Segments::new();
        // The punctuation since the last word or group.
        let mut marks = String::new();
        for token in stream.clone() {
            match token {
                TokenTree::Punct(mark) => {
                    marks.push(mark.as_char());
                    continue;
                }
                TokenTree::Ident(word) if marks == "::" => path.push(word.to_string()),
                // After a dot stands a field or a method.
                TokenTree::Ident(word) if marks != "." => {
                    self.paths.insert(std::mem::replace(&mut path, vec![word.to_string()]));
                }
                TokenTree::Group(group) => self.visit_token_stream(&group.stream()),
                _ => {}
            }
            marks.clear();
        }
        self.paths.insert(path);
    }
}
