//! What each load costs the CPU. The clock counts are exact, whatever machine runs this.

use dotclock_map::DOT_CLOCK_HZ;
use dotclock_sim::settings::SPEEDS;
use dotclock_sim::{Options, Personality, Video};
use dotclock_test_support::firmware::Profile;
use dotclock_test_support::loads::{self, Load, ORDINARY_BAUD, WORST_BAUD};

/// The iCEBreaker's VGA build: its pixel clock is 12 MHz x 67 / 32, and the CPU has half of that.
const ICEBREAKER_PIXEL_HZ: u32 = 25_125_000;

/// The loads of a type, each with the bytes that are measured and the speed that it should reach.
fn all_loads(terminal: Personality) -> impl Iterator<Item = (Load, usize, Option<u32>)> {
    let groups = [
        (loads::ordinary(terminal), 900, Some(ORDINARY_BAUD)),
        (loads::worst(terminal), 300, Some(WORST_BAUD)),
        (loads::waiting(terminal), 40, None),
    ];
    groups.into_iter().flat_map(|(loads, length, target)| {
        loads.into_iter().map(move |load| (load, length, target))
    })
}

/// The highest of the terminal's speeds at which a byte lasts longer than it takes.
fn sustained(clock_hz: u32, clocks_per_byte: f64) -> u32 {
    let most = f64::from(clock_hz) * 10.0 / clocks_per_byte;
    SPEEDS.iter().copied().rfind(|&baud| f64::from(baud) <= most).unwrap_or(0)
}

pub fn print(types: &[Personality]) {
    let mut icebreaker = Options::default().video(Video::Vga);
    icebreaker.board.pixel_hz = ICEBREAKER_PIXEL_HZ;
    icebreaker.board.clock_hz = ICEBREAKER_PIXEL_HZ / 2;
    println!("## Line rate\n");
    println!("{:54}{:<25}iCEBreaker VGA, 12.5625 MHz", "", "Native, 14.784 MHz");
    println!("{:9}{:45}clocks/B   CPI    baud   clocks/B    baud   target", "Type", "Load");
    for (load, length, target) in types.iter().flat_map(|&terminal| all_loads(terminal)) {
        let native = Profile::of(&load, length);
        let vga = load.drain(icebreaker.clone(), length, 16, |_| {});
        let baud = sustained(DOT_CLOCK_HZ, native.clocks_per_byte);
        let verdict = match target {
            Some(target) if baud >= target => format!("{target} met"),
            Some(target) => format!("{target} MISSED"),
            None => "waits".to_owned(),
        };
        println!(
            "{:9}{:45}{:8.1}{:6.2}{baud:8}{vga:11.1}{:8}   {verdict}",
            load.terminal.name(),
            load.name,
            native.clocks_per_byte,
            native.clocks_per_instruction(),
            sustained(icebreaker.board.clock_hz, vga),
        );
    }
}

pub fn print_profiles(types: &[Personality], name: &str) {
    let loads = types.iter().flat_map(|&terminal| all_loads(terminal));
    for (load, length, _) in loads.filter(|(load, ..)| load.name.contains(name)) {
        let profile = Profile::of(&load, length);
        let (total, terminal) = (profile.clocks_per_byte, load.terminal.name());
        println!("\n{total:8.1} clocks a byte: {terminal}, {}", load.name);
        for (clocks, function) in profile.by_function() {
            if clocks >= total / 100.0 {
                println!("{clocks:8.1}   {function}");
            }
        }
    }
}
