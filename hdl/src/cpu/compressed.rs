//! The C extension: 16-bit forms of the commonest instructions, which shorten the firmware by over
//! a quarter.

use rust_hdl::prelude::*;

use super::immediate::Immediate;
use super::operation::Kind;

/// Takes a 16-bit instruction apart, into the same terms as [`super::decoder::Decoder`]. All
/// outputs follow the input without a clock.
#[derive(LogicBlock)]
pub struct CompressedDecoder {
    /// Only the lower half counts.
    pub instruction: Signal<In, Bits<32>>,
    /// What the execute stage is to do.
    pub kind: Signal<Out, Kind>,
    /// The `funct3` of the 32-bit instruction that this one stands for.
    pub function: Signal<Out, Bits<3>>,
    /// Subtract for add, or keep the sign in a right shift.
    pub alternate: Signal<Out, Bit>,
    /// The register for the result, or x0 if there is none.
    pub rd: Signal<Out, Bits<5>>,
    /// The first source register.
    pub rs1: Signal<Out, Bits<5>>,
    /// The second source register.
    pub rs2: Signal<Out, Bits<5>>,
    /// The immediate, extended to 32 bits.
    pub immediate: Signal<Out, Bits<32>>,

    /// The quadrant, and above it `funct3`.
    opcode: Signal<Local, Bits<5>>,
    // The two register fields, whole and in the short form that reaches x8 to x15.
    high: Signal<Local, Bits<5>>,
    low: Signal<Local, Bits<5>>,
    high_short: Signal<Local, Bits<5>>,
    low_short: Signal<Local, Bits<5>>,

    plain: Immediate,
    word: Immediate,
    stack_load: Immediate,
    stack_store: Immediate,
    stack_address: Immediate,
    stack_step: Immediate,
    jump: Immediate,
    branch: Immediate,
}

impl Default for CompressedDecoder {
    fn default() -> Self {
        assemble! {
            plain: Immediate::signed(&[(12, &[5]), (6, &[4, 3, 2, 1, 0])]),
            word: Immediate::unsigned(&[(12, &[5, 4, 3]), (6, &[2, 6])]),
            stack_load: Immediate::unsigned(&[(12, &[5]), (6, &[4, 3, 2, 7, 6])]),
            stack_store: Immediate::unsigned(&[(12, &[5, 4, 3, 2, 7, 6])]),
            stack_address: Immediate::unsigned(&[(12, &[5, 4, 9, 8, 7, 6, 2, 3])]),
            stack_step: Immediate::signed(&[(12, &[9]), (6, &[4, 6, 8, 7, 5])]),
            jump: Immediate::signed(&[(12, &[11, 4, 9, 8, 10, 6, 7, 3, 2, 1, 5])]),
            branch: Immediate::signed(&[(12, &[8, 4, 3]), (6, &[7, 6, 2, 1, 5])]),
            .. instruction, kind, function, alternate, rd, rs1, rs2, immediate, opcode, high, low,
               high_short, low_short
        }
    }
}

// The digits are grouped as the fields are.
#[allow(clippy::unusual_byte_groupings)]
impl Logic for CompressedDecoder {
    #[hdl_gen]
    fn update(&mut self) {
        self.plain.instruction.next = self.instruction.val();
        self.word.instruction.next = self.instruction.val();
        self.stack_load.instruction.next = self.instruction.val();
        self.stack_store.instruction.next = self.instruction.val();
        self.stack_address.instruction.next = self.instruction.val();
        self.stack_step.instruction.next = self.instruction.val();
        self.jump.instruction.next = self.instruction.val();
        self.branch.instruction.next = self.instruction.val();
        self.opcode.next = bit_cast::<5, 3>(self.instruction.val().get_bits::<3>(13)) << 2
            | bit_cast::<5, 2>(self.instruction.val().get_bits::<2>(0));
        self.high.next = self.instruction.val().get_bits::<5>(7);
        self.low.next = self.instruction.val().get_bits::<5>(2);
        self.high_short.next = self.high.val() & 7 | 8;
        self.low_short.next = self.low.val() & 7 | 8;

        // As c.addi has them.
        self.kind.next = Kind::ComputeImmediate;
        self.function.next = 0b000.into();
        self.alternate.next = false;
        self.rd.next = self.high.val();
        self.rs1.next = self.high.val();
        self.rs2.next = self.low.val();
        self.immediate.next = self.plain.value.val();

        match self.opcode.val().index() {
            // c.addi
            0b000_01 => {}
            // c.li
            0b010_01 => self.rs1.next = 0.into(),
            // c.slli
            0b000_10 => self.function.next = 0b001.into(),
            0b100_10 => {
                if self.low.val() != 0 {
                    // c.add, or c.mv
                    self.kind.next = Kind::Compute;
                    if !self.instruction.val().get_bit(12) {
                        self.rs1.next = 0.into();
                    }
                } else {
                    // c.jalr, or c.jr, or c.ebreak
                    self.kind.next = Kind::JumpRegister;
                    self.rd.next = bit_cast::<5, 1>(self.instruction.val().get_bits::<1>(12));
                    self.immediate.next = 0.into();
                    if self.high.val() == 0 {
                        self.kind.next = Kind::Illegal;
                    }
                }
            }
            // c.lwsp
            0b010_10 => {
                self.kind.next = Kind::Load;
                self.function.next = 0b010.into();
                self.rs1.next = 2.into();
                self.immediate.next = self.stack_load.value.val();
            }
            // c.swsp
            0b110_10 => {
                self.kind.next = Kind::Store;
                self.function.next = 0b010.into();
                self.rd.next = 0.into();
                self.rs1.next = 2.into();
                self.immediate.next = self.stack_store.value.val();
            }
            // c.lw
            0b010_00 => {
                self.kind.next = Kind::Load;
                self.function.next = 0b010.into();
                self.rd.next = self.low_short.val();
                self.rs1.next = self.high_short.val();
                self.immediate.next = self.word.value.val();
            }
            // c.sw
            0b110_00 => {
                self.kind.next = Kind::Store;
                self.function.next = 0b010.into();
                self.rd.next = 0.into();
                self.rs1.next = self.high_short.val();
                self.rs2.next = self.low_short.val();
                self.immediate.next = self.word.value.val();
            }
            // c.addi4spn. Without an immediate it is illegal, which catches a jump into zeros.
            0b000_00 => {
                self.rd.next = self.low_short.val();
                self.rs1.next = 2.into();
                self.immediate.next = self.stack_address.value.val();
                if self.instruction.val().get_bits::<8>(5) == 0 {
                    self.kind.next = Kind::Illegal;
                }
            }
            0b011_01 => {
                if self.high.val() == 2 {
                    // c.addi16sp
                    self.immediate.next = self.stack_step.value.val();
                } else {
                    // c.lui
                    self.rs1.next = 0.into();
                    self.immediate.next = self.plain.value.val() << 12;
                }
            }
            0b100_01 => {
                self.rd.next = self.high_short.val();
                self.rs1.next = self.high_short.val();
                self.rs2.next = self.low_short.val();
                if !self.instruction.val().get_bit(11) {
                    // c.srli, or c.srai
                    self.function.next = 0b101.into();
                    self.alternate.next = self.instruction.val().get_bit(10);
                } else if !self.instruction.val().get_bit(10) {
                    // c.andi
                    self.function.next = 0b111.into();
                } else {
                    // c.sub, c.xor, c.or, c.and
                    self.kind.next = Kind::Compute;
                    match self.instruction.val().get_bits::<2>(5).index() {
                        0b00 => self.alternate.next = true,
                        0b01 => self.function.next = 0b100.into(),
                        0b10 => self.function.next = 0b110.into(),
                        _ => self.function.next = 0b111.into(),
                    }
                }
            }
            _ => {
                if self.opcode.val() & 0b110_11 == 0b110_01 {
                    // c.beqz, or c.bnez
                    self.kind.next = Kind::Branch;
                    self.function.next = bit_cast::<3, 1>(self.instruction.val().get_bits::<1>(13));
                    self.rd.next = 0.into();
                    self.rs1.next = self.high_short.val();
                    self.rs2.next = 0.into();
                    self.immediate.next = self.branch.value.val();
                } else if self.opcode.val() & 0b011_11 == 0b001_01 {
                    // c.jal, or c.j
                    self.kind.next = Kind::Jump;
                    self.rd.next = bit_cast::<5, 1>(!self.instruction.val().get_bits::<1>(15));
                    self.immediate.next = self.jump.value.val();
                } else {
                    self.kind.next = Kind::Illegal;
                }
            }
        }
    }
}
