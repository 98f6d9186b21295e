use gf::Symbol;
use permdec::Equivalence;
use serde_json::{Value, json};

/// The object of `permdec equivalent --json`.
pub fn equivalence_json<S: Symbol>(verdict: &Equivalence<S>) -> Value {
    match verdict {
        Equivalence::Equivalent(map) => json!({
            "equivalent": true,
            "images": Vec::from_iter(map.permutation().images()),
            "multipliers": Vec::from_iter(map.multipliers().map(S::index)),
            "frobenius": map.frobenius(),
        }),
        Equivalence::Different(why) => json!({"equivalent": false, "reason": why.to_string()}),
        Equivalence::CutShort => json!({"equivalent": null}),
    }
}
