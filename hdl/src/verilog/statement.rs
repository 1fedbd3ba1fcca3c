//! Turns the statements of an `update` function into `assign`s and clocked blocks.

use super::expression::{identifier, signal, write};
use crate::tree::{Scope, Step};

/// An `if`, `else if` or match arm, with its test in Verilog. One without a test comes last.
type Arm<T> = (Option<String>, T);

/// The `assign` that gives `wire` its value.
pub fn continuous(scope: &Scope, steps: &[Step], wire: &str) -> String {
    let value = value_after(scope, steps, wire, None);
    let value = value.unwrap_or_else(|| scope.refuse(format_args!("{wire} may go unassigned")));
    format!("  assign {} = {value};\n", signal(scope, wire))
}

fn value_after(
    scope: &Scope,
    steps: &[Step],
    wire: &str,
    before: Option<String>,
) -> Option<String> {
    steps.iter().fold(before, |before, step| match step {
        Step::Assign(target, value) if *target == wire => {
            Some(write(scope, value, scope.signal_width(wire)))
        }
        _ => {
            let arms = arms(scope, step, |steps| value_after(scope, steps, wire, before.clone()));
            arms.into_iter().rfold(before, |rest, (test, value)| match test {
                Some(test) if value != rest => Some(format!("({test} ? {} : {})", value?, rest?)),
                _ => value,
            })
        }
    })
}

/// The arms of a step, if it has any, each with its `outcome`.
fn arms<T: Clone + PartialEq>(
    scope: &Scope,
    step: &Step,
    outcome: impl Fn(&[Step]) -> T,
) -> Vec<Arm<T>> {
    match step {
        Step::Assign(..) => Vec::new(),
        Step::Choose(arms) => (arms.iter())
            .map(|(test, steps)| (test.map(|test| write(scope, test, 1)), outcome(steps)))
            .collect(),
        Step::Match(subject, arms) => {
            let width = scope.width(subject);
            let subject = write(scope, subject, width);
            let test = |value| format!("({subject} == {width}'d{value})");
            let mut arms: Vec<_> =
                arms.iter().map(|(value, steps)| (value.map(test), outcome(steps))).collect();
            // No two of its tests hold at once, so an arm that does as the last one does can go.
            let last = arms.last().map(|(_, outcome)| outcome.clone());
            arms.retain(|(test, outcome)| test.is_none() || Some(outcome) != last.as_ref());
            arms
        }
    }
}

/// One `always` block for all of the module's flip-flops, which must share a clock.
pub fn clocked(scope: &Scope, steps: &[Step]) -> String {
    let mut clocks = Vec::new();
    for step in steps {
        if let Step::Assign(target, clock) = step
            && scope.flip_flop(target, "clock").is_some()
        {
            clocks.push(write(scope, clock, 1));
        }
    }
    if clocks.len() != scope.module.children.iter().filter(|child| child.is_flip_flop).count() {
        scope.refuse(format_args!("a flip-flop has no clock"));
    }
    clocks.dedup();
    match clocks.as_slice() {
        [] => String::new(),
        [clock] => {
            format!("  always @(posedge {clock}) begin\n{}  end\n", updates(scope, steps, 2))
        }
        _ => scope.refuse(format_args!("one module's flip-flops must share a clock")),
    }
}

fn updates(scope: &Scope, steps: &[Step], depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let mut text = String::new();
    for step in steps {
        if let Step::Assign(target, value) = step
            && let Some(flip_flop) = scope.flip_flop(target, "d")
        {
            let value = write(scope, value, scope.signal_width(&format!("{flip_flop}$q")));
            let name = identifier(flip_flop);
            // `dff_setup!` opens with "keep the value", which Verilog does unasked.
            if value != name || depth > 2 {
                text += &format!("{indent}{name} <= {value};\n");
            }
        }
        let mut arms = arms(scope, step, |steps| updates(scope, steps, depth + 1));
        while arms.pop_if(|(_, body)| body.is_empty()).is_some() {}
        for (index, (test, body)) in arms.iter().enumerate() {
            let otherwise = if index == 0 { "" } else { "else " };
            let test = test.as_ref().map_or(String::new(), |test| format!("if ({test}) "));
            text += &format!("{indent}{otherwise}{test}begin\n{body}{indent}end\n");
        }
    }
    text
}
