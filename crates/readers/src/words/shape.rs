use gf::Field;

/// How words are stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WordFormat {
    /// A word a line.
    #[default]
    Text,
    /// One byte a symbol, or two with the low one first above order 256, and nothing between.
    Raw,
}

/// What each word of a stream must be.
#[derive(Clone)]
pub(super) struct Shape {
    pub(super) field: Field<u16>,
    pub(super) width: usize,
    pub(super) takes_erasures: bool,
}

/// The bytes of a raw symbol in a field of this order.
pub(super) fn symbol_bytes(order: u32) -> usize {
    if order > 256 { 2 } else { 1 }
}

impl Shape {
    pub(super) fn word_bytes(&self) -> usize {
        self.width * symbol_bytes(self.field.order())
    }
}
