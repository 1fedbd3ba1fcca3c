//! An X server and a home folder of the test's own, and `dotclock run` on them.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use dotclock_sim::{Dot, Frame, Options, Simulator};
use dotclock_test_support::succeed;
use tempfile::TempDir;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{AtomEnum, ConnectionExt, ImageFormat, MapState};
use x11rb::rust_connection::RustConnection;

/// Only a failing test waits this long.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// With these, nothing in the picture moves, and a slow xdotool makes no key repeat.
pub const STILL: [(&str, &str); 3] =
    [("status-line", "off"), ("cursor", "block"), ("key-repeat", "off")];

#[track_caller]
pub fn wait_for<T>(what: &str, mut found: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = found() {
            return found;
        }
        assert!(start.elapsed() < PATIENCE, "waited in vain for {what}");
        sleep(Duration::from_millis(40));
    }
}

/// Reads as many bytes as `expected` has, which they must equal.
#[track_caller]
pub fn expect(line: &mut impl Read, expected: &[u8]) {
    let mut bytes = vec![0; expected.len()];
    let mut count = 0;
    wait_for(&format!("{}", expected.escape_ascii()), || {
        count += line.read(&mut bytes[count..]).unwrap_or(0);
        (count == expected.len() || !expected.starts_with(&bytes[..count])).then_some(())
    });
    assert_eq!(bytes[..count].escape_ascii().to_string(), expected.escape_ascii().to_string());
}

/// What the gateware's pins show for these bytes.
pub fn frame_of(terminal: &str, bytes: &[u8]) -> Frame {
    let mut settings = STILL.into_iter().chain([("terminal", terminal), ("baud", "921600")]);
    let options = settings.try_fold(Options::default(), |all, (key, value)| all.set(key, value));
    let mut simulator = Simulator::start(&options.unwrap()).unwrap();
    simulator.send(bytes).unwrap();
    simulator.frame().unwrap()
}

pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub struct Desktop {
    pub server: RustConnection,
    pub display: String,
    home: TempDir,
    dotclock: Option<Process>,
    _xvfb: Process,
}

impl Desktop {
    pub fn new() -> Self {
        let xvfb = Command::new("Xvfb")
            .args(["-displayfd", "1", "-terminate", "-nolisten", "tcp", "-extension", "GLX"])
            .args(["-screen", "0", "1024x768x24"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let mut xvfb = Process(xvfb.expect("cannot run Xvfb: scripts/test installs it"));
        let number = BufReader::new(xvfb.0.stdout.as_mut().unwrap()).lines().next();
        let display = format!(":{}", number.expect("Xvfb did not start").unwrap());
        let server = x11rb::connect(Some(&display)).unwrap().0;
        Self { server, display, home: tempfile::tempdir().unwrap(), dotclock: None, _xvfb: xvfb }
    }

    /// A program that sees this desktop, this home folder and no more.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env_clear().env("PATH", std::env::var_os("PATH").unwrap());
        command.env("DISPLAY", &self.display).env("HOME", self.home.path()).env("LANG", "C.UTF-8");
        command.current_dir(self.home.path());
        command
    }

    pub fn dotclock(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_dotclock"));
        command.arg("run");
        for (key, value) in STILL {
            command.arg(format!("--set={key}={value}"));
        }
        command.args(arguments).stderr(File::create(self.path("messages")).unwrap());
        command
    }

    pub fn launch(&mut self, mut command: Command) -> &mut Self {
        self.dotclock = Some(Process(command.spawn().unwrap()));
        self
    }

    /// Starts `dotclock run`, and waits for its window.
    pub fn open(&mut self, arguments: &[&str]) -> &mut Self {
        self.launch(self.dotclock(arguments)).wait_for_focus();
        self
    }

    /// There is no window manager, so the window must take the keyboard by itself.
    pub fn wait_for_focus(&self) -> &Self {
        let focus = || self.server.get_input_focus().unwrap().reply().unwrap().focus;
        wait_for("the focus", || (focus() == self.window()).then_some(()));
        self
    }

    /// The same with a shell script on the pty, which starts raw and goes on to `touch ready`.
    pub fn open_script(&mut self, arguments: &[&str], script: &str) -> &mut Self {
        let script = format!("stty raw -echo; touch ready; {script}");
        fs::remove_file(self.path("ready")).ok();
        self.open(&[arguments, &["--", "sh", "-c", &script]].concat());
        wait_for("the script to start", || self.path("ready").exists().then_some(()));
        self
    }

    /// Waits for the end, and gives the exit status and all messages.
    pub fn finish(&mut self) -> (i32, String) {
        let mut dotclock = self.dotclock.take().unwrap();
        let status = wait_for("dotclock to end", || dotclock.0.try_wait().unwrap());
        wait_for("the window to go", || self.find_window().is_none().then_some(()));
        (status.code().unwrap(), self.messages())
    }

    pub fn messages(&self) -> String {
        fs::read_to_string(self.path("messages")).unwrap()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    /// Waits for a file in the home folder, and opens it.
    pub fn file(&self, name: &str) -> File {
        wait_for(name, || File::open(self.path(name)).ok())
    }

    pub fn xdotool(&self, arguments: &[&str]) -> &Self {
        succeed(self.command("xdotool").args(arguments));
        self
    }

    /// Presses keys by their X names, which spaces separate.
    pub fn keys(&self, names: &str) -> &Self {
        self.xdotool(&["key"].into_iter().chain(names.split(' ')).collect::<Vec<_>>())
    }

    pub fn type_text(&self, text: &str) -> &Self {
        self.xdotool(&["type", "--", text])
    }

    fn find_window(&self) -> Option<u32> {
        let root = self.server.setup().roots[0].root;
        self.server.query_tree(root).unwrap().reply().unwrap().children.into_iter().find(|&id| {
            let details = self.server.get_window_attributes(id).unwrap().reply();
            details.is_ok_and(|details| details.map_state == MapState::VIEWABLE)
        })
    }

    pub fn window(&self) -> u32 {
        wait_for("the window", || {
            assert!(!self.messages().contains("error:"), "{}", self.messages());
            self.find_window()
        })
    }

    pub fn wait_for_title(&self, part: &str) -> String {
        wait_for(part, || {
            let (name, kind) = (AtomEnum::WM_NAME, AtomEnum::STRING);
            let title = self.server.get_property(false, self.window(), name, kind, 0, 1024);
            let title = String::from_utf8(title.unwrap().reply().unwrap().value).unwrap();
            title.contains(part).then_some(title)
        })
    }

    /// Red, green and blue of the pixels in a part of the window.
    pub fn pixels(&self, [left, top, width, height]: [u16; 4]) -> Vec<[u8; 3]> {
        let (format, x, y) = (ImageFormat::Z_PIXMAP, left as i16, top as i16);
        let image = self.server.get_image(format, self.window(), x, y, width, height, !0);
        let image = image.unwrap().reply().unwrap().data;
        image.as_chunks().0.iter().map(|&[blue, green, red, _]| [red, green, blue]).collect()
    }

    /// Waits until the window shows every dot of `frame`, at its first size.
    #[track_caller]
    pub fn wait_for_picture(&self, frame: &Frame) {
        self.wait_for_picture_at([12, 9, 1000, 750], frame);
    }

    #[track_caller]
    pub fn wait_for_picture_at(&self, place: [u16; 4], frame: &Frame) {
        let (width, height) = (usize::from(place[2]), usize::from(place[3]));
        let (across, down) = frame.size();
        wait_for("the picture", || {
            let pixels = self.pixels(place);
            let agrees = |(at, &dot): (usize, &Dot)| {
                let x = (2 * (at % across) + 1) * width / (2 * across);
                let y = (2 * (at / across) + 1) * height / (2 * down);
                // A dot fills more than half of the pixel at its centre, and half light is 180.
                (pixels[y * width + x][1] > 180) == (dot == Dot::Full)
            };
            frame.dots().iter().enumerate().all(agrees).then_some(())
        });
    }
}
