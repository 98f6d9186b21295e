//! The product of a dense encoder over odd fields, against binary fields and beside FLINT.

use itertools::Itertools;

use crate::bench::figure::{rate, ratio};
use crate::bench::instruments::Instruments;
use crate::bench::library::ENGINES;
use crate::bench::peers::Peer;
use crate::page::markdown_table;

/// Each odd field, and the next binary one.
const ORDERS: [(u32, u32); 4] = [(9, 16), (25, 32), (49, 64), (1009, 1024)];

pub(super) fn products(Instruments { library, peers, .. }: &Instruments) -> String {
    let row = |(engine, (odd, binary)): (&str, (u32, u32))| {
        let time = |order| library.kernel(&format!("words/GF({order}) {engine}"));
        let (ours, flint) =
            (time(odd), peers.time(Peer::Flint, &format!("flint product GF({odd})")));
        let cost = format!("{} GF({binary})", ratio(ours, time(binary)));
        vec![
            engine.to_owned(),
            format!("GF({odd})"),
            rate(ours),
            cost,
            rate(flint),
            ratio(flint, ours),
        ]
    };
    let is_present = |engine: &&str| library.kernel(&format!("words/GF(16) {engine}")).is_ok();
    let rows = ENGINES.into_iter().filter(is_present).cartesian_product(ORDERS).map(row);
    markdown_table(
        &["engine", "field", "ours", "its time", "FLINT", "our speed"],
        &rows.collect_vec(),
    )
}
