//! Our own speed, as the family, the engine and the length change.

use itertools::Itertools;

use crate::bench::figure::{Figure, duration, number, ratio};
use crate::bench::instruments::Instruments;
use crate::bench::job::{Code, Work};
use crate::bench::library::ENGINES;
use crate::page::markdown_table;

pub(super) fn families(Instruments { command, library, .. }: &Instruments) -> String {
    let cases = [
        (8, "orbit", &["x-burst", "y-burst", "orbit-burst", "burst:34", "weight:3"][..]),
        (8, "column", &["burst:240"]),
        (16, "orbit", &["x-burst", "y-burst", "orbit-burst", "burst:132"]),
        (16, "column", &["burst:2016"]),
    ];
    let row = |q: usize, order: &str, family: &'static str| {
        let work = if family.starts_with("weight") { Work::DecodeBySearch } else { Work::Decode };
        let decode = command.per_word(&Code::hermitian(q, q.pow(3) / 2, order).raw(work(family)));
        let dense = library.decoder(&format!("dense/q={q}"));
        let names = [q.to_string(), order.to_owned(), family.to_owned()];
        [names, [duration(decode), duration(dense), ratio(decode, dense)]].concat()
    };
    let rows = cases
        .iter()
        .flat_map(|&(q, order, families)| families.iter().map(move |family| row(q, order, family)));
    let header = ["q", "order", "family", "`decode`", "dense encoding", "cost"];
    markdown_table(&header, &rows.collect_vec())
}

pub(super) fn engines(Instruments { library, .. }: &Instruments) -> String {
    let fields = ["GF(16)", "GF(256)", "GF(49)", "GF(1024)", "GF(625)"];
    let row = |engine: &str| {
        let times = fields.map(|field| library.kernel(&format!("shards/{field} {engine}")));
        let cells = times.map(|time| number(time.map(|seconds| 1e-9 / seconds), ""));
        times.iter().any(Result::is_ok).then(|| [&[engine.to_owned()], &cells[..]].concat())
    };
    let rows = ENGINES.into_iter().filter_map(row).collect_vec();
    markdown_table(&[&["engine"], &fields[..]].concat(), &rows)
}

pub(super) fn lengths(Instruments { command, library, .. }: &Instruments) -> String {
    const STREAM_WORDS: usize = 1024;
    let codes = [
        (4, 32, "column"),
        (8, 256, "column"),
        (16, 2048, "orbit"),
        (16, 2048, "column"),
        (25, 7800, "column"),
        (32, 16384, "column"),
    ];
    let memory =
        |mebibytes: Figure| mebibytes.map_or(number(mebibytes, ""), |m| format!("{m:.0} MiB"));
    let row = |(q, gamma, order): (usize, usize, &str)| {
        let code = Code::hermitian(q, gamma, order);
        let (decode, errors) = (code.raw(Work::Decode("x-burst")), (code.length - gamma - 1) / 2);
        let any = code.raw(Work::DecodeAny(errors));
        let full_radius = if code.has_byte_symbols() {
            library.decoder(&format!("batch/({q}, {gamma}) {errors} errors"))
        } else {
            command.per_slow_word(&any)
        };
        vec![
            q.to_string(),
            code.length.to_string(),
            order.to_owned(),
            duration(command.per_word(&code.raw(Work::Encode))),
            duration(command.per_word(&decode)),
            duration(command.start_up(&decode)),
            memory(command.memory(&decode, STREAM_WORDS)),
            duration(full_radius),
            memory(command.memory(&any, 2)),
        ]
    };
    let header = [
        "q",
        "n",
        "order",
        "`encode`",
        "x-burst",
        "start-up",
        "memory",
        "t errors",
        "their memory",
    ];
    markdown_table(&header, &codes.map(row))
}
