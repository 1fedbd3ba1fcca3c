//! From an X key event to its keysym, by the rules of the X Keyboard Extension.

use anyhow::{Result, ensure};
use x11rb::connection::RequestConnection;
use x11rb::protocol::xkb::{BoolCtrl, ConnectionExt, GetMapRequest, ID, MapPart, PerClientFlag};
use x11rb::protocol::xproto::{KeyButMask, KeyPressEvent};
use xkeysym::Keysym;

use crate::keymap::Modifiers;

/// Where an event's state holds the layout that is in use.
const GROUP_SHIFT: u16 = 13;

/// Asks that a held key repeat as presses alone, with no releases between them.
pub fn set_up(server: &impl RequestConnection) -> Result<()> {
    ensure!(server.xkb_use_extension(1, 0)?.reply()?.supported, "its version is not 1.0");
    let (flag, none) = (PerClientFlag::DETECTABLE_AUTO_REPEAT, BoolCtrl::default());
    server.xkb_per_client_flags(ID::USE_CORE_KBD.into(), flag, flag, none, none, none)?.reply()?;
    Ok(())
}

/// The server is asked each time, so that no change of layout is missed.
pub fn keysym(server: &impl RequestConnection, event: &KeyPressEvent) -> Result<Option<Keysym>> {
    let request = GetMapRequest {
        device_spec: ID::USE_CORE_KBD.into(),
        full: MapPart::KEY_TYPES,
        partial: MapPart::KEY_SYMS,
        first_key_sym: event.detail,
        n_key_syms: 1,
        ..GetMapRequest::default()
    };
    let map = server.send_trait_request_with_reply(request)?.reply()?.map;
    let state = u16::from(event.state);
    let look_up = || {
        let key = map.syms_rtrn.as_ref()?.first()?;
        let group =
            usize::from((state >> GROUP_SHIFT & 3).checked_rem((key.group_info & 15).into())?);
        let kind = map.types_rtrn.as_ref()?.get(usize::from(key.kt_index[group]))?;
        let relevant = state & u16::from(kind.mods_mask);
        let entry =
            kind.map.iter().find(|each| each.active && u16::from(each.mods_mask) == relevant);
        let level = usize::from(entry.map_or(0, |entry| entry.level));
        key.syms.get(group * usize::from(key.width) + level).copied().map(Keysym::new)
    };
    Ok(look_up())
}

pub fn modifiers(event: &KeyPressEvent) -> Modifiers {
    Modifiers {
        shift: event.state.contains(KeyButMask::SHIFT),
        ctrl: event.state.contains(KeyButMask::CONTROL),
        alt: event.state.contains(KeyButMask::MOD1),
    }
}
