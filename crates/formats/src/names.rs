//! The names that files and reports give to codes and outcomes.

use std::fmt::Display;

use agcode::LinearCode;
use gf::Symbol;
use permdec::{Decoder, Stage, Status};

/// "[n, k, d] code over GF(Q)". Where only a bound on d is proved, it reads "[n, k, ≥ d]".
pub fn code_name<S: Symbol>(code: &LinearCode<S>) -> String {
    let distance = match (code.distance(), code.distance_at_least()) {
        (Some(exact), _) => format!(", {exact}"),
        (None, 0 | 1) => String::new(),
        (None, bound) => format!(", ≥ {bound}"),
    };
    format!("[{}, {}{distance}] code over {}", code.length(), code.dimension(), code.field())
}

/// `decoded`, `ambiguous` or `uncorrectable`.
pub fn status_name(status: Status) -> &'static str {
    match status {
        Status::Decoded { .. } => "decoded",
        Status::Ambiguous => "ambiguous",
        Status::Uncorrectable => "uncorrectable",
    }
}

/// `clean`, `permutation`, `algebraic` or `linear-algebra`.
pub fn stage_name(stage: Stage) -> &'static str {
    match stage {
        Stage::Clean => "clean",
        Stage::Permutation => "permutation",
        Stage::LinearAlgebra => "linear-algebra",
        _ => "algebraic",
    }
}

/// "1 word", "2 words".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// The user's text without control characters, which neither terminals nor XML take as text.
pub fn plain(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// What a decoder corrects: "x-burst", or "up to t = 15".
pub fn decoder_name<S: Symbol>(decoder: &Decoder<S>) -> String {
    match decoder.family() {
        Some(family) => family.to_string(),
        None => format!("up to t = {}", decoder.code().radius().unwrap_or(0)),
    }
}
