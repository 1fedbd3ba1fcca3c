//! The execute stage's arithmetic.

use rust_hdl::prelude::*;

/// Arithmetic, logic, shifts and comparisons, all without a clock.
#[derive(LogicBlock, Default)]
pub struct Alu {
    /// The first operand: `rs1`, or the instruction's address for `auipc`.
    pub left: Signal<In, Bits<32>>,
    /// The second operand: `rs2` or the immediate.
    pub right: Signal<In, Bits<32>>,
    /// `funct3`, of a computation for `result` and of a branch for `branch_taken`.
    pub function: Signal<In, Bits<3>>,
    /// Subtract for add, or keep the sign in a right shift.
    pub alternate: Signal<In, Bit>,
    /// The computation's result.
    pub result: Signal<Out, Bits<32>>,
    /// The operands meet the branch's condition.
    pub branch_taken: Signal<Out, Bit>,

    difference: Signal<Local, Bits<33>>,
    below: Signal<Local, Bit>,
    less: Signal<Local, Bit>,
    funnel: Signal<Local, Bits<63>>,
    distance: Signal<Local, Bits<5>>,
    shifted: Signal<Local, Bits<63>>,
}

impl Logic for Alu {
    #[hdl_gen]
    fn update(&mut self) {
        self.difference.next =
            bit_cast::<33, 32>(self.left.val()) - bit_cast::<33, 32>(self.right.val());
        self.below.next = self.difference.val().get_bit(32);
        self.less.next =
            self.below.val() ^ self.left.val().get_bit(31) ^ self.right.val().get_bit(31);

        // One right shifter serves both ways: to shift left by n, the operand is placed 31 bits
        // higher and shifted right by 31 - n.
        self.distance.next = self.right.val().get_bits::<5>(0);
        if !self.function.val().get_bit(2) {
            self.funnel.next = bit_cast::<63, 32>(self.left.val()) << 31;
            self.distance.next = !self.right.val().get_bits::<5>(0);
        } else if self.alternate.val() && self.left.val().get_bit(31) {
            self.funnel.next = !bit_cast::<63, 32>(!self.left.val());
        } else {
            self.funnel.next = bit_cast::<63, 32>(self.left.val());
        }
        self.shifted.next = self.funnel.val() >> self.distance.val();

        match self.function.val().index() {
            0b000 => {
                self.result.next = self.left.val() + self.right.val();
                if self.alternate.val() {
                    self.result.next = self.difference.val().get_bits::<32>(0);
                }
            }
            0b111 => self.result.next = self.left.val() & self.right.val(),
            0b110 => self.result.next = self.left.val() | self.right.val(),
            0b100 => self.result.next = self.left.val() ^ self.right.val(),
            0b010 => self.result.next = bit_cast::<32, 1>(self.less.val().into()),
            0b011 => self.result.next = bit_cast::<32, 1>(self.below.val().into()),
            _ => self.result.next = self.shifted.val().get_bits::<32>(0),
        }

        // The lowest bit of `funct3` negates a branch's condition.
        if !self.function.val().get_bit(2) {
            self.branch_taken.next =
                (self.left.val() == self.right.val()) ^ self.function.val().get_bit(0);
        } else if self.function.val().get_bit(1) {
            self.branch_taken.next = self.below.val() ^ self.function.val().get_bit(0);
        } else {
            self.branch_taken.next = self.less.val() ^ self.function.val().get_bit(0);
        }
    }
}
