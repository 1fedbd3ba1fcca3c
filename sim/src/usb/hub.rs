//! A full-speed hub (USB 2.0, chapter 11).

use super::device::{Context, Device, downcast};
use super::function::{Class, Descriptors, Function, Request};
use super::line::{MILLISECOND, Speed};
use super::packet::Packet;

const PORTS: usize = 4;
const POWER_GOOD_MS: u8 = 10;
const DEBOUNCE: u64 = 100 * MILLISECOND;
const RESET_TIME: u64 = 12 * MILLISECOND;

/// It has four ports, which count from 1.
pub struct Hub {
    function: Function,
    ports: [Port; PORTS],
}

#[derive(Default)]
struct Port {
    device: Option<Box<dyn Device>>,
    powered_from: Option<u64>,
    connected_since: Option<u64>,
    reset_ends: Option<u64>,
    enabled: bool,
    connection_changed: bool,
    reset_finished: bool,
}

impl Default for Hub {
    fn default() -> Self {
        let interface = vec![9, 4, 0, 0, 1, 9, 0, 0, 0, 7, 5, 0x81, 3, 1, 0, 255];
        let function = Function::new(Descriptors::new(9, 8, &[interface]));
        Self { function, ports: Default::default() }
    }
}

impl Hub {
    /// With `device` plugged into a port.
    pub fn with(mut self, port: usize, device: impl Device) -> Self {
        self.plug_in(port, device);
        self
    }

    /// Plugs `device` into a port, in place of any other. A port that it lacks is ignored.
    pub fn plug_in(&mut self, port: usize, device: impl Device) {
        self.unplug(port);
        if let Some(port) = self.port(port) {
            port.device = Some(Box::new(device));
        }
    }

    /// Pulls a port's device out.
    pub fn unplug(&mut self, port: usize) {
        if let Some(port) = self.port(port) {
            port.connection_changed |= port.connected_since.take().is_some();
            (port.device, port.enabled, port.reset_ends) = (None, false, None);
        }
    }

    /// The device on a port, if it is a `D`.
    pub fn device<D: Device>(&mut self, port: usize) -> Option<&mut D> {
        downcast(self.port(port)?.device.as_mut()?)
    }

    fn port(&mut self, number: usize) -> Option<&mut Port> {
        self.ports.get_mut(number.checked_sub(1)?)
    }
}

impl Port {
    fn catch_up(&mut self, context: &mut Context) {
        let Some(device) = &mut self.device else { return };
        if self.connected_since.is_none() && self.powered_from.is_some_and(|at| at <= context.now) {
            (self.connected_since, self.connection_changed) = (Some(context.now), true);
        }
        if self.reset_ends.take_if(|end| *end <= context.now).is_some() {
            device.reset(context);
            (self.enabled, self.reset_finished) = (true, true);
        }
    }

    fn status(&self) -> Vec<u8> {
        let connected = self.connected_since.is_some();
        let is_slow = self.device.as_ref().is_some_and(|device| device.speed() == Speed::Low);
        let bits = [
            (0, connected),
            (1, self.enabled),
            (4, self.reset_ends.is_some()),
            (8, self.powered_from.is_some()),
            (9, connected && is_slow),
            (16, self.connection_changed),
            (20, self.reset_finished),
        ];
        bits.iter().map(|&(bit, set)| u32::from(set) << bit).sum::<u32>().to_le_bytes().to_vec()
    }
}

impl Class for [Port; PORTS] {
    fn request(&mut self, request: Request, _: &[u8], context: &mut Context) -> Option<Vec<u8>> {
        if let [0xa0, 6, 0, 0x29, 0, 0, ..] = request {
            return Some(vec![9, 0x29, PORTS as u8, 0x09, 0, POWER_GOOD_MS / 2, 50, 0, 0xff]);
        }
        let (port, now) = (self.get_mut(usize::from(request[4]).checked_sub(1)?)?, context.now);
        match request {
            [0xa3, 0, 0, ..] => return Some(port.status()),
            [0x23, 3, 8, ..] => {
                port.powered_from.get_or_insert(now + u64::from(POWER_GOOD_MS) * MILLISECOND);
            }
            [0x23, 3, 4, ..] => {
                if port.connected_since.is_some_and(|since| now < since + DEBOUNCE) {
                    context.complain("a hub's port was reset within 100 ms of the plugging in");
                }
                (port.enabled, port.reset_ends) =
                    (false, port.connected_since.map(|_| now + RESET_TIME));
            }
            [0x23, 1, 1, ..] => port.enabled = false,
            [0x23, 1, 16, ..] => port.connection_changed = false,
            [0x23, 1, 20, ..] => port.reset_finished = false,
            _ => return None,
        }
        Some(Vec::new())
    }

    fn poll(&mut self, _: u8, _: &mut Context) -> Option<Vec<u8>> {
        let changed = |port: &Port| u8::from(port.connection_changed || port.reset_finished);
        let changes: u8 = (1..).zip(self).map(|(bit, port)| changed(port) << bit).sum();
        (changes != 0).then(|| vec![changes])
    }
}

impl Device for Hub {
    fn speed(&self) -> Speed {
        Speed::Full
    }

    fn reset(&mut self, context: &mut Context) {
        self.function.reset(context.now);
        for port in &mut self.ports {
            *port = Port { device: port.device.take(), ..Port::default() };
        }
    }

    /// A packet goes on to the enabled ports of its own speed, and the hub itself is full-speed.
    fn hear(&mut self, packet: &Packet, context: &mut Context) -> Option<Packet> {
        let mut answers = Vec::new();
        for port in &mut self.ports {
            port.catch_up(context);
            if let Some(device) = port.device.as_mut().filter(|it| it.speed() == context.speed)
                && port.enabled
            {
                answers.extend(device.hear(packet, context));
            }
        }
        if context.speed == Speed::Full {
            answers.extend(self.function.hear(packet, &mut self.ports, context));
        }
        if answers.len() > 1 {
            context.complain("two devices have one address");
            return None;
        }
        answers.pop()
    }

    fn is_busy(&self, keys_wait: bool) -> bool {
        self.ports.iter().flat_map(|port| &port.device).any(|device| device.is_busy(keys_wait))
    }
}
