//! The firmware's memories: what is free, and that the bound on the stack is true.

use dotclock_image::{Family, STACK_BYTES};
use dotclock_map::memory::{DATA_BYTES, PROGRAM_BYTES};
use dotclock_sim::{Options, Personality, Simulator};
use dotclock_test_support::{loads, stack};

/// What must stay free, so that a fault can always be mended.
const PROGRAM_RESERVE: usize = 4 * 1024;
const DATA_RESERVE: usize = 128;

#[test]
fn every_family_leaves_room_for_code_statics_and_stack() {
    for family in Family::all() {
        let (deepest, calls) = family.deepest_stack().unwrap();
        assert!(deepest + DATA_RESERVE <= STACK_BYTES, "{family:?}: {deepest} bytes in\n{calls}");
        let (program, statics) = (family.program_bytes(), family.static_bytes());
        assert!(program + PROGRAM_RESERVE <= PROGRAM_BYTES as usize, "{family:?}: {program}");
        assert!(
            STACK_BYTES + statics + DATA_RESERVE <= DATA_BYTES as usize,
            "{family:?}: {statics}"
        );
    }
}

#[test]
fn real_use_of_the_stack_comes_near_the_bound_and_never_passes_it() {
    for terminal in Personality::all() {
        let options = Options::default().set("terminal", terminal.name()).unwrap();
        let mut simulator = Simulator::power_on(&options.set("baud", "921600").unwrap()).unwrap();
        stack::paint(&mut simulator);
        simulator.settle().unwrap();
        for load in loads::worst(terminal).into_iter().chain(loads::waiting(terminal)) {
            simulator.send(&load.unit).unwrap();
        }
        simulator.type_keys("a<F1><Setup>b1<Shift-Setup>").unwrap();
        let (used, (bound, _)) =
            (stack::used(&mut simulator), Family::of(terminal).deepest_stack().unwrap());
        assert!((bound / 2..=bound).contains(&used), "{}: {used} of {bound}", terminal.name());
    }
}
