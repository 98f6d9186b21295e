//! The ways in which people really call the product, each beside its fastest form.

use itertools::Itertools;

use crate::bench::command::Workers;
use crate::bench::figure::{Figure, duration, number, quotient, ratio};
use crate::bench::instruments::Instruments;
use crate::bench::job::{Code, Format, Work};
use crate::page::markdown_table;

const X_BURSTS: Work = Work::Decode("x-burst");

pub(super) fn relative_costs(Instruments { command, library, .. }: &Instruments) -> String {
    let row = |work: String, time: Figure, baseline: &str, base: Figure| {
        vec![work, duration(time), baseline.to_owned(), duration(base), ratio(time, base)]
    };
    let (code, mut rows) = (Code::hermitian(8, 256, "orbit"), Vec::new());
    for (name, work, format) in [
        ("`decode` of x-bursts", X_BURSTS, Format::Text),
        ("`decode --json` of x-bursts", X_BURSTS, Format::Json),
        ("`encode`", Work::Encode, Format::Text),
        ("`corrupt` by x-bursts", Work::Corrupt("x-burst"), Format::Text),
    ] {
        let [text, raw] = [format, Format::Raw].map(|f| command.per_word(&code.job(work, f)));
        rows.push(row(format!("{name} in text, (8, 256)"), text, "`--format raw`", raw));
    }
    for code in ["(4, 32)", "(8, 256)", "(16, 2048)"] {
        let [single, batch] =
            ["single", "batch"].map(|way| library.decoder(&format!("{way}/{code} x-burst")));
        let work = format!("`Decoder::decode` of one x-burst, {code}");
        rows.push(row(work, single, "a word of a batch", batch));
    }
    for code in ["(8, 450)", "(16, 3900)"] {
        let [ten, clean] = [10, 0].map(|r| library.decoder(&format!("batch/{code} {r} errors")));
        rows.push(row(format!("10 errors with no family, {code}"), ten, "a clean word", clean));
    }
    markdown_table(&["work", "time", "against", "its time", "cost"], &rows)
}

pub(super) fn start_up(Instruments { command, .. }: &Instruments) -> String {
    let decode = |code: Code, work| command.start_up(&code.raw(work));
    let hermitian = |q, gamma| Code::hermitian(q, gamma, "orbit");
    let flags = "--field 32 --curve suzuki --gamma 600".to_owned();
    let suzuki = Code { flags, field_order: 32, length: 1024, dimension: 477 };
    let flags = "--field 1009 --curve y^2=x^3+7 --gamma 800".to_owned();
    let elliptic = Code { flags, field_order: 1009, length: 1028, dimension: 800 };
    let info = command.answer("info --q 37 --gamma 25000 --json", "n", "50653");
    let cases = [
        ("`decode` of 10 errors, (16, 3900)", decode(hermitian(16, 3900), Work::DecodeAny(10))),
        ("the same on (32, 32000)", decode(hermitian(32, 32000), Work::DecodeAny(10))),
        ("the same on Suzuki's curve, n = 1,024, γ = 600", decode(suzuki, Work::DecodeAny(10))),
        ("the same on y² = x³ + 7 over GF(1009), γ = 800", decode(elliptic, Work::DecodeAny(10))),
        (
            "`decode --errors weight:2`, (23, 11315)",
            decode(hermitian(23, 11315), Work::Decode("weight:2")),
        ),
        ("`info`, (37, 25000), on all cores", info),
    ];
    let rows = cases.map(|(work, time)| vec![work.to_owned(), duration(time)]);
    markdown_table(&["work", "time"], &rows)
}

pub(super) fn threads(Instruments { command, .. }: &Instruments) -> String {
    let cases = [
        ("x-bursts, raw", 8, X_BURSTS, Format::Raw),
        ("x-bursts, text", 8, X_BURSTS, Format::Text),
        ("`encode`, raw", 8, Work::Encode, Format::Raw),
        ("x-bursts, raw", 16, X_BURSTS, Format::Raw),
        ("`encode`, raw", 16, Work::Encode, Format::Raw),
    ];
    let row = |(name, q, work, format): (&str, usize, Work, Format)| {
        let gamma = q.pow(3) / 2;
        let job = Code::hermitian(q, gamma, "orbit").job(work, format);
        let times = [Workers::OneThread, Workers::TwoThreads, Workers::TwoProcesses]
            .map(|workers| command.per_word_on(&job, workers));
        let percent = quotient(times[2], times[1]).map(|share| 100.0 * share);
        let work = [format!("{name}, ({q}, {gamma})")];
        [&work[..], &times.map(duration), &[number(percent, "%")]].concat()
    };
    let header = ["work", "one thread", "two threads", "two processes", "share"];
    markdown_table(&header, &cases.map(row))
}

pub(super) fn maps(Instruments { library, .. }: &Instruments) -> String {
    let row = |(case, maps): (&str, &str)| {
        let [plain, twisted] =
            ["permutation", maps].map(|maps| library.decoder(&format!("batch/{case} {maps}")));
        let names = [case, maps].map(str::to_owned);
        [&names[..], &[duration(twisted), duration(plain), ratio(twisted, plain)]].concat()
    };
    let cases = ["(4, 32) weight:3", "(8, 256) weight:2"];
    let rows = cases.into_iter().cartesian_product(["monomial", "semilinear"]).map(row);
    markdown_table(&["work", "members", "time", "plain", "cost"], &rows.collect_vec())
}
