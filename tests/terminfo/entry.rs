//! The compiled entries, read back with `infocmp` and `tput`.

use std::fs;
use std::path::Path;
use std::process::Command;

use dotclock_sim::Personality;
use dotclock_test_support::{Pair, succeed};
use tempfile::TempDir;

pub fn source() -> String {
    let output = succeed(Command::new(env!("CARGO_BIN_EXE_dotclock")).arg("terminfo"));
    String::from_utf8(output.stdout).unwrap()
}

pub struct Database(TempDir);

impl Database {
    pub fn compile() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("source");
        fs::write(&file, source()).unwrap();
        let tic = succeed(Command::new("tic").args(["-x", "-o"]).args([folder.path(), &file]));
        assert_eq!(String::from_utf8_lossy(&tic.stderr), "", "tic has warnings");
        Self(folder)
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        Personality::all().map(|kind| {
            let name = format!("dotclock-{}", kind.name());
            let listing = succeed(self.tool("infocmp").args(["-x", "-1", &name])).stdout;
            let listing = String::from_utf8(listing).unwrap();
            let capabilities = listing.lines().filter_map(|line| line.strip_prefix('\t'));
            let capabilities = capabilities.map(|line| line.trim_end_matches(',').into()).collect();
            Entry { database: self, kind, name, capabilities }
        })
    }

    pub fn tool(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env("TERMINFO", self.path());
        command
    }
}

pub struct Entry<'a> {
    database: &'a Database,
    pub kind: Personality,
    pub name: String,
    /// As the source has them, such as `am` and `cr=\r`.
    capabilities: Vec<String>,
}

impl Entry<'_> {
    pub fn terminal(&self) -> Pair {
        Pair::new(self.kind.name())
    }

    /// The names of its string capabilities.
    pub fn strings(&self) -> impl Iterator<Item = &str> {
        self.capabilities.iter().filter_map(|each| Some(each.split_once('=')?.0))
    }

    pub fn has(&self, name: &str) -> bool {
        self.strings().any(|each| each == name) || self.capabilities.iter().any(|each| each == name)
    }

    /// The bytes of a script: text, and capabilities with their parameters in braces.
    pub fn expand(&self, script: &str) -> Vec<u8> {
        let expand = |(at, part): (usize, &str)| match at % 2 {
            0 => part.as_bytes().to_vec(),
            _ => {
                let mut tput = self.database.tool("tput");
                succeed(tput.args(["-x", "-T", &self.name]).args(part.split(' '))).stdout
            }
        };
        script.split(['{', '}']).enumerate().flat_map(expand).collect()
    }
}

/// The capabilities that a script uses.
pub fn names_in(script: &str) -> impl Iterator<Item = &str> {
    script.split('{').skip(1).filter_map(|rest| rest.split([' ', '}']).next())
}
