//! The client's side of telnet (RFC 854), with binary transmission (856), echo (857), no go-ahead
//! (858), window size (1073) and terminal type (1091).
//!
//! It only ever answers, and never to a request for what already holds, so no loop can arise.

use dotclock_map::{COLUMNS, ROWS};

const SE: u8 = 240;
const BREAK: u8 = 243;
const SB: u8 = 250;
const WILL: u8 = 251;
const WONT: u8 = 252;
const DO: u8 = 253;
const DONT: u8 = 254;
const IAC: u8 = 255;

const BINARY: u8 = 0;
const ECHO: u8 = 1;
const SUPPRESS_GO_AHEAD: u8 = 3;
const TERMINAL_TYPE: u8 = 24;
const WINDOW_SIZE: u8 = 31;

const IS: u8 = 0;
const SEND: u8 = 1;

/// What a TCP connection carries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Protocol {
    /// Telnet if the first byte to come is a telnet command, and otherwise raw.
    #[default]
    Auto,
    /// Every byte is data.
    Raw,
    /// Telnet.
    Telnet,
}

#[derive(Clone, Copy)]
enum Expecting {
    Data,
    Command,
    /// The option that this verb is about.
    Option(u8),
    Subnegotiation,
    SubnegotiationCommand,
}

/// One connection's state.
pub struct Telnet {
    protocol: Protocol,
    terminal_type: &'static str,
    expecting: Expecting,
    after_return: bool,
    /// As much of a subnegotiation as any that we understand has.
    request: Vec<u8>,
    /// The options in force at our end and at theirs.
    ours: [bool; 256],
    theirs: [bool; 256],
}

impl Telnet {
    /// For a terminal that a host knows as `terminal_type`.
    pub fn new(protocol: Protocol, terminal_type: &'static str) -> Self {
        Self {
            protocol,
            terminal_type,
            expecting: Expecting::Data,
            after_return: false,
            request: Vec::new(),
            ours: [false; 256],
            theirs: [false; 256],
        }
    }

    /// Takes a byte from the host, and gives it back if it is data.
    pub fn receive(&mut self, byte: u8, answers: &mut Vec<u8>) -> Option<u8> {
        if self.protocol == Protocol::Auto {
            self.protocol = if byte == IAC { Protocol::Telnet } else { Protocol::Raw };
        }
        if self.protocol == Protocol::Raw {
            return Some(byte);
        }
        match (std::mem::replace(&mut self.expecting, Expecting::Data), byte) {
            (Expecting::Data, IAC) => self.expecting = Expecting::Command,
            (Expecting::Data, _) | (Expecting::Command, IAC) => {
                let is_padding = self.after_return && byte == 0;
                self.after_return = byte == b'\r' && !self.theirs[usize::from(BINARY)];
                return (!is_padding).then_some(byte);
            }
            (Expecting::Command, WILL..=DONT) => self.expecting = Expecting::Option(byte),
            (Expecting::Command, SB) => {
                self.request.clear();
                self.expecting = Expecting::Subnegotiation;
            }
            (Expecting::Option(verb), option) => self.negotiate(verb, option, answers),
            (Expecting::Subnegotiation, IAC) => self.expecting = Expecting::SubnegotiationCommand,
            (Expecting::Subnegotiation, _) | (Expecting::SubnegotiationCommand, IAC) => {
                if self.request.len() < 2 {
                    self.request.push(byte);
                }
                self.expecting = Expecting::Subnegotiation;
            }
            (Expecting::SubnegotiationCommand, SE)
                if self.request == [TERMINAL_TYPE, SEND]
                    && self.ours[usize::from(TERMINAL_TYPE)] =>
            {
                answers.extend([IAC, SB, TERMINAL_TYPE, IS]);
                answers.extend(self.terminal_type.bytes().chain([IAC, SE]));
            }
            (Expecting::Command | Expecting::SubnegotiationCommand, _) => {}
        }
        None
    }

    fn negotiate(&mut self, verb: u8, option: u8, answers: &mut Vec<u8>) {
        let (options, known, yes, no): (_, &[u8], _, _) = match verb {
            WILL | WONT => (&mut self.theirs, &[BINARY, ECHO, SUPPRESS_GO_AHEAD], DO, DONT),
            _ => {
                let known = &[BINARY, SUPPRESS_GO_AHEAD, TERMINAL_TYPE, WINDOW_SIZE];
                (&mut self.ours, known, WILL, WONT)
            }
        };
        let (in_force, wanted) = (&mut options[usize::from(option)], matches!(verb, WILL | DO));
        if *in_force == wanted {
            return;
        }
        *in_force = wanted && known.contains(&option);
        answers.extend([IAC, if *in_force { yes } else { no }, option]);
        if (verb, option) == (DO, WINDOW_SIZE) {
            answers.extend([IAC, SB, WINDOW_SIZE, 0, COLUMNS as u8, 0, ROWS as u8 - 1, IAC, SE]);
        }
    }

    /// Adds `data` to `outgoing`, as the connection carries it.
    pub fn send(&self, data: &[u8], outgoing: &mut Vec<u8>) {
        let is_binary = self.ours[usize::from(BINARY)];
        for (at, &byte) in data.iter().enumerate() {
            outgoing.push(byte);
            match byte {
                _ if self.protocol != Protocol::Telnet => {}
                IAC => outgoing.push(IAC),
                b'\r' if !is_binary && data.get(at + 1) != Some(&b'\n') => outgoing.push(0),
                _ => {}
            }
        }
    }

    /// A raw connection has none.
    pub fn break_signal(&self) -> &'static [u8] {
        if self.protocol == Protocol::Telnet { &[IAC, BREAK] } else { &[] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The data, and the answers.
    fn receive(telnet: &mut Telnet, bytes: &[u8]) -> (Vec<u8>, Vec<u8>) {
        let mut answers = Vec::new();
        (bytes.iter().filter_map(|&byte| telnet.receive(byte, &mut answers)).collect(), answers)
    }

    fn sent(telnet: &Telnet, data: &[u8]) -> Vec<u8> {
        let mut outgoing = Vec::new();
        telnet.send(data, &mut outgoing);
        outgoing
    }

    #[test]
    fn a_request_for_what_already_holds_gets_no_answer() {
        let mut telnet = Telnet::new(Protocol::Telnet, "h19");
        assert_eq!(receive(&mut telnet, b"\xff\xfb\x01\xff\xfb\x01").1, b"\xff\xfd\x01");
        assert_eq!(receive(&mut telnet, b"\xff\xfc\x01\xff\xfc\x01").1, b"\xff\xfe\x01");
        assert_eq!(receive(&mut telnet, b"\xff\xfe\x63").1, b"");
    }

    #[test]
    fn a_bare_return_is_padded_until_binary_is_agreed() {
        let mut telnet = Telnet::new(Protocol::Telnet, "h19");
        assert_eq!(sent(&telnet, b"\r\r\n\xff"), b"\r\0\r\n\xff\xff");
        assert_eq!(receive(&mut telnet, b"\r\0\0\xff\xff").0, b"\r\0\xff");
        assert_eq!(receive(&mut telnet, b"\xff\xfb\0\xff\xfd\0\r\0").0, b"\r\0");
        assert_eq!(sent(&telnet, b"\r\xff"), b"\r\xff\xff");
    }

    #[test]
    fn a_long_unknown_subnegotiation_is_skipped_and_not_kept() {
        let mut telnet = Telnet::new(Protocol::Auto, "h19");
        let bytes = [b"\xff\xfa\x63", &[b'x'; 5000][..], b"\xff\xff\xf0\xff\xf0ok"].concat();
        assert_eq!(receive(&mut telnet, &bytes), (b"ok".to_vec(), Vec::new()));
        assert_eq!(telnet.request.len(), 2);
    }

    #[test]
    fn a_host_that_starts_with_data_is_raw_for_good() {
        let mut telnet = Telnet::new(Protocol::Auto, "h19");
        assert_eq!(receive(&mut telnet, b"a\xff\xfb\x01"), (b"a\xff\xfb\x01".to_vec(), Vec::new()));
        assert_eq!(sent(&telnet, b"\r\xff"), b"\r\xff");
    }
}
