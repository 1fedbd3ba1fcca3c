//! The terminal types, a folder to each family of them. Each is a parser and a key table over the
//! one [`crate::machine::Machine`]. `docs/firmware.md` says how one is written.

pub mod adm12;
pub mod h29;
pub mod hazeltine;
pub mod kaypro;
pub mod regent25;
pub mod tvi950;
pub mod vt102;
pub mod vt220;

/// The table of families: it calls a macro with the folder and the state of each.
///
/// Names, help, settings, Setup, terminfo, the firmware image's parts, the fuzzer's targets and
/// the benchmark's rows all follow from it.
#[macro_export]
macro_rules! with_families {
    ($then:ident) => {
        $then! {
            h29::H29,
            hazeltine::Hazeltine,
            regent25::Regent25,
            adm12::Adm12,
            vt102::Vt102,
            kaypro::Kaypro,
            tvi950::Tvi950,
            vt220::Vt220,
        }
    };
}
