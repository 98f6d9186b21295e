//! Codes that borrow another's algebraic decoder.

use itertools::Itertools;

use crate::bench::figure::{duration, ratio};
use crate::bench::instruments::Instruments;
use crate::bench::peers::Peer;
use crate::page::markdown_table;

pub(super) fn bch(Instruments { library, peers, .. }: &Instruments) -> String {
    let ours = library.decoder("batch/bch:127,21");
    let row = |(name, theirs)| {
        vec![duration(ours), String::from(name), duration(theirs), ratio(theirs, ours)]
    };
    let times = [
        ("galois", peers.time(Peer::GaloisBch, "galois")),
        ("GUAVA", peers.time(Peer::GuavaBch, "guava")),
    ];
    markdown_table(&["ours", "peer", "theirs", "our speed"], &times.map(row))
}

pub(super) fn steps(Instruments { library, .. }: &Instruments) -> String {
    let row = |((code, errors), step): ((&str, usize), &str)| {
        let [child, parent] = [step, &format!("{errors} errors")]
            .map(|what| library.decoder(&format!("batch/{code} {what}")));
        vec![
            code.to_owned(),
            format!("`{step}`"),
            errors.to_string(),
            duration(child),
            duration(parent),
            ratio(child, parent),
        ]
    };
    let cases = [("(4, 32)", 15), ("(8, 256)", 127)]
        .into_iter()
        .cartesian_product(["puncture:0", "shorten:0"]);
    markdown_table(
        &["parent", "step", "errors", "time", "the parent's", "cost"],
        &cases.map(row).collect_vec(),
    )
}
