//! The design's logic as one graph of 64-bit values. Equal nodes are one, and constants are folded.

use std::collections::HashMap;

/// A node's number. Its operands have lower ones.
pub type Id = usize;

/// What a node makes of its operands.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Op {
    /// A constant.
    Number(u64),
    /// The flip-flop or input with this number.
    State(usize),
    /// One of Rust's operators, by its symbol. Arithmetic wraps, and a shift may be of any length.
    Binary(&'static str),
    /// Whether an odd number of bits is set.
    Parity,
    /// Of the subject, an arm for each of these values, and one for all others.
    Select(Vec<u64>),
    /// The word of this memory at an address.
    Read(usize),
    /// No value, but a change to a memory: at an address, these bits take those of the data.
    Write(usize, u64),
}

/// An operation and its operands.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Node {
    /// The operation.
    pub op: Op,
    /// Its operands.
    pub operands: Vec<Id>,
}

/// All nodes so far.
#[derive(Default)]
pub struct Graph {
    nodes: Vec<Node>,
    /// Above so many bits, each node's value is zero.
    widths: Vec<usize>,
    ids: HashMap<Node, Id>,
}

impl std::ops::Index<Id> for Graph {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id]
    }
}

/// The lowest `width` bits.
pub fn ones(width: usize) -> u64 {
    u64::MAX.unbounded_shr(64 - width as u32)
}

impl Graph {
    /// A node just as it is given.
    pub fn add(&mut self, op: Op, operands: Vec<Id>, width: usize) -> Id {
        *self.ids.entry(Node { op, operands }).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.widths.push(width.min(64));
            self.nodes.len() - 1
        })
    }

    /// How many nodes there are.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// How many bits a node's value can take.
    pub fn width(&self, id: Id) -> usize {
        self.widths[id]
    }

    /// A constant's value.
    pub fn value(&self, id: Id) -> Option<u64> {
        if let Op::Number(value) = self[id].op { Some(value) } else { None }
    }

    /// A constant.
    pub fn number(&mut self, value: u64) -> Id {
        self.add(Op::Number(value), Vec::new(), 64 - value.leading_zeros() as usize)
    }

    /// `left symbol right`.
    pub fn binary(&mut self, left: Id, symbol: &'static str, right: Id) -> Id {
        let (wide, narrow) = (self.width(left), self.width(right));
        let width = match (self.value(left), symbol, self.value(right)) {
            (Some(left), _, Some(right)) => return self.number(fold(left, symbol, right)),
            (Some(_), "&" | "|" | "^" | "+", None) => return self.binary(right, symbol, left),
            (_, "|" | "^" | "+" | "-" | "<<" | ">>", Some(0)) => return left,
            (_, "&", Some(mask)) if !mask & ones(wide) == 0 => return left,
            (_, "|", Some(mask)) if !mask & ones(wide) == 0 => return right,
            (_, "!=", Some(0)) if wide == 1 => return left,
            (_, "&" | "|", None) if left == right => return left,
            (_, "<<", Some(count)) => wide + count as usize,
            (_, ">>", count) => wide.saturating_sub(count.unwrap_or(0) as usize),
            (_, "&", _) => wide.min(narrow),
            (_, "|" | "^", _) => wide.max(narrow),
            (_, "+", _) => wide.max(narrow) + 1,
            (_, "-" | "*" | "<<", _) => 64,
            _ => 1,
        };
        match width {
            0 => self.number(0),
            _ => self.add(Op::Binary(symbol), vec![left, right], width),
        }
    }

    /// `left symbol value`.
    pub fn with_number(&mut self, left: Id, symbol: &'static str, value: u64) -> Id {
        let right = self.number(value);
        self.binary(left, symbol, right)
    }

    /// `width` bits of `whole`, from bit `lowest` up.
    pub fn bits(&mut self, whole: Id, lowest: Id, width: usize) -> Id {
        let shifted = self.binary(whole, ">>", lowest);
        self.with_number(shifted, "&", ones(width))
    }

    /// `if test { then } else { otherwise }`.
    pub fn choose(&mut self, test: Id, then: Id, otherwise: Id) -> Id {
        let is_bit = self.width(test) == 1;
        match (&self[test].op, &self[test].operands[..]) {
            _ if is_bit && (self.value(then), self.value(otherwise)) == (Some(1), Some(0)) => test,
            // Choices by a bit and by its inverse can then share a branch.
            (Op::Binary("^"), &[bit, one]) if is_bit && self.value(one) == Some(1) => {
                self.choose(bit, otherwise, then)
            }
            _ => self.select(test, &[0], &[otherwise, then]),
        }
    }

    /// The arm for the subject's value among `cases`, or else the last.
    pub fn select(&mut self, subject: Id, cases: &[u64], arms: &[Id]) -> Id {
        if let Some(value) = self.value(subject) {
            return arms[cases.iter().position(|&case| case == value).unwrap_or(cases.len())];
        }
        if arms.iter().all(|&arm| arm == arms[0]) {
            return arms[0];
        }
        let width = arms.iter().map(|&arm| self.width(arm)).max().unwrap_or(0);
        self.add(Op::Select(cases.to_vec()), [&[subject], arms].concat(), width)
    }
}

fn fold(left: u64, symbol: &str, right: u64) -> u64 {
    match symbol {
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        "&" => left & right,
        "|" => left | right,
        "^" => left ^ right,
        "<<" => left.unbounded_shl(right.min(64) as u32),
        ">>" => left.unbounded_shr(right.min(64) as u32),
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<" => (left < right).into(),
        "<=" => (left <= right).into(),
        ">" => (left > right).into(),
        ">=" => (left >= right).into(),
        _ => unreachable!("{symbol} is no operator"),
    }
}
