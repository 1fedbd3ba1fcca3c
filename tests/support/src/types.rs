//! The terminal types as constants, for a test that says something of one in particular.

use dotclock_sim::Personality;

macro_rules! types {
    ($($name:ident = $number:literal,)*) => {$(
        #[doc = concat!("The type that is saved as ", $number, ".")]
        pub const $name: Personality = Personality::from_number($number).unwrap();
    )*};
}

types! {
    Z29 = 0,
    Z29_ANSI = 1,
    VT52 = 2,
    ADM_3A = 3,
    HZ_1500 = 4,
    ESPRIT = 5,
    REGENT_25 = 6,
    ADM_12 = 7,
    VT102 = 8,
    KAYPRO = 9,
    TVI_950 = 10,
    VT220 = 11,
}
