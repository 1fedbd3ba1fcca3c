//! The VT102's own settings. So far those of all types serve it.

crate::settings::spec::settings! {}
