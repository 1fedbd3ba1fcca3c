//! Tests a real curses program through the gateware: `cargo run --example curses_program`

use dotclock_live::{Dialogue, Target};
use dotclock_sim::Options;

fn main() -> anyhow::Result<()> {
    let options = Options::default().set("terminal", "vt102")?;
    let mut nano = Dialogue::attach(&options, &Target::program(["nano", "--ignorercfiles"]))?;
    nano.wait("New Buffer")?;
    nano.keys("Hello<Ctrl-x>")?;
    nano.wait("Save modified buffer?")?;

    let screen = nano.terminal().screen();
    assert!(screen.rows[1].starts_with("Hello"));
    print!("{screen}");
    // Or nano would keep the text in a file of its own as it is hung up.
    nano.keys("n")?;
    nano.finish()
}
