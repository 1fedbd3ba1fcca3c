//! The signals on D+ and D- (USB 2.0, 7.1): what a device hears of the host, and how it answers.

use super::packet::{Packet, bits_of};

/// Time on the bus counts in picoseconds.
pub const MICROSECOND: u64 = 1_000_000;
/// See [`MICROSECOND`].
pub const MILLISECOND: u64 = 1000 * MICROSECOND;
const FULL_SPEED_BIT: f64 = MICROSECOND as f64 / 12.0;
/// How far from its place a host's edge may be.
const HOST_JITTER: f64 = 3500.0;
const SYNC: u8 = 0x80;
const PRE: u8 = 0x3c;
/// The bit times that a hub needs after PRE.
const HUB_SETUP: usize = 4;

/// How fast a device talks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Speed {
    /// 1.5 Mbit/s.
    Low,
    /// 12 Mbit/s.
    Full,
}

impl Speed {
    /// The time of one bit.
    pub(super) fn bit(self) -> f64 {
        FULL_SPEED_BIT * self.full_speed_bits() as f64
    }

    fn full_speed_bits(self) -> usize {
        if self == Self::Low { 8 } else { 1 }
    }

    /// The idle state on a cable to such a device.
    pub(super) fn j(self) -> Lines {
        [self == Self::Full, self == Self::Low]
    }
}

/// The levels of D+ and D-.
pub(super) type Lines = [bool; 2];
pub(super) const SE0: Lines = [false, false];

/// How far from the ideal a device's signals are.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Signalling {
    /// How fast its clock is, in parts per million.
    pub clock_ppm: f64,
    /// How much later D- changes than D+, in nanoseconds.
    pub skew_ns: f64,
    /// How far its edges wander, from peak to peak, in nanoseconds.
    pub jitter_ns: f64,
    /// The bit times from the end of the host's packet to the start of its own.
    pub turnaround_bits: f64,
    /// The last bit lasts twice as long, as it may behind a hub.
    pub dribbles: bool,
}

impl Default for Signalling {
    fn default() -> Self {
        Self { clock_ppm: 0.0, skew_ns: 0.0, jitter_ns: 0.0, turnaround_bits: 4.0, dribbles: false }
    }
}

impl Signalling {
    /// The changes of the lines for `packet`, in answer to one that ended at `after`.
    pub(super) fn send(
        &self,
        packet: &Packet,
        speed: Speed,
        j: Lines,
        after: u64,
    ) -> Vec<(u64, Lines)> {
        let mut states = states_of(&[vec![SYNC], packet.to_bytes()].concat(), j);
        states.extend(states.last().copied().filter(|_| self.dribbles));
        states.extend([SE0, SE0, j]);

        let bit = speed.bit() / (1.0 + self.clock_ppm / 1e6);
        let start = after as f64 + self.turnaround_bits * bit;
        let delays = [(-self.skew_ns).max(0.0), self.skew_ns.max(0.0)];
        let (mut edges, mut before) = (Vec::new(), j);
        for (place, state) in (0u64..).zip(states) {
            // Each edge is as early or as late as it may be, in an order that looks random.
            let is_late = (after ^ place).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 63 == 1;
            let jitter = if is_late { self.jitter_ns } else { 0.0 };
            for line in (0..2).filter(|&line| state[line] != before[line]) {
                let at = start + place as f64 * bit + (jitter + delays[line]) * 1e3;
                edges.push((at as u64, line));
            }
            before = state;
        }
        edges.sort_unstable();
        let toggle = |lines: &mut Lines, (at, line): (u64, usize)| {
            lines[line] ^= true;
            Some((at, *lines))
        };
        edges.into_iter().scan(j, toggle).collect()
    }
}

/// The state of the lines in each bit time: NRZI, with a 0 after any six 1s.
fn states_of(bytes: &[u8], j: Lines) -> Vec<Lines> {
    let (mut states, mut state, mut ones) = (Vec::new(), j, 0);
    for bit in bits_of(bytes) {
        ones = if bit { ones + 1 } else { 0 };
        state = if bit { state } else { state.map(|level| !level) };
        states.push(state);
        if ones == 6 {
            (ones, state) = (0, state.map(|level| !level));
            states.push(state);
        }
    }
    states
}

/// What the host has said between taking the lines and letting them go.
pub(super) enum Burst {
    /// Both lines were low throughout.
    Reset,
    /// Only the end of a packet, at low speed.
    KeepAlive,
    Packet(Packet, Speed),
}

/// Reads `changes`, whose last is the letting go, on a cable to a device of this speed.
pub(super) fn hear(changes: &[(u64, Lines)], cable: Speed) -> Result<Burst, &'static str> {
    if matches!(changes, [(_, SE0), _]) {
        return Ok(Burst::Reset);
    }
    let (mut states, j) = (Vec::new(), cable.j());
    for pair in changes.windows(2) {
        let end = (pair[1].0 - changes[0].0) as f64;
        let bits = (end / FULL_SPEED_BIT).round();
        if (end - bits * FULL_SPEED_BIT).abs() > HOST_JITTER {
            return Err("an edge between two bit times");
        }
        states.resize(bits as usize, pair[0].1);
    }
    let (speed, states) = match states.strip_prefix(&states_of(&[SYNC, PRE], j)[..]) {
        Some(rest) => match rest.iter().take_while(|&&state| state == j).count() {
            setup @ HUB_SETUP.. => (Speed::Low, &rest[setup..]),
            _ => return Err("too little time for the hub after PRE"),
        },
        None => (cable, &states[..]),
    };
    let bits = states.chunks(speed.full_speed_bits());
    if bits.clone().any(|bit| *bit != vec![bit[0]; speed.full_speed_bits()]) {
        return Err("bits at the wrong speed");
    }
    let states: Vec<_> = bits.map(|bit| bit[0]).collect();
    let body = states.strip_suffix(&[SE0, SE0, j]).ok_or("a packet with no proper end")?;
    if body.is_empty() && cable == Speed::Low {
        return Ok(Burst::KeepAlive);
    }
    let bytes = bytes_of(body, j);
    match bytes.split_first() {
        Some((&SYNC, rest)) if states_of(&bytes, j) == body => {
            Ok(Burst::Packet(Packet::from_bytes(rest).ok_or("a bad PID or CRC")?, speed))
        }
        _ => Err("a bad sync pattern or bad stuffing"),
    }
}

fn bytes_of(states: &[Lines], j: Lines) -> Vec<u8> {
    let (mut bits, mut before, mut ones) = (Vec::new(), j, 0);
    for &state in states {
        let bit = state == before;
        if ones < 6 {
            bits.push(bit);
        }
        (before, ones) = (state, if bit { ones + 1 } else { 0 });
    }
    let byte = |bits: &[bool]| bits.iter().rfold(0, |byte, &bit| byte << 1 | u8::from(bit));
    bits.chunks(8).map(byte).collect()
}
