//! The USB host's pins, and the wiring between its parts.

use rust_hdl::prelude::*;

use super::elastic::ElasticBuffer;
use super::frames::FrameTimer;
use super::presence::Presence;
use super::receiver::Receiver;
use super::registers::Registers;
use super::sampler::Sampler;
use super::sequencer::Sequencer;
use super::transmitter::Transmitter;
use crate::constants::*;
use crate::memory::DualPortRam;
use crate::synchroniser::Synchroniser;

/// Its three clocks need not be related. It has no reset: whatever it is doing ends by itself.
#[derive(LogicBlock, Default)]
pub struct UsbHost {
    /// The CPU's clock.
    pub dot_clock: Signal<In, Clock>,
    /// 12 MHz.
    pub usb_clock: Signal<In, Clock>,
    /// 48 MHz.
    pub usb_sample_clock: Signal<In, Clock>,

    /// High for one of the CPU's clocks: it writes `usb_data` to `usb_register`.
    pub usb_write: Signal<In, Bit>,
    /// The lowest bits of the register's number.
    pub usb_register: Signal<In, Bits<2>>,
    /// See `usb_write`.
    pub usb_data: Signal<In, Bits<16>>,
    /// What the write asks for, on the same clock.
    pub usb_answer: Signal<Out, Bits<16>>,

    /// The level of D+.
    pub usb_dp_in: Signal<In, Bit>,
    /// The level of D-.
    pub usb_dm_in: Signal<In, Bit>,
    /// High to drive both lines.
    pub usb_drive: Signal<Out, Bit>,
    /// What D+ is then driven to.
    pub usb_dp_out: Signal<Out, Bit>,
    /// What D- is then driven to.
    pub usb_dm_out: Signal<Out, Bit>,
    /// High while the lines are lent to the PS/2 port: D+ as its clock, D- as its data.
    pub usb_is_ps2: Signal<Out, Bit>,

    registers: Registers,
    asked: Synchroniser,
    resetting: Synchroniser,
    enabled: Synchroniser,
    low_speed: Synchroniser,
    presence: Presence,
    frames: FrameTimer,
    sequencer: Sequencer,
    transmitter: Transmitter,
    sampler: Sampler,
    elastic: ElasticBuffer,
    receiver: Receiver,
    packet: DualPortRam<6, 8>,
}

impl Logic for UsbHost {
    #[hdl_gen]
    fn update(&mut self) {
        self.registers.clock.next = self.dot_clock.val();
        self.registers.write.next = self.usb_write.val();
        self.registers.register.next = self.usb_register.val();
        self.registers.data.next = self.usb_data.val();
        self.registers.served.next = self.sequencer.served.val();
        self.registers.place.next = self.transmitter.place.val();
        self.registers.pid.next = self.sequencer.answer.val();
        self.registers.length.next = self.receiver.length.val();
        self.registers.byte.next = self.packet.read_data.val();
        self.registers.dp.next = self.usb_dp_in.val();
        self.registers.dm.next = self.usb_dm_in.val();
        self.registers.detached.next = self.presence.detached.val();
        self.usb_answer.next = self.registers.answer.val();
        self.usb_is_ps2.next = self.registers.port.val().get_bit(USB_PORT_PS2);

        self.asked.clock.next = self.usb_clock.val();
        self.asked.outside.next = self.registers.asked.val();
        self.resetting.clock.next = self.usb_clock.val();
        self.resetting.outside.next = self.registers.port.val().get_bit(USB_PORT_RESET);
        self.enabled.clock.next = self.usb_clock.val();
        self.enabled.outside.next = self.registers.port.val().get_bit(USB_PORT_FRAMES);
        self.low_speed.clock.next = self.usb_clock.val();
        self.low_speed.outside.next = self.registers.port.val().get_bit(USB_PORT_LOW_SPEED);

        self.presence.clock.next = self.usb_clock.val();
        self.presence.dp.next = self.usb_dp_in.val();
        self.presence.dm.next = self.usb_dm_in.val();
        self.presence.watch.next = self.enabled.inside.val();
        self.frames.clock.next = self.usb_clock.val();

        self.sequencer.clock.next = self.usb_clock.val();
        self.sequencer.low_speed.next = self.low_speed.inside.val();
        self.sequencer.frame_starts.next =
            self.frames.starts.val() && self.enabled.inside.val() && !self.presence.detached.val();
        self.sequencer.frame_number.next = self.frames.number.val();
        self.sequencer.frame_has_room.next = self.frames.has_room.val();
        self.sequencer.asked.next = self.asked.inside.val();
        self.sequencer.token.next = self.registers.token.val();
        self.sequencer.firmware_bit.next = self.registers.payload_bit.val();
        self.sequencer.place.next = self.transmitter.place.val();
        self.sequencer.sending.next = self.transmitter.busy.val();
        self.sequencer.receiving.next = self.receiver.receiving.val();
        self.sequencer.received.next = self.receiver.done.val();
        self.sequencer.received_pid.next = self.receiver.pid.val();

        self.transmitter.clock.next = self.usb_clock.val();
        self.transmitter.bus_reset.next = self.resetting.inside.val();
        self.transmitter.low_speed.next = self.low_speed.inside.val();
        self.transmitter.through_hub.next = self.sequencer.through_hub.val();
        self.transmitter.start.next = self.sequencer.start.val();
        self.transmitter.end_only.next = self.sequencer.end_only.val();
        self.transmitter.pid.next = self.sequencer.pid.val();
        self.transmitter.payload_bits.next = self.sequencer.payload_bits.val();
        self.transmitter.payload.next = self.sequencer.payload.val();
        self.usb_drive.next = self.transmitter.drive.val();
        self.usb_dp_out.next = self.transmitter.dp.val();
        self.usb_dm_out.next = self.transmitter.dm.val();

        self.sampler.clock.next = self.usb_sample_clock.val();
        self.sampler.dp.next = self.usb_dp_in.val();
        self.sampler.dm.next = self.usb_dm_in.val();
        self.sampler.listen.next = self.sequencer.listen.val();
        self.sampler.slow.next = self.sequencer.slow.val();

        self.elastic.clock.next = self.usb_clock.val();
        self.elastic.ring.next = self.sampler.ring.val();
        self.elastic.written.next = self.sampler.written.val();
        self.elastic.ended.next = self.sampler.ended.val();

        self.receiver.clock.next = self.usb_clock.val();
        self.receiver.listen.next = self.sequencer.listen.val();
        self.receiver.valid.next = self.elastic.valid.val();
        self.receiver.value.next = self.elastic.value.val();
        self.receiver.drained.next = self.elastic.drained.val();

        self.packet.write_clock.next = self.usb_clock.val();
        self.packet.write.next = self.receiver.store.val();
        self.packet.write_address.next = self.receiver.length.val().get_bits::<6>(0);
        self.packet.write_data.next = self.receiver.byte.val();
        self.packet.read_clock.next = self.dot_clock.val();
        self.packet.read.next = true;
        self.packet.read_address.next = self.registers.byte_address.val();
    }
}
