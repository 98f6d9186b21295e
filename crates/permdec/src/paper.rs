//! The sets and the procedure of Lichtenwalner, López, Matthews and Seneviratne, as printed.

pub use pdsets::{two_error_maps, x_burst_maps, y_burst_maps};

pub use crate::decoder::procedure::Procedure;
