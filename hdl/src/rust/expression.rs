//! Expressions as nodes, each cut to the width that it has in Verilog.

use rust_hdl::prelude::ast::{VerilogExpression as Expression, VerilogOp, VerilogOpUnary};

use super::graph::{Id, Op, ones};
use super::netlist::{Instance, Netlist};

impl<'a> Netlist<'a> {
    /// `expression` as a value of `width` bits.
    pub fn expression(&mut self, at: &Instance<'a>, expression: &Expression, width: usize) -> Id {
        if width > 64 {
            at.scope.refuse(format_args!("{expression:?} is over 64 bits"));
        }
        if let Some(value) = at.scope.value_within(expression, width) {
            return self.graph.number(value);
        }
        let own = Some(at.scope.width(expression)).filter(|&own| own > 0).unwrap_or(width);
        let uncut = self.uncut(at, expression, own);
        self.graph.with_number(uncut, "&", ones(own.min(width)))
    }

    fn uncut(&mut self, at: &Instance<'a>, expression: &Expression, width: usize) -> Id {
        match expression {
            Expression::Signal(path) => self.signal(at, path),
            Expression::Paren(inner) | Expression::Cast(inner, _) => {
                self.expression(at, inner, width)
            }
            Expression::Index(whole, lowest) | Expression::Slice(whole, _, lowest) => {
                let [whole, lowest] = [whole, lowest].map(|part| self.at_own_width(at, part));
                self.graph.binary(whole, ">>", lowest)
            }
            Expression::Unary(operator, inner) => self.unary(at, operator, inner, width),
            Expression::Binary(left, operator, right) => {
                self.binary(at, [left, right], operator, width)
            }
            _ => at.scope.refuse(format_args!("cannot write {expression:?}")),
        }
    }

    fn unary(
        &mut self,
        at: &Instance<'a>,
        operator: &VerilogOpUnary,
        inner: &Expression,
        width: usize,
    ) -> Id {
        use VerilogOpUnary::*;
        let width = if matches!(operator, Not | Neg) { width } else { at.scope.width(inner) };
        let (inner, zero) = (self.expression(at, inner, width), self.graph.number(0));
        match operator {
            Not => self.graph.with_number(inner, "^", ones(width)),
            Neg => self.graph.binary(zero, "-", inner),
            All => self.graph.with_number(inner, "==", ones(width)),
            Any => self.graph.binary(inner, "!=", zero),
            Xor => self.graph.add(Op::Parity, vec![inner], 1),
        }
    }

    fn binary(
        &mut self,
        at: &Instance<'a>,
        sides: [&Expression; 2],
        operator: &VerilogOp,
        width: usize,
    ) -> Id {
        use VerilogOp::*;
        let compared = at.scope.width(sides[0]).max(at.scope.width(sides[1]));
        let (symbol, width) = match operator {
            Shl => ("<<", width),
            Shr => (">>", width),
            Add => ("+", width),
            Sub => ("-", width),
            Mul => ("*", width),
            BitAnd => ("&", width),
            BitOr => ("|", width),
            BitXor => ("^", width),
            LogicalAnd => ("&&", 1),
            LogicalOr => ("||", 1),
            Eq => ("==", compared),
            Ne => ("!=", compared),
            Lt => ("<", compared),
            Le => ("<=", compared),
            Gt => (">", compared),
            Ge => (">=", compared),
        };
        let left = self.expression(at, sides[0], width);
        let right = match operator {
            Shl | Shr => self.at_own_width(at, sides[1]),
            _ => self.expression(at, sides[1], width),
        };
        self.operate(left, symbol, right)
    }

    /// `left symbol right`. The right side of `&&` or `||` is worked out only if it is needed.
    pub fn operate(&mut self, left: Id, symbol: &'static str, right: Id) -> Id {
        let [low, high] = [0, 1].map(|level| self.graph.number(level));
        match symbol {
            "&&" => self.graph.choose(left, right, low),
            "||" => self.graph.choose(left, high, right),
            _ => self.graph.binary(left, symbol, right),
        }
    }
}
