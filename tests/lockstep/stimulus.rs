//! Seeded random levels for the input pins, and the memories of a terminal at power-up.

use dotclock_map::DOT_CLOCK_HZ;
use dotclock_sim::keys::{self, Layout};
use dotclock_sim::{ExtraMemory, Input, Memory, Options, Simulator, Video, set_by_name};
use fastrand::Rng;

const BAUD: u32 = 921_600;
/// Half a period of the keyboard's clock. A real one is slower, but the port takes this.
const PS2_CLOCKS: usize = 40;
/// They begin the commands of all the families.
const LEAD_INS: &[&[u8]] = &[b"\x1b", b"\x1b[", b"\x1b[?", b"\x1b[1;", b"~", b"\r\n"];

/// All that a run of the gateware depends on.
pub struct Stimulus {
    pub video: Video,
    /// By their numbers.
    pub memories: Vec<Vec<u8>>,
    /// The inputs' levels on each clock.
    pub levels: Vec<u32>,
}

impl Stimulus {
    /// Text, commands and noise on both serial lines, keys, flickering modem lines and a reset.
    pub fn random(terminal: &str, video: Video, clocks: usize, seed: u64) -> Self {
        let mut options = Options::default().video(video);
        set_by_name(&mut options.factory, "terminal", terminal).unwrap();
        set_by_name(&mut options.factory, "baud", &BAUD.to_string()).unwrap();
        let mut simulator = Simulator::power_on(&options).unwrap();
        let rtl = simulator.rtl().unwrap();
        let extra = ExtraMemory::ALL.iter().map(|&memory| rtl.extra_memory(memory));
        let memories = Memory::ALL.iter().map(|&memory| rtl.memory(memory)).chain(extra);

        let random = &mut Rng::with_seed(seed);
        let mut levels = vec![Input::FlashMiso.mask(); clocks];
        let mut drive = |pin: Input, wave: Vec<bool>| {
            levels
                .iter_mut()
                .zip(wave)
                .for_each(|(all, high)| *all |= u32::from(high) * pin.mask());
        };
        drive(Input::Rxd, serial(random, clocks));
        let (clock, data) = keyboard(random, clocks).into_iter().unzip();
        drive(Input::Ps2Clock, clock);
        drive(Input::Ps2Data, data);
        for pin in [Input::AuxRxd, Input::CtsN, Input::AuxCtsN, Input::DsrN, Input::DcdN] {
            drive(pin, flicker(random, clocks));
        }
        let late = clocks - clocks / 8;
        drive(Input::Reset, (0..clocks).map(|clock| clock % late < 16).collect());
        Self { video, memories: memories.map(<[u8]>::to_vec).collect(), levels }
    }
}

fn serial(random: &mut Rng, clocks: usize) -> Vec<bool> {
    let bit_clocks = (DOT_CLOCK_HZ / BAUD) as usize;
    let mut wave = Vec::new();
    while wave.len() < clocks {
        let mut bytes = random.choice(LEAD_INS).unwrap().to_vec();
        bytes.push(random.u8(..128));
        bytes.extend((0..random.usize(..6)).map(|_| random.u8(b' '..=b'z')));
        for byte in bytes {
            // One frame in fifty has no stop bit.
            let frame = u16::from(byte) << 1 | u16::from(random.u8(..50) > 0) << 9;
            wave.extend((0..10 * bit_clocks).map(|clock| frame >> (clock / bit_clocks) & 1 == 1));
        }
        wave.extend(vec![true; random.usize(..2000)]);
    }
    wave
}

/// The clock and the data line.
fn keyboard(random: &mut Rng, clocks: usize) -> Vec<(bool, bool)> {
    let mut wave = Vec::new();
    while wave.len() < clocks {
        let script = random.choice(["a", "Q", "<Enter>", "<F1>", "<Up>", "<Ctrl-g>"]).unwrap();
        for code in keys::scan_codes(script, Layout::Us).unwrap() {
            let frame = u32::from(code) << 1 | (!code.count_ones() & 1) << 9 | 1 << 10;
            for half in 0..22 {
                wave.extend([(half % 2 == 0, frame >> (half / 2) & 1 == 1); PS2_CLOCKS]);
            }
            wave.extend(vec![(true, true); random.usize(2000..20_000)]);
        }
    }
    wave
}

fn flicker(random: &mut Rng, clocks: usize) -> Vec<bool> {
    let mut wave = Vec::new();
    while wave.len() < clocks {
        let longest = 1 << random.u32(1..18);
        wave.extend(vec![random.bool(); random.usize(1..longest)]);
    }
    wave
}
