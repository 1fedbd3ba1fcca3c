//! The one real build of the quick tests.

use dotclock_sim::{Board, ExtraMemory, Font, Options, Simulator, Video};

use crate::support::{Folder, assert_timing, scene};

#[test]
fn the_vga_build_fits_meets_timing_and_boots_from_its_flash_image() {
    let folder = Folder::new();
    let settings = scene::set_arguments() + " --terminal vt102 --set colour=on";
    folder.dotclock(&format!("build --board icebreaker --font tall --out . {settings}")).succeeds();
    let report = folder.json("report.json");
    assert_timing(&report);
    assert_eq!(
        (&report["board"], &report["logic_cells_available"]),
        (&"icebreaker".into(), &5280.into())
    );
    assert!(
        (2000..=5280 * 3 / 4).contains(&report["logic_cells"].as_u64().unwrap()),
        "a quarter stays free"
    );

    let image = folder.read(report["bitstream"].as_str().unwrap());
    assert!(
        image[..64].windows(4).any(|word| word == [0x7e, 0xaa, 0x99, 0x7e]),
        "an iCE40's preamble"
    );
    let hertz = |name: &str| {
        let clock = report["clocks"].as_array().unwrap().iter().find(|clock| clock["name"] == name);
        (clock.unwrap()["actual_mhz"].as_f64().unwrap() * 1e6).round() as u32
    };
    let mut options = Options::default().video(Video::Vga);
    options.board = Board {
        clock_hz: hertz("dot_clock"),
        pixel_hz: hertz("pixel_clock"),
        settings_address: report["settings_address"].as_u64().unwrap() as u32,
        boot_flash: Some(image),
    };
    assert_eq!((options.board.clock_hz, options.board.pixel_hz), (12_562_500, 25_125_000));
    // Only the simulated host learns the speed from this. The terminal has it from the image.
    options.factory = dotclock_sim::settings::Record::newest(&scene::settings_area(&[])).unwrap();

    let mut terminal = Simulator::start(&options).unwrap();
    // The simulator had put the classic font there.
    let characters = terminal.rtl().unwrap().extra_memory(ExtraMemory::Characters);
    assert!(characters == Font::tall().image(), "the font comes from flash");
    terminal.send(scene::COLOURED.as_bytes()).unwrap();
    assert_eq!(terminal.host().take_received(), scene::COLOURED_REPLY);
    let (frame, wanted) = (terminal.frame().unwrap(), scene::coloured_frame(Video::Vga));
    assert_eq!((frame.phosphor, frame), (wanted.phosphor, wanted));
}
