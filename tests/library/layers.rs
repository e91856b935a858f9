//! Imports point one way: no circle of files or of folders, and none through `lib.rs`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

type Module = Vec<String>;

/// The code of each module under `folder`, without its comments.
fn modules(folder: &Path, parent: &Module, found: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let is_parent = ["lib", "main", "mod"].contains(&name);
        let module = parent.iter().cloned().chain((!is_parent).then(|| name.into())).collect();
        if path.is_dir() {
            modules(&path, &module, found);
        } else {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            let code = code.take_while(|line| !line.starts_with("mod tests"));
            found.insert(module, Vec::from_iter(code).join("\n"));
        }
    }
}

/// Each module of a crate, beside each that it names by a path from `crate` or `super`.
fn imports(folder: &str) -> BTreeSet<(Module, Module)> {
    let mut code = BTreeMap::new();
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), &Vec::new(), &mut code);
    let mut imports = BTreeSet::new();
    for (from, text) in &code {
        // An indented `use super::…` is in a module inside the file.
        let text = text.replace("    use super::", "");
        for path in text.split(|char: char| !char.is_alphanumeric() && !"_:$".contains(char)) {
            if !path.starts_with("crate::") && !path.starts_with("super::") {
                continue;
            }
            let mut to = from.clone();
            for part in path.split("::") {
                match part {
                    "crate" => to.clear(),
                    "super" => drop(to.pop()),
                    _ => to.push(part.into()),
                }
            }
            while !code.contains_key(&to) {
                to.pop();
            }
            imports.insert((from.clone(), to));
        }
    }
    assert!(imports.len() > code.len(), "{folder}");
    imports
}

#[test]
fn each_layer_of_the_reader_uses_only_those_before_it() {
    let lines = include_str!("../../src/lib.rs").lines();
    let layers =
        Vec::from_iter(lines.filter_map(|line| line.split_once("mod ")?.1.strip_suffix(';')));
    let place = |module: &Module| layers.iter().position(|&layer| layer == module[0]).unwrap();
    for (from, to) in imports("src") {
        assert!(place(&to) <= place(&from), "{from:?} uses {to:?}");
    }
}

#[test]
fn every_query_is_compiled_for_slices_in_the_reader() {
    let (queries, list) =
        include_str!("../../src/queries/compiled.rs").split_once("\nimpl").unwrap();
    let names = Vec::from_iter(
        queries.split("\n    fn ").skip(1).filter_map(|rest| rest.split('(').next()),
    );
    assert!(names.contains(&"contains"));
    for name in names {
        assert!(list.contains(&format!("Queries>::{name} as")), "{name}");
    }
}

#[test]
fn no_files_or_folders_import_one_another_in_a_circle() {
    for folder in ["src", "encoder/src", "python/src", "capi/src"] {
        // An import counts between the two members of one folder that hold its ends.
        let mut left = BTreeSet::new();
        for (from, to) in imports(folder).into_iter().filter(|(from, to)| !to.starts_with(from)) {
            assert!(!from.starts_with(&to), "in {folder}, {from:?} imports through {to:?}");
            let depth = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            left.insert((from[..=depth].to_vec(), to[..=depth].to_vec()));
        }
        while !left.is_empty() {
            let users = BTreeSet::from_iter(left.iter().map(|(from, _)| from.clone()));
            let before = left.len();
            left.retain(|(_, to)| users.contains(to));
            assert!(left.len() < before, "in {folder}, a circle among {left:?}");
        }
    }
}
