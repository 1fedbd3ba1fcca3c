//! The window under Sway, a Wayland compositor, with no screen and no X server.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use dotclock_sim::{Dot, Frame};
use dotclock_test_support::succeed;
use tempfile::TempDir;

use crate::desktop::{Process, STILL, expect, frame_of, wait_for};
use crate::wayland_mouse::Mouse;

const NOBODY: u32 = 65534;
const CONFIGURATION: &str = "\
xwayland disable
default_border none
output * resolution 1024x768
";

struct Compositor {
    _sway: Process,
    folder: TempDir,
}

impl Compositor {
    fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("config"), CONFIGURATION).unwrap();
        let mut sway = Command::new("sway");
        sway.args(["--config", "config"]).current_dir(&folder).env_clear();
        sway.env("PATH", "/usr/bin:/bin").env("XDG_RUNTIME_DIR", folder.path());
        sway.env("WLR_BACKENDS", "headless").env("WLR_RENDERER", "pixman");
        // Sway is meant to be run by an ordinary user.
        if folder.path().metadata().unwrap().uid() == 0 {
            std::os::unix::fs::chown(&folder, Some(NOBODY), Some(NOBODY)).unwrap();
            fs::set_permissions(folder.path().join("config"), Permissions::from_mode(0o644))
                .unwrap();
            sway.uid(NOBODY).gid(NOBODY);
        }
        let sway = sway.stderr(Stdio::null()).spawn();
        let mut sway = Process(sway.expect("cannot run sway: scripts/test installs it"));
        wait_for("Sway's socket", || {
            assert_eq!(sway.0.try_wait().unwrap(), None, "Sway has ended");
            folder.path().join("wayland-1").exists().then_some(())
        });
        Self { _sway: sway, folder }
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env_clear().env("PATH", std::env::var_os("PATH").unwrap()).env("LANG", "C.UTF-8");
        command.env("XDG_RUNTIME_DIR", self.folder.path()).env("WAYLAND_DISPLAY", "wayland-1");
        command.env("HOME", self.folder.path()).current_dir(&self.folder);
        command
    }

    /// The arguments are split at spaces.
    fn wtype(&self, arguments: &str) {
        succeed(self.command("wtype").args(arguments.split(' ')));
    }

    fn clipboard(&self) -> Vec<u8> {
        self.command("wl-paste").arg("--no-newline").output().unwrap().stdout
    }

    fn wait_for_picture(&self, frame: &Frame) {
        wait_for("the picture", || {
            let screen = succeed(self.command("grim").args(["-l", "0", "-"])).stdout;
            let screen = image::load_from_memory(&screen).unwrap().into_rgb8();
            let agrees = |(at, &dot): (usize, &Dot)| {
                let (x, y) = (12 + (2 * (at % 640) + 1) * 1000 / 1280, 10 + at / 640 * 3);
                (screen.get_pixel(x as u32, y as u32)[1] > 180) == (dot == Dot::Full)
            };
            frame.dots().iter().enumerate().all(agrees).then_some(())
        });
    }
}

#[test]
fn under_wayland_it_shows_the_frame_and_takes_keys_accents_a_paste_and_a_selection() {
    let compositor = Compositor::start();
    let mut dotclock = compositor.command(env!("CARGO_BIN_EXE_dotclock"));
    dotclock
        .args(["run", "--terminal", "z29"])
        .args(STILL.map(|(key, value)| format!("--set={key}={value}")));
    dotclock.args(["--", "sh", "-c", "stty raw -echo; printf Wayland; head -c 1; cat > typed"]);
    let mut dotclock = Process(dotclock.spawn().unwrap());
    compositor.wait_for_picture(&frame_of("z29", b"Wayland"));

    // The seat has a keyboard only while some wtype runs. The window takes a moment to notice, so
    // a key is pressed until it arrives.
    let _keyboard = Process(compositor.command("wtype").args(["-s", "600000"]).spawn().unwrap());
    let path = compositor.folder.path().join("typed");
    wait_for("a first key", || {
        compositor.wtype("1");
        fs::read(&path).ok().filter(|typed| !typed.is_empty())
    });
    compositor.wtype("2");
    wait_for("the last of them", || fs::read(&path).unwrap().ends_with(b"2").then_some(()));
    let mut typed = File::open(&path).unwrap();
    std::io::copy(&mut typed, &mut std::io::sink()).unwrap();

    compositor.wtype("aZ -k Return -k Up -k KP_7 -k dead_acute e -M ctrl c -m ctrl");
    expect(&mut typed, "aZ\r\x1bA7é\x03".as_bytes());

    let owner = compositor.command("wl-copy").args(["--foreground", "pasted"]).spawn();
    let _owner = Process(owner.unwrap());
    wait_for("the clipboard", || (compositor.clipboard() == b"pasted").then_some(()));
    compositor.wtype("-M ctrl -M shift v -m shift -m ctrl");
    expect(&mut typed, b"pasted");

    // Cells are 12.5 by 30 pixels, within a margin.
    let mut mouse = Mouse::plug_in(&compositor.folder.path().join("wayland-1"));
    wait_for("the copied text", || {
        mouse.drag((18, 24), (55, 24));
        (compositor.clipboard() == b"Wayl").then_some(())
    });

    compositor.wtype("-M ctrl -M shift q");
    assert!(wait_for("dotclock to end", || dotclock.0.try_wait().unwrap()).success());
}
