//! The sections of the page, in its order, and the README's table.

mod beside_peers;
mod derived;
mod everyday;
mod odd_fields;
mod python;
mod searches;
mod throughput;
mod weights;

use super::instruments::Instruments;

pub(super) const PAGE: &str = "docs/performance.md";

/// Measures what a section needs, and gives its table.
type Measure = fn(&Instruments) -> String;

/// The name selects a section on the command line, and marks its place on its page.
pub(super) const SECTIONS: [(&str, &str, Measure); 16] = [
    ("peers", PAGE, beside_peers::products_and_decoders),
    ("curves", PAGE, beside_peers::other_curves),
    ("bch", PAGE, derived::bch),
    ("steps", PAGE, derived::steps),
    ("searches", PAGE, searches::groups_and_distances),
    ("weights", PAGE, weights::distributions),
    ("everyday", PAGE, everyday::relative_costs),
    ("start", PAGE, everyday::start_up),
    ("threads", PAGE, everyday::threads),
    ("maps", PAGE, everyday::maps),
    ("families", PAGE, throughput::families),
    ("engines", PAGE, throughput::engines),
    ("odd", PAGE, odd_fields::products),
    ("growth", PAGE, throughput::lengths),
    ("python", PAGE, python::overhead),
    ("readme", "README.md", beside_peers::headlines),
];
