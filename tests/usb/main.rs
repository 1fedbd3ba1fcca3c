//! USB keyboards on the host's two pins. docs/usb.md says what each must get.

mod bench;
mod devices;
mod faults;
mod keys;
mod outside;
mod plugging;
mod rates;
mod signals;
mod sigrok;
