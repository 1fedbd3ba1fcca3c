//! Faults such as the back end could have, planted in what it wrote: the lockstep must see each.

use std::fs;
use std::process::Command;

use dotclock_sim::Video;
use dotclock_test_support::succeed;

use crate::compile;
use crate::pins::{Trace, verilated};
use crate::stimulus::Stimulus;

/// A name, what the back end writes, and what it then writes instead.
const FAULTS: [(&str, &str, &str); 3] = [
    ("rests too soon", "self.stirred = [true;", "self.stirred = [!is(0);"),
    ("adds a carry", ".wrapping_add(1u64)", ".wrapping_add(1 + is(1) as u64)"),
    ("compares the wrong way", " >= 80u64)", " >= 80 + is(2) as u64)"),
];

/// Runs the levels in a file, with one fault, and prints the outputs and the picture's pins.
const BENCH: &str = r#"
static FAULT: std::sync::OnceLock<String> = std::sync::OnceLock::new();
fn is(fault: u8) -> bool { FAULT.get().unwrap().as_bytes()[0] == b'0' + fault }
fn main() {
    FAULT.set(std::env::args().nth(1).unwrap());
    let (mut circuit, mut pins) = (Circuit::new(), Vec::new());
    for (number, words) in (0..).map_while(|number| std::fs::read(format!("{number}")).ok()).enumerate() {
        circuit.memory_mut(number)[..words.len()].copy_from_slice(&words);
    }
    for levels in std::fs::read("levels").unwrap().as_chunks().0 {
        circuit.set_inputs(u32::from_ne_bytes(*levels));
        circuit.dot_clock();
        pins.extend([circuit.outputs(), circuit.picture()].map(u32::to_ne_bytes).as_flattened());
    }
    std::io::Write::write_all(&mut std::io::stdout(), &pins).unwrap();
}"#;

#[test]
fn each_planted_fault_is_caught_and_the_same_bench_passes_without() {
    let mut source = dotclock_translated::NATIVE_SOURCE.to_owned();
    for (name, right, wrong) in FAULTS {
        assert!(source.contains(right), "there is no place for the fault that {name}");
        source = source.replace(right, wrong);
    }
    let folder = tempfile::tempdir().unwrap();
    let bench = compile(folder.path(), &(source + BENCH));

    let stimulus = Stimulus::random("z29", Video::Native, 200_000, 1);
    for (number, words) in stimulus.memories.iter().enumerate() {
        fs::write(folder.path().join(number.to_string()), words).unwrap();
    }
    let levels: Vec<u8> = stimulus.levels.iter().flat_map(|levels| levels.to_ne_bytes()).collect();
    fs::write(folder.path().join("levels"), levels).unwrap();

    let truth = verilated(&stimulus);
    let difference = |fault: usize| {
        let pins = succeed(Command::new(&bench).arg(fault.to_string()).current_dir(&folder)).stdout;
        let words: Vec<u32> = pins.as_chunks().0.iter().copied().map(u32::from_ne_bytes).collect();
        let mut trace = Trace::default();
        (trace.outputs, trace.samples) = words.chunks(2).map(|pair| (pair[0], pair[1])).unzip();
        trace.difference(&truth)
    };
    assert_eq!(difference(FAULTS.len()), None);
    for (fault, (name, ..)) in FAULTS.iter().enumerate() {
        assert!(difference(fault).is_some(), "a back end that {name} goes unnoticed");
    }
}
