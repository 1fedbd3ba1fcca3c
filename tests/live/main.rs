//! `dotclock run` in a real window under Xvfb, typed at by xdotool, and under a Wayland compositor.

mod desktop;
mod keys;
mod network;
mod program;
mod selection;
mod serial;
mod usage;
mod wayland;
mod wayland_mouse;
mod window;
