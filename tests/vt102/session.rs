//! A real program on a pty, with the gateware as its terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};
use std::{fs, thread};

use dotclock_test_support::Pair;
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use tempfile::TempDir;

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Session {
    pub terminal: Pair,
    /// All that the program has sent.
    pub recording: Vec<u8>,
    /// The program's home and working folder.
    pub home: TempDir,
    /// The length of the recording when keys were last typed.
    typed_at: usize,
    output: Receiver<Vec<u8>>,
    input: Box<dyn Write + Send>,
    child: Box<dyn Child + Send + Sync>,
    _pty: Box<dyn MasterPty + Send>,
}

impl Session {
    /// Runs `command` under `TERM=term` in a new folder that holds `files`.
    pub fn start(terminal: Pair, term: &str, command: &[&str], files: &[(&str, &str)]) -> Self {
        let home = tempfile::tempdir().unwrap();
        for (name, text) in files {
            fs::write(home.path().join(name), text).unwrap();
        }
        let mut builder = CommandBuilder::new(command[0]);
        builder.args(&command[1..]);
        builder.env_clear();
        builder.env("PATH", std::env::var_os("PATH").unwrap());
        builder.env("HOME", home.path());
        builder.env("TERM", term);
        builder.env("LC_ALL", "C.UTF-8");
        builder.cwd(home.path());
        let size = PtySize { rows: 24, cols: 80, ..PtySize::default() };
        let pty = native_pty_system().openpty(size).unwrap();
        let child = pty.slave.spawn_command(builder).unwrap_or_else(|error| {
            panic!("cannot run {} ({error}): scripts/test installs it", command[0])
        });
        let (mut reader, (sender, output)) = (pty.master.try_clone_reader().unwrap(), channel());
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut buffer)
                && sender.send(buffer[..length].to_vec()).is_ok()
            {}
        });
        let input = pty.master.take_writer().unwrap();
        let recording = Vec::new();
        Self { terminal, recording, home, typed_at: 0, output, input, child, _pty: pty.master }
    }

    /// Types a script of keys on the terminal's keyboard.
    #[track_caller]
    pub fn keys(&mut self, script: &str) -> &mut Self {
        self.typed_at = self.recording.len();
        self.terminal.keys(script);
        self.pass_replies();
        self
    }

    /// Runs until the screen shows `text`.
    #[track_caller]
    pub fn until_shown(&mut self, text: &str) -> &mut Self {
        self.until(text, |session| session.terminal.screen().to_string().contains(text))
    }

    /// Runs until `text` is the last that the program has sent since the last keys.
    #[track_caller]
    pub fn until_prompt(&mut self, text: &str) -> &mut Self {
        self.until_one_of(&[text]);
        self
    }

    /// The same for any of several, which it gives.
    #[track_caller]
    pub fn until_one_of<'a>(&mut self, prompts: &[&'a str]) -> &'a str {
        let last = |session: &Self| {
            let sent = &session.recording[session.typed_at..];
            prompts.iter().find(|prompt| sent.ends_with(prompt.as_bytes())).copied()
        };
        last(self.until(&prompts.join(" or "), |session| last(session).is_some())).unwrap()
    }

    /// Runs until the program has ended.
    #[track_caller]
    pub fn until_end(&mut self) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while self.pass_output(deadline, "the program's end") {}
        self
    }

    #[track_caller]
    fn until(&mut self, wanted: &str, is_done: impl Fn(&Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !is_done(self) {
            let running = self.pass_output(deadline, wanted);
            assert!(running, "the program ended before {wanted:?}:\n{}", self.terminal.screen());
        }
        self
    }

    /// Gives the terminal the program's next bytes, or says that there will be no more.
    #[track_caller]
    fn pass_output(&mut self, deadline: Instant, wanted: &str) -> bool {
        let mut bytes = match self.output.recv_timeout(deadline - Instant::now()) {
            Ok(bytes) => bytes,
            Err(RecvTimeoutError::Disconnected) => return false,
            Err(_) => panic!("no sign of {wanted:?}:\n{}", self.terminal.screen()),
        };
        bytes.extend(self.output.try_iter().flatten());
        self.terminal.send(&bytes);
        self.recording.extend(bytes);
        self.pass_replies();
        true
    }

    /// In one piece, since programs time the gaps within a key or a report by the real clock.
    #[track_caller]
    fn pass_replies(&mut self) {
        // The program may have ended without waiting for an answer.
        self.input.write_all(&self.terminal.sent()).ok();
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}
