//! The same devices on the pins of both back ends: a host, a keyboard, a flash chip and a monitor.

use std::process::Command;

use dotclock_sim::{Backend, Options, Output, Simulator, Video, demo};
use dotclock_test_support::succeed;

#[test]
fn a_session_with_a_save_and_a_power_cycle_has_the_same_edges_clocks_and_frames() {
    for video in [Video::Native, Video::Vga] {
        let [ours, truth] = [Backend::Rust, Backend::Verilator].map(|backend| {
            let options = Options::default().backend(backend).video(video);
            let mut terminal = Simulator::start(&options.set("baud", "921600").unwrap()).unwrap();
            let pins = [Output::Txd, Output::Ps2ClockLow, Output::FlashSck, Output::FlashMosi];
            let edges =
                |terminal: &mut Simulator| pins.map(|pin| terminal.rtl().unwrap().edges(pin));
            edges(&mut terminal);
            terminal.send(&demo::bytes()).unwrap();
            let frame = terminal.frame().unwrap();
            terminal.type_keys("ok<CapsLock><Setup>B3<Shift-Setup>").unwrap();
            let session = (edges(&mut terminal), terminal.cycles(), terminal.settings_area());
            assert!(session.0.iter().all(|edges| !edges.is_empty()));
            assert_eq!(terminal.host().take_received(), b"ok");
            terminal.power_cycle().unwrap();
            (session, frame, terminal.cycles())
        });
        assert!(ours == truth, "{video:?}");
    }
}

#[test]
fn the_command_gives_the_same_result_and_cycles_with_either_engine() {
    let [ours, truth] = ["rtl-rust", "rtl"].map(|engine| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dotclock"));
        command.args(["sim", "--engine", engine, "--json", "-", "--set", "duplex=half"]);
        String::from_utf8(succeed(command.args(["--keys", "Hello"])).stdout).unwrap()
    });
    assert!(ours.contains("\"Hello ") && ours.contains("\"cycles\""), "{ours}");
    assert_eq!(ours, truth);
}
