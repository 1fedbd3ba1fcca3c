//! Reads the few lines of Verilog in which a memory is written, so that it is described only once.
//!
//! It takes one array called `words`, and `always @(posedge …)` blocks with `if`, `else`, `begin`,
//! `<=`, `!`, `&&`, `||`, and bits picked by number. The words start as zeros, whatever `initial`
//! says: a simulator loads the images by itself.

use super::graph::{Id, Op, ones};
use super::netlist::{Instance, Memory, Netlist, Target, Update};

impl<'a> Netlist<'a> {
    /// Adds the memory that `text` describes.
    pub fn add_memory(&mut self, at: &Instance<'a>, text: &str) {
        let mut tokens: Vec<&str> = code(text).flat_map(tokens).collect();
        tokens.reverse();
        let memory = self.memories.len();
        let mut reader =
            Reader { netlist: self, at, tokens, memory, tests: Vec::new(), written: 0 };
        while !reader.tokens.is_empty() {
            reader.item();
        }
    }
}

/// The lines that count, where no macro is defined.
fn code(text: &str) -> impl Iterator<Item = &str> {
    let mut taken = Vec::new();
    text.lines().map(str::trim).filter(move |line| {
        match line.split(' ').next().unwrap_or_default() {
            word @ ("`ifdef" | "`ifndef") => taken.push(word == "`ifndef"),
            "`else" => taken.last_mut().into_iter().for_each(|branch| *branch = !*branch),
            "`endif" => _ = taken.pop(),
            "initial" | "integer" | "//" => {}
            _ => return !taken.contains(&false),
        }
        false
    })
}

fn tokens(line: &str) -> Vec<&str> {
    let (mut rest, mut tokens) = (line, Vec::new());
    while let Some(first) = rest.chars().next() {
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        let is_pair = ["<=", "&&", "||", "(*", "*)"].iter().any(|pair| rest.starts_with(pair));
        let (token, after) = rest.split_at(if is_pair { 2 } else { word.max(first.len_utf8()) });
        tokens.push(token);
        rest = after.trim_start();
    }
    tokens
}

struct Reader<'r, 'a> {
    netlist: &'r mut Netlist<'a>,
    at: &'r Instance<'a>,
    /// The next one is last.
    tokens: Vec<&'r str>,
    memory: usize,
    /// The `if`s round the present statement, and whether it is in the first branch of each.
    tests: Vec<(Id, bool)>,
    /// The bits of a word that some statement writes. No two may: their order is not kept.
    written: u64,
}

impl<'r> Reader<'r, '_> {
    /// An attribute, the declaration or a clocked block.
    fn item(&mut self) {
        if self.takes("(*") {
            while self.next() != "*)" {}
        } else if self.takes("reg") {
            let width = self.range().map_or(1, |(highest, _)| highest + 1);
            self.expect(&["words", "[", "0", ":"]);
            let words = self.number() + 1;
            self.expect(&["]", ";"]);
            let path = format!("{}words", self.at.prefix);
            self.netlist.memories.push(Memory { path, width, words });
        } else {
            self.expect(&["always", "@", "(", "posedge"]);
            let clock = self.expression();
            self.expect(&[")"]);
            self.statement(clock);
        }
    }

    fn statement(&mut self, clock: Id) {
        if self.takes("begin") {
            while !self.takes("end") {
                self.statement(clock);
            }
        } else if self.takes("if") {
            let test = self.operand();
            for is_first in [true, false] {
                if is_first || self.takes("else") {
                    self.tests.push((test, is_first));
                    self.statement(clock);
                    self.tests.pop();
                }
            }
        } else if self.takes("words") {
            self.write(clock);
        } else {
            self.set_output(clock);
        }
    }

    fn write(&mut self, clock: Id) {
        let address = self.address();
        let width = self.netlist.memories[self.memory].width;
        let (highest, lowest) = self.range().unwrap_or((width - 1, 0));
        let (data, mask) = (self.right_side(), ones(highest + 1) & !ones(lowest));
        if self.written & mask != 0 {
            self.at.scope.refuse(format_args!("two statements write the same bits of a word"));
        }
        self.written |= mask;
        let graph = &mut self.netlist.graph;
        let data = graph.with_number(data, "<<", lowest as u64);
        let write = graph.add(Op::Write(self.memory, mask), vec![address, data], 64);
        let nothing = graph.number(0);
        let value = self.under_tests(write, nothing);
        self.netlist.updates.push(Update { clock, target: Target::Memory(self.memory), value });
    }

    fn set_output(&mut self, clock: Id) {
        let name = self.next();
        let width = self.at.scope.signal_width(name);
        let state = self.netlist.state(format!("{}{name}", self.at.prefix), width);
        self.netlist.states[state].is_memory_output = true;
        let value = self.right_side();
        let value = self.netlist.graph.with_number(value, "&", ones(width));
        let target = Target::State(state);
        let earlier = self.netlist.updates.extract_if(.., |update| update.target == target).last();
        let before = earlier.map_or(self.netlist.states[state].id, |update| update.value);
        let value = self.under_tests(value, before);
        self.netlist.updates.push(Update { clock, target, value });
    }

    /// `value` if the present statement is reached, and else `otherwise`.
    fn under_tests(&mut self, value: Id, otherwise: Id) -> Id {
        self.tests.iter().rfold(value, |value, &(test, is_first)| match is_first {
            true => self.netlist.graph.choose(test, value, otherwise),
            false => self.netlist.graph.choose(test, otherwise, value),
        })
    }

    fn right_side(&mut self) -> Id {
        self.expect(&["<="]);
        let value = self.expression();
        self.expect(&[";"]);
        value
    }

    fn expression(&mut self) -> Id {
        self.joined("||", |reader| reader.joined("&&", Self::operand))
    }

    fn joined(&mut self, symbol: &'static str, part: fn(&mut Self) -> Id) -> Id {
        let mut all = part(self);
        while self.takes(symbol) {
            let sides = [all, part(self)];
            let [left, right] = sides.map(|side| self.netlist.graph.with_number(side, "!=", 0));
            all = self.netlist.operate(left, symbol, right);
        }
        all
    }

    fn operand(&mut self) -> Id {
        let whole = match self.next() {
            "!" => {
                let inner = self.operand();
                let is_set = self.netlist.graph.with_number(inner, "!=", 0);
                return self.netlist.graph.with_number(is_set, "^", 1);
            }
            "(" => {
                let inner = self.expression();
                self.expect(&[")"]);
                return inner;
            }
            "words" => {
                let (address, width) = (self.address(), self.netlist.memories[self.memory].width);
                self.netlist.graph.add(Op::Read(self.memory), vec![address], width)
            }
            name => self.netlist.signal(self.at, name),
        };
        let Some((highest, lowest)) = self.range() else { return whole };
        let from = self.netlist.graph.number(lowest as u64);
        self.netlist.graph.bits(whole, from, highest + 1 - lowest)
    }

    fn address(&mut self) -> Id {
        self.expect(&["["]);
        let address = self.expression();
        self.expect(&["]"]);
        address
    }

    /// The highest and lowest bit of `[7:0]` or `[3]`, if that comes next.
    fn range(&mut self) -> Option<(usize, usize)> {
        let highest = self.takes("[").then(|| self.number())?;
        let lowest = if self.takes(":") { self.number() } else { highest };
        self.expect(&["]"]);
        Some((highest, lowest))
    }

    fn number(&mut self) -> usize {
        let token = self.next();
        token.parse().unwrap_or_else(|_| self.refuse(token, "a number"))
    }

    fn takes(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| *next == token).is_some()
    }

    fn expect(&mut self, tokens: &[&str]) {
        for wanted in tokens {
            let token = self.next();
            if token != *wanted {
                self.refuse(token, &format!("`{wanted}`"));
            }
        }
    }

    fn next(&mut self) -> &'r str {
        self.tokens.pop().unwrap_or_else(|| self.refuse("endmodule", "more"))
    }

    fn refuse(&self, found: &str, wanted: &str) -> ! {
        let why =
            format_args!("a memory's Verilog has `{found}` where Rust's writer takes {wanted}");
        self.at.scope.refuse(why)
    }
}
