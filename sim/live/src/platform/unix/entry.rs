//! Which terminfo entry a program is given, and what that entry asks of its pty.

use dotclock_sim::Personality;
use dotclock_sim::settings::{Setting, Settings};

use crate::terminfo::{SOURCE, name_of};

/// The entry for these settings: the type's own, or the one with colours if those are on.
pub fn name_under(settings: &Settings) -> String {
    let plain = name_of(settings.personality());
    let coloured = format!("{plain}-colour");
    let is_wanted = Setting::find("colour").is_some_and(|colour| settings.get(colour) != 0);
    if is_wanted && SOURCE.contains(&format!("\n{coloured}|")) { coloured } else { plain }
}

/// Whether a type starts with tab stops, as its entry's `it` says.
pub fn has_tab_stops(terminal: Personality) -> bool {
    has_number(&name_of(terminal), "it")
}

fn has_number(entry: &str, capability: &str) -> bool {
    let lines = SOURCE.lines().skip_while(|line| line.split('|').next() != Some(entry)).skip(1);
    let lines = lines.take_while(|line| line.starts_with(char::is_whitespace));
    lines.flat_map(|line| line.split(',')).map(str::trim).any(|field| {
        field.split_once('#').is_some_and(|(name, _)| name == capability)
            || field.strip_prefix("use=").is_some_and(|other| has_number(other, capability))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tab_stops_are_read_from_an_entry_or_from_the_one_that_it_uses() {
        for (name, has) in [("z29", true), ("vt52", true), ("hz1500", false), ("regent25", false)] {
            assert_eq!(has_tab_stops(Personality::find(name).unwrap()), has, "{name}");
        }
    }
}
