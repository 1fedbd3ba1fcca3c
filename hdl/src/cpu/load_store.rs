//! The alignment of narrow loads and stores.

use rust_hdl::prelude::*;

/// Moves bytes and halfwords between a register's low end and their place in a word.
#[derive(LogicBlock, Default)]
pub struct LoadStore {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// `funct3`: the width in the lower two bits, and above them "unsigned".
    pub function: Signal<In, Bits<3>>,
    /// The address within the word.
    pub offset: Signal<In, Bits<2>>,

    /// The value to store.
    pub from_register: Signal<In, Bits<32>>,
    /// That value in its place in the word, on the same clock.
    pub to_memory: Signal<Out, Bits<32>>,
    /// Which bytes of the word the store changes.
    pub lanes: Signal<Out, Bits<4>>,

    /// High for one clock as a load starts: `function` and `offset` are kept until its word comes.
    pub load: Signal<In, Bit>,
    /// The word that the last load read.
    pub from_memory: Signal<In, Bits<32>>,
    /// The wanted part of that word, extended to 32 bits, on the same clock.
    pub to_register: Signal<Out, Bits<32>>,

    load_function: DFF<Bits<3>>,
    load_offset: DFF<Bits<2>>,
    doubled: Signal<Local, Bits<32>>,
    half: Signal<Local, Bits<16>>,
    byte: Signal<Local, Bits<8>>,
}

impl Logic for LoadStore {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, load_function, load_offset);

        // A narrow value is repeated across the word, and the lanes pick its place.
        if self.function.val().get_bit(0) {
            self.doubled.next = self.from_register.val() & 0xffff;
            self.lanes.next = bits::<4>(0b0011) << (self.offset.val() & 2);
        } else {
            self.doubled.next =
                (self.from_register.val() & 0xff) << 8 | self.from_register.val() & 0xff;
            self.lanes.next = bits::<4>(0b0001) << self.offset.val();
        }
        self.to_memory.next = self.doubled.val() << 16 | self.doubled.val();
        if self.function.val().get_bit(1) {
            self.to_memory.next = self.from_register.val();
            self.lanes.next = 0b1111.into();
        }

        if self.load.val() {
            self.load_function.d.next = self.function.val();
            self.load_offset.d.next = self.offset.val();
        }
        self.half.next = self.from_memory.val().get_bits::<16>(0);
        if self.load_offset.q.val().get_bit(1) {
            self.half.next = self.from_memory.val().get_bits::<16>(16);
        }
        self.byte.next = self.half.val().get_bits::<8>(0);
        if self.load_offset.q.val().get_bit(0) {
            self.byte.next = self.half.val().get_bits::<8>(8);
        }
        if self.load_function.q.val().get_bit(1) {
            self.to_register.next = self.from_memory.val();
        } else if self.load_function.q.val().get_bit(0) {
            self.to_register.next = bit_cast::<32, 16>(self.half.val());
            if !self.load_function.q.val().get_bit(2) && self.half.val().get_bit(15) {
                self.to_register.next = !bit_cast::<32, 16>(!self.half.val());
            }
        } else {
            self.to_register.next = bit_cast::<32, 8>(self.byte.val());
            if !self.load_function.q.val().get_bit(2) && self.byte.val().get_bit(7) {
                self.to_register.next = !bit_cast::<32, 8>(!self.byte.val());
            }
        }
    }
}
