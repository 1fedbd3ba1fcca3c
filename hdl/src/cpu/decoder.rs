//! The decode stage: RV32I's instruction formats.

use rust_hdl::prelude::*;

use super::compressed::CompressedDecoder;
use super::immediate::Immediate;
use super::operation::Kind;

/// Takes an instruction apart. All outputs follow the input without a clock.
#[derive(LogicBlock)]
pub struct Decoder {
    /// The 32 bits at the program counter. A compressed instruction is their lower half.
    pub instruction: Signal<In, Bits<32>>,
    /// The instruction's length: 1 or 2.
    pub halfwords: Signal<Out, Bits<2>>,
    /// What the execute stage is to do.
    pub kind: Signal<Out, Kind>,
    /// The specification's `funct3`: which ALU function, comparison or width.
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

    compressed: CompressedDecoder,
    i_type: Immediate,
    s_type: Immediate,
    b_type: Immediate,
    j_type: Immediate,
}

impl Default for Decoder {
    fn default() -> Self {
        assemble! {
            i_type: Immediate::signed(&[(31, &[11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0])]),
            s_type: Immediate::signed(&[(31, &[11, 10, 9, 8, 7, 6, 5]), (11, &[4, 3, 2, 1, 0])]),
            b_type: Immediate::signed(&[(31, &[12, 10, 9, 8, 7, 6, 5]), (11, &[4, 3, 2, 1, 11])]),
            j_type: Immediate::signed(&[
                (31, &[20, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 11]),
                (19, &[19, 18, 17, 16, 15, 14, 13, 12]),
            ]),
            .. instruction, halfwords, kind, function, alternate, rd, rs1, rs2, immediate,
               compressed
        }
    }
}

impl Logic for Decoder {
    #[hdl_gen]
    fn update(&mut self) {
        self.compressed.instruction.next = self.instruction.val();
        self.i_type.instruction.next = self.instruction.val();
        self.s_type.instruction.next = self.instruction.val();
        self.b_type.instruction.next = self.instruction.val();
        self.j_type.instruction.next = self.instruction.val();

        if self.instruction.val().get_bits::<2>(0) != 0b11 {
            self.halfwords.next = 1.into();
            self.kind.next = self.compressed.kind.val();
            self.function.next = self.compressed.function.val();
            self.alternate.next = self.compressed.alternate.val();
            self.rd.next = self.compressed.rd.val();
            self.rs1.next = self.compressed.rs1.val();
            self.rs2.next = self.compressed.rs2.val();
            self.immediate.next = self.compressed.immediate.val();
        } else {
            self.halfwords.next = 2.into();
            self.function.next = self.instruction.val().get_bits::<3>(12);
            self.alternate.next = false;
            self.rd.next = self.instruction.val().get_bits::<5>(7);
            self.rs1.next = self.instruction.val().get_bits::<5>(15);
            self.rs2.next = self.instruction.val().get_bits::<5>(20);
            self.immediate.next = self.i_type.value.val();
            match self.instruction.val().get_bits::<5>(2).index() {
                0b00000 => self.kind.next = Kind::Load,
                0b00100 => {
                    self.kind.next = Kind::ComputeImmediate;
                    self.alternate.next = self.instruction.val().get_bit(30)
                        && self.instruction.val().get_bits::<3>(12) == 0b101;
                }
                0b11000 => {
                    self.kind.next = Kind::Branch;
                    self.rd.next = 0.into();
                    self.immediate.next = self.b_type.value.val();
                }
                0b01000 => {
                    self.kind.next = Kind::Store;
                    self.rd.next = 0.into();
                    self.immediate.next = self.s_type.value.val();
                }
                0b01100 => {
                    self.kind.next = Kind::Compute;
                    self.alternate.next = self.instruction.val().get_bit(30);
                    // A multiply or a divide.
                    if self.instruction.val().get_bit(25) {
                        self.kind.next = Kind::Illegal;
                    }
                }
                // lui
                0b01101 => {
                    self.kind.next = Kind::ComputeImmediate;
                    self.function.next = 0.into();
                    self.rs1.next = 0.into();
                    self.immediate.next = self.instruction.val() & !bits::<32>(0xfff);
                }
                0b00101 => {
                    self.kind.next = Kind::AddToPc;
                    self.function.next = 0.into();
                    self.immediate.next = self.instruction.val() & !bits::<32>(0xfff);
                }
                0b11011 => {
                    self.kind.next = Kind::Jump;
                    self.immediate.next = self.j_type.value.val();
                }
                0b11001 => self.kind.next = Kind::JumpRegister,
                // fence: there is nothing to order.
                0b00011 => {
                    self.kind.next = Kind::ComputeImmediate;
                    self.rd.next = 0.into();
                }
                _ => self.kind.next = Kind::Illegal,
            }
        }
    }
}
