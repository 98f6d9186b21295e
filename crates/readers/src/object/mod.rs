//! What the readers of a whole file share. A matrix or a group is one object, in one form.

mod decoration;
pub(crate) mod frame;
pub(crate) mod tree;
pub(crate) mod unreadable;
