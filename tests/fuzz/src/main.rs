//! Fuzzes the terminal type that `DOTCLOCK_FUZZ` names or, for `settings`, the saved record.

#![no_main]
#![warn(missing_docs)]

use std::sync::LazyLock;

use dotclock_test_support::chaos;

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("DOTCLOCK_FUZZ").expect("use scripts/fuzz"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match TARGET.as_str() {
    "settings" => chaos::saved_settings(bytes),
    terminal => drop(chaos::session(terminal, bytes)),
});
