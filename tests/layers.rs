//! The terminal logic's imports run one way, and no family of types uses another.

use std::fs;
use std::path::{Path, PathBuf};

const SOURCE: &str = "soft-core-fw/terminal/src";

/// Each module may use those of earlier layers, and no other.
const LAYERS: [&[&str]; 9] = [
    &["ascii", "decimal", "hardware", "queue"],
    &["flash", "keyboard", "screen", "settings"],
    &["machine"],
    &["shared"],
    &["families"],
    &["catalogue"],
    &["setup"],
    &["main_loop"],
    &["released"],
];

fn layer_of(name: &str) -> Option<usize> {
    // What the crate's root passes on from its modules.
    let module = match name {
        "Hardware" => "hardware",
        "Personality" => "settings",
        "ecma48" | "national" => "shared",
        "with_families" => "families",
        other => other,
    };
    LAYERS.iter().position(|layer| layer.contains(&module))
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|ending| ending == "rs")).collect()
}

/// The names that follow `crate::`, outside comments.
fn imports(code: &str) -> Vec<&str> {
    let name = |text: &'_ str| text.find(|c: char| !c.is_alphanumeric() && c != '_');
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list[..list.find('}').unwrap()].split(',').map(str::trim).collect(),
        None => vec![rest],
    });
    paths.map(|path| &path[..name(path).unwrap_or(path.len())]).filter(|n| !n.is_empty()).collect()
}

#[test]
fn each_module_uses_only_earlier_layers_and_no_family_another() {
    let mut checked = 0;
    for path in files(Path::new(SOURCE)).into_iter().filter(|path| !path.ends_with("src/lib.rs")) {
        let inside = path.strip_prefix(SOURCE).unwrap().with_extension("");
        let module = inside.iter().next().unwrap().to_str().unwrap();
        let own = layer_of(module).unwrap_or_else(|| panic!("{module} is in no layer"));
        let text = fs::read_to_string(&path).unwrap();
        let code: Vec<_> = text.lines().filter(|line| !line.trim().starts_with("//")).collect();
        let code = code.join("\n");
        for import in imports(&code) {
            let is_own = layer_of(import) == Some(own) && import == module && module != "families";
            assert!(
                is_own || layer_of(import).is_some_and(|it| it < own),
                "{path:?} uses {import}"
            );
            checked += 1;
        }
        if module == "families" {
            let is_root = path.ends_with("mod.rs") && inside.iter().count() == 3;
            let way_out = if is_root { "super::" } else { "super::super::" };
            assert!(!code.contains(way_out), "{path:?} reaches out of its family");
        }
    }
    assert!(checked > 300, "only {checked} imports were found");
}
