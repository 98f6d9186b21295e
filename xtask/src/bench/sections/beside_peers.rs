//! Products, encoders and decoders, beside other programs.

use crate::bench::figure::{Figure, duration, number, rate, ratio};
use crate::bench::instruments::Instruments;
use crate::bench::job::{Code, Work};
use crate::bench::library::{ENGINES, Library};
use crate::bench::peers::Peer;
use crate::page::markdown_table;

type Row = Vec<String>;

fn row(show: fn(Figure) -> String, work: &str, ours: Figure, peer: &str, theirs: Figure) -> Row {
    vec![work.to_owned(), show(ours), peer.to_owned(), show(theirs), ratio(theirs, ours)]
}

pub(super) fn products_and_decoders(instruments: &Instruments) -> String {
    let decoders = decoders(instruments)
        .map(|(work, ours, peer, theirs)| row(duration, work, ours, peer, theirs));
    let rows = [products(instruments), encoders(instruments), decoders.to_vec()].concat();
    markdown_table(&["work", "ours", "peer", "theirs", "our speed"], &rows)
}

/// A few of the same figures, in words that need no method.
pub(super) fn headlines(instruments: &Instruments) -> String {
    let Instruments { library, peers, .. } = instruments;
    let [bursts, _, by_set, algebraic, _] = decoders(instruments);
    let decoders = [
        ("a burst on one line, [512, 229] code", bursts),
        ("15 random errors, [64, 27] code", algebraic),
        ("2 errors by a PD set, [27, 11] code", by_set),
    ];
    let mut rows = Vec::from(decoders.map(|(work, (_, ours, peer, theirs))| {
        vec![work.to_owned(), duration(ours), format!("{} {peer}", ratio(theirs, ours))]
    }));
    let product = block_product(library, best_engine(library));
    rows.push(vec![
        "a matrix product over GF(256)".to_owned(),
        number(product.map(|seconds| 1e-9 / seconds), " × 10⁹ products a second"),
        format!("{} ISA-L", ratio(peers.time(Peer::Isal, "isal"), product)),
    ]);
    markdown_table(&["work", "time or rate", "our speed"], &rows)
}

fn block_product(library: &Library, engine: &str) -> Figure {
    library.kernel(&format!("shards/GF(256) {engine}"))
}

fn best_engine(library: &Library) -> &'static str {
    ENGINES.into_iter().find(|engine| block_product(library, engine).is_ok()).unwrap_or("portable")
}

fn products(Instruments { library, peers, .. }: &Instruments) -> Vec<Row> {
    let (on, best) = (|engine| block_product(library, engine), best_engine(library));
    let work = format!("block product over GF(256), 229 × 283, on the {best} engine");
    let mut rows = vec![row(rate, &work, on(best), "ISA-L", peers.time(Peer::Isal, "isal"))];
    if best == "avx512" {
        let limit = peers.time(Peer::Limit, "limit");
        rows.push(row(rate, "the same", on(best), "the processor's limit", limit));
        let avx2 = peers.time(Peer::Isal, "isal avx2");
        rows.push(row(
            rate,
            "the same on the avx2 engine",
            on("avx2"),
            "ISA-L's AVX2 kernel",
            avx2,
        ));
    }
    for field in ["GF(16)", "GF(64)", "GF(256)"] {
        let beside_m4rie = |show, work: &str, task: &str| {
            let ours = library.kernel(&format!("{task}/{field}"));
            let theirs = peers.time(Peer::M4rie, &format!("m4rie {task} {field}"));
            row(show, &format!("{work} over {field}"), ours, "M4RIE", theirs)
        };
        rows.push(beside_m4rie(rate, "4096 × 229 by 229 × 283", "product"));
        rows.push(beside_m4rie(duration, "echelon form of 1929 × 4096", "echelon"));
    }
    rows
}

fn encoders(Instruments { command, library, peers, .. }: &Instruments) -> Vec<Row> {
    let per_product = |code: &Code, seconds: Figure| {
        Ok(seconds? / (code.dimension * (code.length - code.dimension)) as f64)
    };
    let encode = |q, gamma, order| {
        let code = Code::hermitian(q, gamma, order);
        per_product(&code, command.per_word(&code.raw(Work::Encode)))
    };
    let dense = per_product(&Code::hermitian(16, 2048, "orbit"), library.decoder("dense/q=16"));
    let beside_isal = |work, ours| row(rate, work, ours, "ISA-L", peers.time(Peer::Isal, "isal"));
    vec![
        beside_isal("`encode`, (16, 2048), as k(n − k) products", encode(16, 2048, "orbit")),
        beside_isal("the same with `--order column`", encode(16, 2048, "column")),
        beside_isal("the same code from a bare matrix, so dense, in the library", dense),
        row(
            rate,
            "`encode`, (7, 150), counted likewise",
            encode(7, 150, "orbit"),
            "ours for (8, 256)",
            encode(8, 256, "orbit"),
        ),
    ]
}

/// The work, our time, the peer, and its time.
type Comparison = (&'static str, Figure, &'static str, Figure);

fn decoders(Instruments { command, library, peers, .. }: &Instruments) -> [Comparison; 5] {
    let bursts = command.per_word(&Code::hermitian(8, 256, "orbit").raw(Work::Decode("x-burst")));
    let on_table = library.decoder("procedure/q=8 x-burst");
    let ours = |name: &str| library.decoder(&format!("batch/{name}"));
    let (galois, guava) = (peers.time(Peer::Galois, "galois"), peers.time(Peer::Guava, "guava"));
    let sage = peers.time(Peer::Sage("16 y^4+y-x^5 32 15"), "sage");
    let singular = peers.time(Peer::Singular, "singular");
    [
        (
            "`decode`, x-bursts, (8, 256)",
            bursts,
            "the paper's procedure, with a multiplication table",
            on_table,
        ),
        ("the same", bursts, "the paper's procedure, on galois", galois),
        ("2 errors, (3, 13)", ours("(3, 13) weight:2"), "GUAVA", guava),
        ("15 errors, (4, 32)", ours("(4, 32) 15 errors"), "SageMath", sage),
        ("12 errors, the peer's limit", ours("(4, 32) 12 errors"), "Singular", singular),
    ]
}

pub(super) fn other_curves(Instruments { library, peers, .. }: &Instruments) -> String {
    let cases = [
        ("17 errors on y⁵ + y = x³ over GF(25), γ = 30", "separated", "25 y^5+y-x^3 30 17"),
        ("7 errors on Suzuki's over GF(8), γ = 50", "suzuki", "8 y^8+y-x^2*(x^8+x) 50 7"),
    ];
    let rows = cases.map(|(work, name, arguments)| {
        let ours = library.decoder(&format!("batch/{name}"));
        let theirs = peers.time(Peer::Sage(arguments), "sage");
        vec![work.to_owned(), duration(ours), duration(theirs), ratio(theirs, ours)]
    });
    markdown_table(&["work", "ours", "SageMath", "our speed"], &rows)
}
