//! Which terminal dotclock is being.

/// A terminal type, known by its value in the `terminal` setting. [`Self::all`] lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Personality(pub(crate) u8);

impl Personality {
    /// Its value in the `terminal` setting, and so in a saved record.
    pub const fn number(self) -> u8 {
        self.0
    }
}
