//! Immediates, described as the RISC-V specification draws them.

use rust_hdl::prelude::ast::{VerilogExpression as Expression, VerilogOp, VerilogStatement};
use rust_hdl::prelude::*;

/// Bits of an instruction from a given one downwards, and the bits of the immediate that they
/// become. `(12, &[5, 4])` reads like the specification's `imm[5:4]` under bits 12 and 11.
pub type Field = (usize, &'static [usize]);

/// Gathers an immediate from where its format has scattered it. This is only wiring.
#[derive(LogicBlock)]
pub struct Immediate {
    /// The instruction, with a compressed one in the lower half.
    pub instruction: Signal<In, Bits<32>>,
    /// Its immediate, extended to 32 bits.
    pub value: Signal<Out, Bits<32>>,
    _runs: Vec<Run>,
    /// Where the sign comes from, and the lowest bit that it fills.
    _sign: Option<(usize, usize)>,
}

/// Neighbouring bits that stay neighbours.
struct Run {
    from: usize,
    to: usize,
    length: usize,
}

impl Immediate {
    /// An immediate that is extended with zeros.
    pub fn unsigned(fields: &[Field]) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for &(highest, targets) in fields {
            for (from, &to) in (0..=highest).rev().zip(targets) {
                match runs.last_mut() {
                    Some(run) if (run.from, run.to) == (from + 1, to + 1) => {
                        *run = Run { from, to, length: run.length + 1 };
                    }
                    _ => runs.push(Run { from, to, length: 1 }),
                }
            }
        }
        Self { instruction: Signal::default(), value: Signal::default(), _runs: runs, _sign: None }
    }

    /// An immediate that is extended with its sign, which in every format is the first bit.
    pub fn signed(fields: &[Field]) -> Self {
        Self { _sign: Some((fields[0].0, fields[0].1[0])), ..Self::unsigned(fields) }
    }
}

impl Logic for Immediate {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        let binary =
            |left, operator, right| Expression::Binary(Box::new(left), operator, Box::new(right));
        let number = |value: usize| Expression::Literal(value.into());
        let bits = |from, length| {
            let instruction = Box::new(Expression::Signal("instruction".into()));
            let slice = Expression::Slice(instruction, length, Box::new(number(from)));
            Expression::Cast(Box::new(slice), 32)
        };
        let runs = self._runs.iter().map(|run| (bits(run.from, run.length), run.to));
        // Zero less the sign bit is all zeros or all ones.
        let sign =
            self._sign.map(|(from, to)| (binary(number(0), VerilogOp::Sub, bits(from, 1)), to));
        let value = (runs.chain(sign))
            .map(|(part, to)| binary(part, VerilogOp::Shl, number(to)))
            .fold(number(0), |all, part| binary(all, VerilogOp::BitOr, part));
        let target = Expression::Signal("value$next".into());
        Verilog::Combinatorial(vec![VerilogStatement::Assignment(target, value)])
    }
}
