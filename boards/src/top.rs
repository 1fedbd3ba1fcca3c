//! Writes a board's top module. It is only wiring: the logic is rust-hdl's, and the primitives
//! are the family's.

use dotclock_hdl::board::{ClockCounter, FractionalDivider, I2sBeeper, Panel};
use dotclock_hdl::dvi::Dvi;
use dotclock_hdl::verilog;

use crate::clocks::Stage;
use crate::signals::Direction;
use crate::{Host, Keyboard, Picture, Step, Target};

/// The top module's name.
pub const TOP: &str = "board";

/// The top module, after the rust-hdl modules that it uses.
pub fn write(target: &Target) -> String {
    let mut top = Top { target, modules: String::new(), body: String::new(), outputs: Vec::new() };
    top.clocks();
    top.terminal();
    top.panel();
    top.picture();
    top.sound();
    top.output("held_low", "0");
    top.finish()
}

struct Top<'a> {
    target: &'a Target,
    modules: String,
    body: String,
    /// What each output signal is given, if the board has a pin for it.
    outputs: Vec<(String, String)>,
}

impl Top<'_> {
    fn clocks(&mut self) {
        let plan = &self.target.plan;
        for clock in plan.clocks().iter().filter(|clock| !clock.name.ends_with("oscillator")) {
            // The constraints and the report know a clock by this name, which must not be lost.
            let keep = if clock.drives_logic { "(* keep *) " } else { "" };
            self.line(&format!("{keep}wire {};  // {:.6} MHz", clock.name, clock.actual_hz / 1e6));
        }
        let mut locked = "1'b1".to_owned();
        for (number, stage) in plan.stages.iter().enumerate() {
            let (name, enable) = (format!("step_{number}"), locked.clone());
            match *stage {
                Stage::Step(&Step::Pll { from, divide, multiply, outputs }) => {
                    let hz = plan.hz(from);
                    let mut module = format!(
                        "board_pll #(.INPUT_HZ({hz:.0}), .INPUT_MHZ(\"{:.4}\"), \
                         .DIVIDE({divide}), .MULTIPLY({multiply})",
                        hz / 1e6
                    );
                    let mut pins = format!("reference={from} enable={enable} locked={name}_locked");
                    for (index, (clock, divisor)) in outputs.iter().enumerate() {
                        module += &format!(", .DIVIDE_{index}({divisor})");
                        pins += &format!(" clock_{index}={clock}");
                    }
                    self.line(&format!("wire {name}_locked;"));
                    self.instance(&(module + ")"), &name, &pins);
                    locked = format!("{enable}&{name}_locked").replace("1'b1&", "");
                }
                Stage::Step(&Step::Counter { from, divisor, to }) => {
                    let module = format!("board_counter_{number}");
                    self.modules += &verilog::write(&module, ClockCounter::new(divisor));
                    self.divider(&module, &name, from, to);
                }
                Stage::Divider { from, to, hz } => {
                    let (module, ratio) =
                        (format!("board_divider_{number}"), f64::from(hz) / plan.hz(from));
                    self.modules += &verilog::write(&module, FractionalDivider::new(ratio));
                    self.divider(&module, &name, from, to);
                }
                Stage::Oscillator(_) => {}
                Stage::Step(&Step::Fifth { from, to }) => self.instance(
                    "board_fifth",
                    &name,
                    &format!("reference={from} enable={enable} clock={to}"),
                ),
                Stage::Step(&Step::Buffer { from, to }) => self.instance(
                    "board_clock_buffer",
                    &name,
                    &format!("reference={from} clock={to}"),
                ),
            }
        }
        self.line(&format!("wire locked = {locked};\n"));
    }

    /// A divider in logic, and the buffer that makes a clock of its output.
    fn divider(&mut self, module: &str, name: &str, from: &str, to: &str) {
        self.line(&format!("wire {name}_divided;"));
        self.instance(module, name, &format!("clock={from} divided={name}_divided"));
        let pins = format!("reference={name}_divided clock={to}");
        self.instance("board_clock_buffer", &format!("{name}_buffer"), &pins);
    }

    fn terminal(&mut self) {
        const OUTPUTS: &str = "txd rts_n dtr_n aux_txd aux_rts_n ps2_clock_low ps2_data_low \
             beeper flash_cs_n flash_sck flash_mosi video half hsync vsync active lost";
        let (host, second) = self.connectors();
        let mut pins = format!(
            "dot_clock=dot_clock pixel_clock={} reset=reset factory_defaults=factory_defaults \
             boot_from_flash=1'b{} ps2_clock_in=ps2_clock ps2_data_in=ps2_data \
             red=core_red green=core_green blue=core_blue waiting=core_waiting",
            if self.target.variant.picture == Picture::Native { "1'b0" } else { "pixel_clock" },
            u8::from(self.target.board.family.boots_from_flash),
        );
        // A handshake line without a pin is always asserted, and a data line is idle.
        for (pin, signal, otherwise) in [
            ("rxd", format!("{host}rxd"), 1),
            ("cts_n", format!("{host}cts_n"), 0),
            ("dsr_n", format!("{host}dsr_n"), 0),
            ("dcd_n", format!("{host}dcd_n"), 0),
            ("aux_rxd", format!("{second}rxd"), 1),
            ("aux_cts_n", format!("{second}cts_n"), 0),
            ("flash_miso", "flash_miso".to_owned(), 1),
            ("setup_lock", "setup_lock".to_owned(), 0),
        ] {
            pins += &format!(" {pin}={}", self.input(&signal, otherwise));
        }
        for output in OUTPUTS.split(' ') {
            self.line(&format!("wire core_{output};"));
            pins += &format!(" {output}=core_{output}");
        }
        self.line("wire [7:0] core_red, core_green, core_blue;");
        self.line("wire [2:0] core_waiting;");
        self.line("wire reset, factory_defaults;");
        pins += self.keyboard();
        self.instance(dotclock_hdl::TOP, "core", &pins);

        for line in ["txd", "rts_n", "dtr_n"] {
            self.output(&format!("{host}{line}"), &format!("core_{line}"));
        }
        for line in ["txd", "rts_n"] {
            self.output(&format!("{second}{line}"), &format!("core_aux_{line}"));
        }
        for line in ["flash_cs_n", "flash_sck", "flash_mosi"] {
            self.output(line, &format!("core_{line}"));
        }
        if !self.target.board.family.has_flash_clock_pin {
            self.instance("board_flash_clock", "flash_pin", "clock=core_flash_sck released=reset");
        }
    }

    /// Wires the keyboard's two pins. Gives the core's connections that depend on its kind.
    fn keyboard(&mut self) -> &'static str {
        if self.target.keyboard == Keyboard::Ps2 {
            for line in ["ps2_clock", "ps2_data"] {
                self.line(&format!("assign {line} = core_{line}_low ? 1'b0 : 1'bz;"));
            }
            return " usb_answer=16'd0";
        }
        // The PS/2 port sees idle lines, and pulls none, until it is lent them.
        self.line("wire usb_drive, usb_dp_out, usb_dm_out, usb_is_ps2;");
        for (line, ps2) in [("dp", "ps2_clock"), ("dm", "ps2_data")] {
            let driven = format!("usb_drive | usb_is_ps2 & core_{ps2}_low");
            self.line(&format!("assign keyboard_{line} = {driven} ? usb_{line}_out : 1'bz;"));
            self.line(&format!("wire {ps2} = keyboard_{line} | !usb_is_ps2;"));
        }
        " usb_clock=usb_clock usb_sample_clock=usb_sample_clock usb_dp_in=keyboard_dp \
         usb_dm_in=keyboard_dm usb_drive=usb_drive usb_dp_out=usb_dp_out usb_dm_out=usb_dm_out \
         usb_is_ps2=usb_is_ps2"
    }

    /// How the names of the host's pins begin, and those of the second port's.
    fn connectors(&self) -> (&'static str, &'static str) {
        let (host, spare) = match self.target.host {
            Host::Rs232 => ("", "usb_"),
            Host::Usb => ("usb_", ""),
        };
        (host, if self.target.has("aux_txd") { "aux_" } else { spare })
    }

    fn panel(&mut self) {
        self.modules += &verilog::write("board_panel", Panel::new(self.target.variant.cpu_hz()));
        let mut pins = format!(
            "clock=dot_clock locked=locked button={} rxd={} txd=core_txd ps2_clock=ps2_clock \
             vsync=core_vsync ps2_clock_low=core_ps2_clock_low waiting=core_waiting \
             lost=core_lost reset=reset factory_defaults=factory_defaults",
            self.input("button", 0),
            self.input(&format!("{}rxd", self.connectors().0), 1),
        );
        for led in ["alive", "picture", "receive", "transmit", "keyboard", "lost"] {
            self.line(&format!("wire lit_{led};"));
            self.output(&format!("led_{led}"), &format!("lit_{led}"));
            pins += &format!(" led_{led}=lit_{led}");
        }
        self.output("led_traffic", "(lit_receive | lit_keyboard)");
        self.instance("board_panel", "panel", &pins);
    }

    fn picture(&mut self) {
        let picture = self.target.variant.picture;
        if picture == Picture::Native {
            for line in ["video", "half", "hsync", "vsync"] {
                self.output(line, &format!("core_{line}"));
            }
            return;
        }
        if picture == Picture::Vga {
            for (line, source) in [
                ("red", "core_red[7:4]"),
                ("green", "core_green[7:4]"),
                ("blue", "core_blue[7:4]"),
                ("hsync", "core_hsync"),
                ("vsync", "core_vsync"),
            ] {
                self.output(line, source);
            }
            return;
        }
        self.modules += &verilog::write("board_dvi", Dvi::default());
        self.line("wire [7:0] lanes;");
        self.instance(
            "board_dvi",
            "dvi",
            "pixel_clock=pixel_clock bit_clock=bit_clock reset=reset lanes=lanes active=core_active \
             colour={core_red,core_green,core_blue} hsync=core_hsync vsync=core_vsync",
        );
        for lane in 0..4 {
            let mut pins =
                format!("clock=bit_clock bits=lanes[{}+:2] positive=tmds_p[{lane}]", 2 * lane);
            if self.target.has("tmds_n") {
                pins += &format!(" negative=tmds_n[{lane}]");
            }
            self.instance("board_tmds_pin", &format!("lane_{lane}"), &pins);
        }
    }

    fn sound(&mut self) {
        self.output("beeper", "core_beeper");
        // Two steps of fifteen are loud enough in headphones.
        self.output("audio_left", "{2'b0, core_beeper, 1'b0}");
        self.output("audio_right", "{2'b0, core_beeper, 1'b0}");
        if self.target.has("i2s_data") {
            self.modules += &verilog::write("board_i2s", I2sBeeper::default());
            self.line("wire sound_clock, sound_word, sound_data;");
            self.instance("board_i2s", "sound", "clock=dot_clock beeper=core_beeper bit_clock=sound_clock word_select=sound_word data=sound_data");
            for line in ["clock", "word", "data"] {
                self.output(&format!("i2s_{line}"), &format!("sound_{line}"));
            }
        }
    }

    fn finish(mut self) -> String {
        let mut declarations = Vec::new();
        for port in &self.target.ports {
            let (name, signal) = (&port.name, port.signal);
            let range = port.width.map_or(String::new(), |width| format!("[{}:0] ", width - 1));
            let keyword = match signal.direction {
                Direction::In => "input",
                Direction::Out => "output",
                Direction::OpenDrain | Direction::Both => "inout",
            };
            declarations.push(format!("  {keyword} wire {range}{name}"));
            if signal.direction == Direction::Out && !name.starts_with("tmds") {
                // High is also the idle level of every line of a serial port that is not in use.
                let high = format!("{{{}{{1'b1}}}}", port.width.unwrap_or(1));
                let source = self.outputs.iter().find(|(each, _)| each == signal.name);
                let source = source.map_or(high, |(_, source)| source.clone());
                self.line(&format!(
                    "assign {name} = {}{source};",
                    if port.inverted { "~" } else { "" }
                ));
            }
        }
        let (title, picture) = (self.target.board.title, self.target.variant.picture);
        format!(
            "// Generated by dotclock: {title}, {picture}. The top module comes last.\n\n{}module {TOP} (\n{}\n);\n{}endmodule\n",
            self.modules,
            declarations.join(",\n"),
            self.body
        )
    }

    /// The level of an input, or a constant if the board has no pin for it.
    fn input(&self, signal: &str, otherwise: u8) -> String {
        match self.target.port(signal) {
            Some(port) if port.inverted => format!("~{}", port.name),
            Some(port) => port.name.clone(),
            None => format!("1'b{otherwise}"),
        }
    }

    fn output(&mut self, signal: &str, source: &str) {
        self.outputs.push((signal.to_owned(), source.to_owned()));
    }

    /// `pins` is a list of `pin=net`, with spaces between them and none within.
    fn instance(&mut self, module: &str, name: &str, pins: &str) {
        let pins = pins.split_whitespace().filter_map(|pin| pin.split_once('='));
        let pins: Vec<_> = pins.map(|(pin, net)| format!("    .{pin}({net})")).collect();
        self.line(&format!("{module} {name} (\n{}\n  );\n", pins.join(",\n")));
    }

    fn line(&mut self, text: &str) {
        self.body.extend(["  ", text, "\n"]);
    }
}
