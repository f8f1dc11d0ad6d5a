//! Files in. The writers belong to the command.

pub(crate) mod read;
