//! A TCP connection.

use std::io;
use std::net::{TcpStream, ToSocketAddrs};
use std::time::Duration;

use anyhow::{Context, Result};
use dotclock_sim::settings::Settings;

use super::telnet::{Protocol, Telnet};
use super::{Ending, FarEnd, Line};

const PATIENCE: Duration = Duration::from_secs(15);

/// Connects to `HOST:PORT`.
pub fn connect(address: &str, protocol: Protocol, settings: &Settings) -> Result<Line> {
    let stream =
        first_to_answer(address).with_context(|| format!("cannot connect to {address}"))?;
    stream.set_nodelay(true)?;
    stream.set_nonblocking(true)?;
    // A distant host is unlikely to have our own terminfo entry.
    let telnet = Telnet::new(protocol, settings.personality().stock_terminfo());
    Ok(Line::new(address.to_owned(), stream, telnet))
}

fn first_to_answer(address: &str) -> io::Result<TcpStream> {
    let none = Err(io::Error::other("the name has no address"));
    address
        .to_socket_addrs()?
        .fold(none, |tried, next| tried.or_else(|_| TcpStream::connect_timeout(&next, PATIENCE)))
}

impl FarEnd for Telnet {
    fn ending(&mut self, name: &str, error: Option<io::Error>) -> Option<Ending> {
        Some(match error {
            None => Ending::Clean(format!("{name} has closed the connection")),
            Some(error) => Ending::Failed(format!("the connection to {name} has closed: {error}")),
        })
    }

    fn decode(&mut self, bytes: &[u8], outgoing: &mut Vec<u8>) -> Vec<u8> {
        bytes.iter().filter_map(|&byte| self.receive(byte, outgoing)).collect()
    }

    fn encode(&mut self, data: &[u8], outgoing: &mut Vec<u8>) {
        self.send(data, outgoing);
    }

    fn send_break(&mut self, outgoing: &mut Vec<u8>) {
        outgoing.extend(self.break_signal());
    }
}
