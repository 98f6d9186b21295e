//! A module for each command, with its arguments and its work.

pub(crate) mod check;
pub(crate) mod corrupt;
pub(crate) mod decode;
pub(crate) mod distance;
pub(crate) mod draw;
pub(crate) mod encode;
pub(crate) mod equivalent;
pub(crate) mod export;
pub(crate) mod group;
pub(crate) mod info;
pub(crate) mod merge;
pub(crate) mod pdset;
pub(crate) mod simulate;
pub(crate) mod table;
pub(crate) mod weights;
