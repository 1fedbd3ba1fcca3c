//! The docs against the tree: links lead somewhere, and each row of a terminal's page has a test.

use std::fs;
use std::path::{Path, PathBuf};

fn files(folder: &Path, ending: &str) -> Vec<(PathBuf, String)> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(files(&path, ending));
        } else if path.extension().is_some_and(|own| own == ending) {
            found.push((path.clone(), fs::read_to_string(path).unwrap()));
        }
    }
    found
}

#[test]
fn each_row_of_a_terminals_page_has_a_test_or_a_reason() {
    let sources: String =
        files(Path::new("tests"), "rs").into_iter().map(|(_, text)| text).collect();
    let pages = files(Path::new("docs"), "md");
    for terminal in dotclock_sim::Personality::all() {
        let page = pages
            .iter()
            .find(|(path, _)| path.ends_with(format!("terminals/{}.md", terminal.name())));
        assert!(
            page.is_some_and(|(_, text)| text.contains("| Test |")),
            "{terminal:?} has no table"
        );
    }
    for (path, text) in &pages {
        let lines: Vec<&str> = text.lines().collect();
        let tables = lines.split(|line| !line.starts_with('|'));
        for row in tables
            .filter(|table| table.first().is_some_and(|head| head.ends_with("| Test |")))
            .flat_map(|table| &table[2..])
        {
            let cell = row.trim_end_matches('|').rsplit('|').next().unwrap().trim();
            let names: Vec<&str> = cell.split('`').skip(1).step_by(2).collect();
            let is_test = |name: &&str| sources.contains(&format!("#[test]\nfn {name}()"));
            assert!(
                cell.starts_with("None: ") || !names.is_empty() && names.iter().all(is_test),
                "{path:?}: {row}"
            );
        }
    }
}

/// The anchor that GitHub gives a heading.
fn anchor(heading: &str) -> String {
    let kept = |letter: &char| letter.is_alphanumeric() || " -_".contains(*letter);
    let words = heading.trim_start_matches('#').trim().to_lowercase();
    words.chars().filter(kept).collect::<String>().replace(' ', "-")
}

#[test]
fn every_link_leads_to_a_file_and_its_heading() {
    let mut pages = files(Path::new("docs"), "md");
    pages.push(("README.md".into(), fs::read_to_string("README.md").unwrap()));
    for (path, text) in pages {
        let prose: String = text.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_heading = || {
                let page = fs::read_to_string(&target).unwrap();
                page.lines().any(|line| line.starts_with('#') && anchor(line) == wanted)
            };
            assert!(target.exists() && (wanted.is_empty() || has_heading()), "{path:?}: {link}");
        }
    }
}
