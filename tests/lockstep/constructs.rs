//! Small designs: what the gateware does not use yet, and what the back end must refuse.

use std::process::Command;

use dotclock_hdl::rust::{Interface, write};
use dotclock_test_support::succeed;
use rust_hdl::prelude::*;

use crate::compile;

#[derive(LogicBlock, Default)]
struct Oddities {
    pub clock: Signal<In, Clock>,
    pub given: Signal<In, Bits<16>>,
    pub result: Signal<Out, Bits<32>>,
    left: DFF<Bits<16>>,
    right: DFF<Bits<16>>,
    sum: DFF<Bits<40>>,
    far: Signal<Local, Bits<40>>,
}

impl Logic for Oddities {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, left, right, sum);
        // Each needs the other's old value.
        self.left.d.next = self.right.q.val() ^ self.given.val();
        self.right.d.next = self.left.q.val();
        self.far.next = self.sum.q.val() >> self.given.val().get_bits::<7>(0);
        if self.left.q.val().xor() {
            self.sum.d.next = self.sum.q.val() - bit_cast::<40, 16>(self.given.val());
        } else if self.right.q.val().get_bit(self.given.val().get_bits::<4>(8).index()) {
            self.sum.d.next = !self.far.val() << 3;
        }
        self.result.next =
            self.sum.q.val().get_bits::<32>(8) ^ bit_cast::<32, 16>(self.left.q.val());
    }
}

fn interface() -> Interface<'static> {
    let mut interface = Interface::default();
    (interface.clocks, interface.inputs) = (&["clock"], &["given"]);
    interface.outputs = &[("result", &[("result", 0)])];
    interface
}

#[test]
fn odd_constructs_follow_arithmetic_however_the_flip_flops_are_divided() {
    let mut random = fastrand::Rng::with_seed(1);
    // An input that stays as it is lets the flip-flops come to rest.
    let given: Vec<u16> = (0..200).flat_map(|at| [random.u16(..) * (at % 3 / 2); 4]).collect();
    let (mut left, mut right, mut sum, mut expected) = (0u16, 0u16, 0u64, String::new());
    for &given in &given {
        if left.count_ones() % 2 == 1 {
            sum = sum.wrapping_sub(given.into());
        } else if right >> (given >> 8 & 15) & 1 == 1 {
            sum = !sum.unbounded_shr(u32::from(given) & 127) << 3;
        }
        (left, right, sum) = (right ^ given, left, sum % (1 << 40));
        expected += &format!("{}\n", sum >> 8 ^ u64::from(left));
    }

    let divisions: [&[&str]; 4] = [&[], &["sum"], &["left"], &["left", "right", "sum"]];
    let (mut modules, mut main) = (String::new(), String::new());
    for (number, resting) in divisions.into_iter().enumerate() {
        let mut interface = interface();
        interface.resting = resting;
        modules += &format!("mod m{number} {{ {} }}\n", write(Oddities::default(), &interface));
        main += &format!(
            "let mut circuit = m{number}::Circuit::new(); for given in {given:?} {{
             circuit.set_inputs(given); circuit.clock(); println!(\"{{}}\", circuit.result()); }}"
        );
    }
    let folder = tempfile::tempdir().unwrap();
    let program = compile(folder.path(), &format!("{modules} fn main() {{ {main} }}"));
    let results = String::from_utf8(succeed(&mut Command::new(program)).stdout).unwrap();
    assert!(results == expected.repeat(divisions.len()));
}

#[derive(LogicBlock)]
struct Written {
    pub clock: Signal<In, Clock>,
    pub given: Signal<In, Bits<16>>,
    pub result: Signal<Out, Bits<16>>,
    _text: &'static str,
}

impl Logic for Written {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        Verilog::Custom(self._text.to_owned())
    }
}

fn translate_verilog(_text: &'static str) {
    let (clock, given, result) = Default::default();
    write(Written { clock, given, result, _text }, &interface());
}

#[test]
#[should_panic(expected = "has `+` where")]
fn arithmetic_in_a_memory_is_refused() {
    translate_verilog("always @(posedge clock) result <= given + given;");
}

#[test]
#[should_panic(expected = "has `negedge` where")]
fn a_falling_edge_is_refused() {
    translate_verilog("always @(negedge clock) result <= given;");
}

#[test]
#[should_panic(expected = "the clock of result is none of the pins")]
fn a_clock_that_comes_from_logic_is_refused() {
    translate_verilog("always @(posedge given[0]) result <= given;");
}

#[derive(LogicBlock, Default)]
struct Ring {
    pub clock: Signal<In, Clock>,
    pub given: Signal<In, Bit>,
    pub result: Signal<Out, Bit>,
}

impl Logic for Ring {
    #[hdl_gen]
    fn update(&mut self) {
        self.result.next = self.given.val();
        self.result.next = !self.result.val();
    }
}

#[test]
#[should_panic(expected = "result is in a loop")]
fn a_wire_that_depends_on_itself_is_refused() {
    write(Ring::default(), &interface());
}
