//! A USB host for one port, at low and full speed. The H-29 had nothing like it.
//!
//! It stands beside the terminal as a controller chip would, on four of the CPU's registers, so a
//! design or a simulation without USB has none of it. docs/usb.md has the block diagram.

mod crc;
mod elastic;
mod frames;
mod host;
mod presence;
mod receiver;
mod registers;
mod sampler;
mod sequencer;
mod transmitter;

use host::UsbHost;

/// The name of the host's module.
pub const TOP: &str = "dotclock_usb";

/// The host alone, as Verilog.
pub fn verilog() -> String {
    crate::verilog::write(TOP, UsbHost::default())
}

/// The same as a Rust module, with these methods.
pub fn rust(interface: &crate::rust::Interface) -> String {
    crate::rust::write(UsbHost::default(), interface)
}

/// Adds the host to a `terminal` from [`crate::verilog()`]. The new top module has the old one's
/// name and pins, and the host's pins in place of those that join the two.
pub fn added_to(terminal: &str) -> String {
    const INNER: &str = "dotclock_terminal";
    let opening = |name: &str| format!("module {name} (\n");
    let terminal = terminal.replace(&opening(crate::TOP), &opening(INNER));
    let host = verilog();
    let [outer, inner] = [(&terminal, INNER), (&host, TOP)].map(|(text, name)| {
        let header = text.split_once(&opening(name)).and_then(|(_, rest)| rest.split_once("\n);"));
        header.expect("the writer gives each module a header").0.split(",\n").collect::<Vec<_>>()
    });
    let name = |port: &str| port.rsplit(' ').next().unwrap_or_default().to_owned();
    let is_among = |ports: &[&str], port: &str| ports.iter().any(|each| name(each) == name(port));
    let is_joint = |port: &str| is_among(&inner, port) && name(port).starts_with("usb_");

    let own_pins = outer.iter().filter(|port| !is_joint(port));
    let pins: Vec<_> =
        own_pins.chain(inner.iter().filter(|port| !is_among(&outer, port))).copied().collect();
    let mut top = format!("{}{}\n);\n", opening(crate::TOP), pins.join(",\n"));
    for joint in outer.iter().filter(|port| is_joint(port)) {
        top += &format!("  wire{};\n", joint.split_once("wire").unwrap_or_default().1);
    }
    for (module, instance, ports) in [(INNER, "terminal", &outer), (TOP, "usb", &inner)] {
        let wires: Vec<_> = ports.iter().map(|port| format!("    .{0}({0})", name(port))).collect();
        top += &format!("  {module} {instance} (\n{}\n  );\n", wires.join(",\n"));
    }
    format!("{terminal}{host}{top}endmodule\n")
}
