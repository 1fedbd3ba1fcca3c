//! The manual's tables of pins are the constraint files' and the gateware's.

use std::fs;

use dotclock_boards::BOARDS;
use dotclock_sim::Video;

use crate::support::Folder;

fn page(name: &str) -> String {
    fs::read_to_string(format!("{}/docs/{name}.md", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn each_boards_page_has_its_present_wiring() {
    for board in BOARDS {
        let name = board.name;
        let wiring = Folder::new().dotclock(&format!("boards {name}")).succeeds().out;
        assert!(wiring.contains("`ps2_clock`"));
        assert!(
            page(&format!("boards/{name}")).contains(&wiring),
            "put the output of `dotclock boards {name}` into its page"
        );
    }
}

#[test]
fn every_port_of_the_core_is_described() {
    let (verilog, page) = (dotclock_hdl::verilog(Video::Native), page("core"));
    let [plain, with_usb] = [&verilog, &dotclock_hdl::usb::added_to(&verilog)].map(|verilog| {
        verilog
            .rsplit_once("module dotclock (\n")
            .unwrap()
            .1
            .split_once("\n);")
            .unwrap()
            .0
            .to_owned()
    });
    for port in
        [plain, with_usb].join(",\n").split(",\n").map(|line| line.rsplit_once(' ').unwrap().1)
    {
        assert!(page.contains(&format!("`{port}`")), "docs/core.md lacks {port}");
    }
}
