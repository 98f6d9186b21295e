//! The layers under every reader, from the bottom: encodings, characters, tokens, rows of cells.

pub(crate) mod chars;
pub(crate) mod encoding;
pub(crate) mod fence;
pub(crate) mod heading;
pub(crate) mod lexer;
pub(crate) mod rows;
pub(crate) mod table;
