//! Pictures, as SVG.

mod ink;
mod points;
mod rates;

pub use ink::PictureError;
pub use points::draw_points;
pub use rates::plot_error_rates;
