//! The `sectrix` command, run as a process.
#![cfg(feature = "cli")]

mod behaviour;
mod help;
mod view;
