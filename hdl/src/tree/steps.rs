//! The statements of an `update` function, of the three kinds that the back ends take.

use rust_hdl::prelude::ast::{
    VerilogBlockOrConditional as Otherwise, VerilogExpression as Expression,
    VerilogStatement as Statement,
};

use super::Scope;

/// An `if`, `else if` or match arm. One without a test comes last.
pub type Arm<'a, Test> = (Option<Test>, Vec<Step<'a>>);

/// A statement. Of two assignments to one signal, the later holds.
pub enum Step<'a> {
    /// To a signal of the [`Scope`], or to a flip-flop's `d` or `clock`.
    Assign(&'a str, &'a Expression),
    /// The first arm whose test holds is taken, if any.
    Choose(Vec<Arm<'a, &'a Expression>>),
    /// The arm with this expression's value is taken, or else the last.
    Match(&'a Expression, Vec<Arm<'a, u64>>),
}

/// The steps of `block`.
pub fn steps<'a>(scope: &Scope, block: &'a [Statement]) -> Vec<Step<'a>> {
    let steps_of = |statement: &'a Statement| match statement {
        Statement::Assignment(Expression::Signal(target), value) => {
            vec![Step::Assign(target.trim_end_matches("$next"), value)]
        }
        Statement::If(_) => vec![Step::Choose(chain(scope, statement))],
        Statement::Match(choice) => {
            let arms = choice.cases.iter().enumerate().map(|(index, case)| {
                let name = &case.condition;
                // Rust has checked that the arms cover everything, so the last needs no test.
                let value = (index + 1 < choice.cases.len()).then(|| {
                    let value = scope.named_value(name);
                    value.unwrap_or_else(|| scope.refuse(format_args!("what is {name}?")))
                });
                (value, steps(scope, &case.block))
            });
            vec![Step::Match(&choice.test, arms.collect())]
        }
        Statement::Macro(block) => steps(scope, block),
        _ => scope.refuse(format_args!("cannot write {statement:?}")),
    };
    block.iter().flat_map(steps_of).collect()
}

fn chain<'a>(scope: &Scope, statement: &'a Statement) -> Vec<Arm<'a, &'a Expression>> {
    let Statement::If(conditional) = statement else { unreachable!("`else` leads to an `if`") };
    let mut arms = vec![(Some(&conditional.test), steps(scope, &conditional.then))];
    match &conditional.otherwise {
        Otherwise::Block(block) => arms.push((None, steps(scope, block))),
        Otherwise::Conditional(next) => arms.extend(chain(scope, next)),
        Otherwise::None => {}
    }
    arms
}
