//! Fetches a selection's text as the ICCCM has it: whole, or piece by piece if it is large.

use anyhow::Result;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{AtomEnum, ConnectionExt, Property};
use x11rb::{CURRENT_TIME, NONE};

use super::Atoms;

pub struct Clipboard {
    window: u32,
    atoms: Atoms,
    /// The pieces so far, while more are due.
    pieces: Option<Vec<u8>>,
}

impl Clipboard {
    pub fn new(window: u32, atoms: Atoms) -> Self {
        Self { window, atoms, pieces: None }
    }

    /// Asks the selection's owner for its text, which comes later as events.
    pub fn ask(&mut self, server: &impl ConnectionExt, selection: u32) -> Result<()> {
        self.ask_as(server, selection, self.atoms.UTF8_STRING)
    }

    fn ask_as(&mut self, server: &impl ConnectionExt, selection: u32, kind: u32) -> Result<()> {
        server.convert_selection(self.window, selection, kind, self.mailbox(), CURRENT_TIME)?;
        Ok(())
    }

    /// The property of our window in which the owner leaves the text.
    fn mailbox(&self) -> u32 {
        self.atoms.CLIPBOARD
    }

    /// Gives the text once it is whole.
    pub fn receive(
        &mut self,
        server: &impl ConnectionExt,
        event: &Event,
    ) -> Result<Option<String>> {
        let latin_1 = u32::from(AtomEnum::STRING);
        match event {
            Event::SelectionNotify(refusal) if refusal.property == NONE => {
                if refusal.target != latin_1 {
                    self.ask_as(server, refusal.selection, latin_1)?;
                }
                return Ok(None);
            }
            Event::SelectionNotify(_) => self.pieces = None,
            Event::PropertyNotify(change)
                if self.pieces.is_some()
                    && (change.atom, change.state) == (self.mailbox(), Property::NEW_VALUE) => {}
            _ => return Ok(None),
        }
        // Deleting the property asks for the next piece.
        let (window, mailbox) = (self.window, self.mailbox());
        let mail = server.get_property(true, window, mailbox, AtomEnum::ANY, 0, u32::MAX / 4)?;
        let mail = mail.reply()?;
        let bytes = match &mut self.pieces {
            _ if mail.type_ == self.atoms.INCR => {
                self.pieces = Some(Vec::new());
                return Ok(None);
            }
            Some(pieces) if !mail.value.is_empty() => {
                pieces.extend(mail.value);
                return Ok(None);
            }
            pieces => pieces.take().unwrap_or(mail.value),
        };
        Ok(Some(if mail.type_ == latin_1 {
            bytes.into_iter().map(char::from).collect()
        } else {
            String::from_utf8_lossy(&bytes).into_owned()
        }))
    }
}
