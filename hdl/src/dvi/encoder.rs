//! The TMDS code of DVI 1.0.
//!
//! Each bit of a level is chained to the one below it by XOR or by XNOR, whichever changes less
//! often, and bit 8 is high for XOR. The byte is then inverted if that brings the lane nearer to
//! as many ones as zeros, and bit 9 says so.

use rust_hdl::prelude::*;

use super::ones::Ones;

/// Makes one lane's symbols, one to a pixel.
#[derive(LogicBlock, Default)]
pub struct Encoder {
    /// The pixel clock.
    pub clock: Signal<In, Clock>,
    /// High within the picture, where `level` is sent. Outside it, `control` is.
    pub active: Signal<In, Bit>,
    /// The brightness of this lane's colour.
    pub level: Signal<In, Bits<8>>,
    /// The control bits C1 and C0.
    pub control: Signal<In, Bits<2>>,
    /// The symbol for the inputs of two clocks before, straight from flip-flops.
    pub symbol: Signal<Out, Bits<10>>,

    level_ones: Ones,
    by_twos: Signal<Local, Bits<8>>,
    by_fours: Signal<Local, Bits<8>>,
    xor_chain: Signal<Local, Bits<8>>,
    chained: DFF<Bits<8>>,
    by_xor: DFF<Bit>,
    was_active: DFF<Bit>,
    last_control: DFF<Bits<2>>,

    chained_ones: Ones,
    /// The disparity of `chained`: its ones less its zeros, halved, in two's complement.
    excess: Signal<Local, Bits<5>>,
    /// The running disparity of all that was sent, in the same form.
    balance: DFF<Bits<5>>,
    invert: Signal<Local, Bit>,
    flag: Signal<Local, Bits<10>>,
    sent: DFF<Bits<10>>,
}

impl Logic for Encoder {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, chained, by_xor, was_active, last_control, balance, sent);
        self.symbol.next = self.sent.q.val();

        // Shifting by 1, 2 and 4 XORs each bit with all below it. The XNOR chain is the XOR chain
        // with its odd bits inverted.
        self.level_ones.byte.next = self.level.val();
        self.by_twos.next = self.level.val() ^ self.level.val() << 1;
        self.by_fours.next = self.by_twos.val() ^ self.by_twos.val() << 2;
        self.xor_chain.next = self.by_fours.val() ^ self.by_fours.val() << 4;
        if self.level_ones.count.val() > 4
            || self.level_ones.count.val() == 4 && !self.level.val().get_bit(0)
        {
            self.chained.d.next = self.xor_chain.val() ^ 0xaa;
            self.by_xor.d.next = false;
        } else {
            self.chained.d.next = self.xor_chain.val();
            self.by_xor.d.next = true;
        }
        self.was_active.d.next = self.active.val();
        self.last_control.d.next = self.control.val();

        self.chained_ones.byte.next = self.chained.q.val();
        self.excess.next = bit_cast::<5, 4>(self.chained_ones.count.val()) - 4;
        if self.balance.q.val() == 0 || self.excess.val() == 0 {
            self.invert.next = !self.by_xor.q.val();
        } else {
            self.invert.next = self.balance.q.val().get_bit(4) == self.excess.val().get_bit(4);
        }
        self.flag.next = bit_cast::<10, 1>(self.by_xor.q.val().into()) << 8;

        if !self.was_active.q.val() {
            self.balance.d.next = 0.into();
            match self.last_control.q.val().index() {
                0 => self.sent.d.next = 0b11_0101_0100.into(),
                1 => self.sent.d.next = 0b00_1010_1011.into(),
                2 => self.sent.d.next = 0b01_0101_0100.into(),
                _ => self.sent.d.next = 0b10_1010_1011.into(),
            }
        } else if self.invert.val() {
            self.sent.d.next = bit_cast::<10, 8>(!self.chained.q.val()) | self.flag.val() | 0x200;
            self.balance.d.next = self.balance.q.val() - self.excess.val()
                + bit_cast::<5, 1>(self.by_xor.q.val().into());
        } else {
            self.sent.d.next = bit_cast::<10, 8>(self.chained.q.val()) | self.flag.val();
            self.balance.d.next = self.balance.q.val() + self.excess.val()
                - bit_cast::<5, 1>((!self.by_xor.q.val()).into());
        }
    }
}
