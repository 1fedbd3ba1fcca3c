//! Someone else's keyboard: the `usb-device` and `usbd-hid` crates, behind our wire.
//!
//! They are firmware for a microcontroller. The peripheral that they expect, which matches
//! addresses and does handshakes and toggles, is written here.

use std::sync::{Arc, Mutex};

use dotclock_sim::usb::{Context, Device, Packet, Speed, TokenKind};
use usb_device::bus::{PollResult, UsbBus, UsbBusAllocator};
use usb_device::device::{UsbDevice, UsbDeviceBuilder, UsbDeviceState, UsbVidPid};
use usb_device::endpoint::{EndpointAddress, EndpointType};
use usb_device::{UsbDirection, UsbError};
use usbd_hid::descriptor::{KeyboardReport, MouseReport, SerializedDescriptor};
use usbd_hid::hid_class::{
    HIDClass, HidClassSettings, HidProtocol, HidProtocolMode, HidSubClass, ProtocolModeConfig,
};

use crate::bench::{Bench, with};

#[derive(Default)]
struct Registers {
    address: u8,
    was_reset: bool,
    endpoints: usize,
    /// What endpoint 0 has received, and whether it is a request.
    received: Option<(Vec<u8>, bool)>,
    to_send: [Option<Vec<u8>>; 4],
    odd: [bool; 4],
    /// A bit for each endpoint.
    sent: u16,
    /// Endpoint 0, out and in.
    stalled: [bool; 2],
}

#[derive(Clone, Default)]
struct Peripheral(Arc<Mutex<Registers>>);

impl Peripheral {
    fn registers(&self) -> std::sync::MutexGuard<'_, Registers> {
        self.0.lock().unwrap()
    }
}

impl UsbBus for Peripheral {
    fn alloc_ep(
        &mut self,
        direction: UsbDirection,
        _: Option<EndpointAddress>,
        kind: EndpointType,
        _: u16,
        _: u8,
    ) -> usb_device::Result<EndpointAddress> {
        let mut registers = self.registers();
        let is_control = kind == EndpointType::Control;
        registers.endpoints += usize::from(!is_control);
        Ok(EndpointAddress::from_parts(if is_control { 0 } else { registers.endpoints }, direction))
    }

    fn enable(&mut self) {}
    fn reset(&self) {}
    fn suspend(&self) {}
    fn resume(&self) {}

    fn set_device_address(&self, address: u8) {
        self.registers().address = address;
    }

    fn write(&self, endpoint: EndpointAddress, bytes: &[u8]) -> usb_device::Result<usize> {
        match &mut self.registers().to_send[endpoint.index()] {
            Some(_) => return Err(UsbError::WouldBlock),
            empty => *empty = Some(bytes.to_vec()),
        }
        Ok(bytes.len())
    }

    fn read(&self, _: EndpointAddress, buffer: &mut [u8]) -> usb_device::Result<usize> {
        let (bytes, _) = self.registers().received.take().ok_or(UsbError::WouldBlock)?;
        buffer.get_mut(..bytes.len()).ok_or(UsbError::BufferOverflow)?.copy_from_slice(&bytes);
        Ok(bytes.len())
    }

    fn set_stalled(&self, endpoint: EndpointAddress, stalled: bool) {
        self.registers().stalled[usize::from(endpoint.is_in())] = stalled;
    }

    fn is_stalled(&self, endpoint: EndpointAddress) -> bool {
        self.registers().stalled[usize::from(endpoint.is_in())]
    }

    fn poll(&self) -> PollResult {
        let mut registers = self.registers();
        if std::mem::take(&mut registers.was_reset) {
            return PollResult::Reset;
        }
        let has = |setup| u16::from(registers.received.as_ref().is_some_and(|it| it.1 == setup));
        let (ep_out, ep_setup) = (has(false), has(true));
        PollResult::Data { ep_out, ep_setup, ep_in_complete: std::mem::take(&mut registers.sent) }
    }
}

/// A mouse and a keyboard in one.
struct Gadget {
    speed: Speed,
    peripheral: Peripheral,
    token: Option<(TokenKind, usize)>,
    device: UsbDevice<'static, Peripheral>,
    mouse: HIDClass<'static, Peripheral>,
    keyboard: HIDClass<'static, Peripheral>,
    report: KeyboardReport,
    leds: Option<u8>,
}

impl Gadget {
    fn new(speed: Speed) -> Self {
        let peripheral = Peripheral::default();
        let bus = Box::leak(Box::new(UsbBusAllocator::new(peripheral.clone())));
        let class = |descriptor, protocol| {
            let settings =
                HidClassSettings { subclass: HidSubClass::Boot, protocol, ..Default::default() };
            HIDClass::new_ep_in_with_settings(bus, descriptor, 10, settings)
        };
        let mouse = class(MouseReport::desc(), HidProtocol::Mouse);
        let keyboard = class(KeyboardReport::desc(), HidProtocol::Keyboard);
        let packet_bytes = if speed == Speed::Low { 8 } else { 64 };
        let builder = UsbDeviceBuilder::new(bus, UsbVidPid(0x1209, 1));
        let device = builder.max_packet_size_0(packet_bytes).unwrap().build();
        let report = KeyboardReport::default();
        Self { speed, peripheral, token: None, device, mouse, keyboard, report, leds: None }
    }

    fn run_firmware(&mut self, context: &mut Context) {
        self.device.poll(&mut [&mut self.mouse, &mut self.keyboard]);
        let mut leds = [0; 8];
        if self.keyboard.pull_raw_report(&mut leds).is_ok() {
            self.leds = Some(leds[0]);
        }
        if self.keyboard.get_protocol_mode() == Ok(HidProtocolMode::Boot)
            && self.peripheral.registers().to_send[2].is_none()
            && let Some((usage, down)) = context.next_key()
        {
            match usage.checked_sub(0xe0) {
                Some(bit) => self.report.modifier ^= 1 << bit,
                None => self.report.keycodes[0] = if down { usage } else { 0 },
            }
            // The crate sends in the boot protocol only once it is told to stay there.
            let stay = ProtocolModeConfig::ForceBoot;
            self.keyboard.set_protocol_mode(HidProtocolMode::Boot, stay).unwrap();
            self.keyboard.push_input(&self.report).unwrap();
        }
    }
}

impl Device for Gadget {
    fn speed(&self) -> Speed {
        self.speed
    }

    fn reset(&mut self, _: &mut Context) {
        *self.peripheral.registers() = Registers { was_reset: true, ..Default::default() };
    }

    fn hear(&mut self, packet: &Packet, context: &mut Context) -> Option<Packet> {
        self.run_firmware(context);
        let registers = &mut *self.peripheral.registers();
        match (self.token.take(), packet) {
            (_, &Packet::Token { kind, address, endpoint }) if address == registers.address => {
                let endpoint = usize::from(endpoint);
                self.token = Some((kind, endpoint));
                (kind == TokenKind::In).then(|| match registers.to_send[endpoint].clone() {
                    _ if endpoint == 0 && registers.stalled[1] => Packet::Stall,
                    Some(bytes) => Packet::Data { odd: registers.odd[endpoint], bytes },
                    None => Packet::Nak,
                })
            }
            (Some((TokenKind::Setup, 0)), Packet::Data { odd: false, bytes }) => {
                (registers.to_send[0], registers.odd[0]) = (None, true);
                (registers.received, registers.stalled) = (Some((bytes.clone(), true)), [false; 2]);
                Some(Packet::Ack)
            }
            (Some((TokenKind::Out, 0)), Packet::Data { odd: true, bytes }) => {
                if registers.stalled[0] {
                    return Some(Packet::Stall);
                }
                registers.received = Some((bytes.clone(), false));
                Some(Packet::Ack)
            }
            (Some((TokenKind::In, endpoint)), Packet::Ack) => {
                (registers.to_send[endpoint], registers.sent) = (None, 1 << endpoint);
                registers.odd[endpoint] ^= true;
                None
            }
            _ => None,
        }
    }

    fn is_busy(&self, keys_wait: bool) -> bool {
        keys_wait || self.peripheral.registers().to_send[2].is_some()
    }
}

#[test]
fn it_is_configured_types_and_gets_its_leds_at_either_speed() {
    for speed in [Speed::Low, Speed::Full] {
        let mut terminal = with(Gadget::new(speed));
        terminal.assert_types();
        assert_eq!(terminal.typed("<CapsLock>ok"), "OK");
        let gadget: &mut Gadget = terminal.socket().device().unwrap();
        assert_eq!((gadget.device.state(), gadget.leds), (UsbDeviceState::Configured, Some(2)));
    }
}
