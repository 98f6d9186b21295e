use std::cell::RefCell;
use std::fmt;

use budget::Meter;
use groups::BigUint;

/// What a [`GroupSearch`](crate::GroupSearch) is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// It lists light words.
    Listing,
    /// It derives smaller codes.
    Descending,
    /// It looks for automorphisms.
    Backtracking,
    /// It draws light words at random.
    Drawing,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Listing => "listing light words",
            Self::Descending => "deriving smaller codes",
            Self::Backtracking => "backtracking",
            Self::Drawing => "drawing light words",
        })
    }
}

/// How far a [`GroupSearch`](crate::GroupSearch) has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct GroupProgress<'a> {
    /// What it is doing.
    pub stage: Stage,
    /// The number of automorphisms so far of the summand at hand, not counting those of repeated
    /// columns.
    pub order: &'a BigUint,
}

/// Told the stage, and the order of the group so far.
pub(super) type Progress<'a> = &'a dyn Fn(Stage, &BigUint);

/// A [`Progress`] that tells `callback` everything, and the listener of `meter` each change.
pub(super) fn reporter<F: FnMut(GroupProgress<'_>)>(
    task: &'static str,
    meter: &Meter,
    callback: F,
) -> impl Fn(Stage, &BigUint) + use<F> {
    let (meter, state) = (meter.clone(), RefCell::new((callback, None, BigUint::ZERO)));
    move |stage, order| {
        let (callback, last_stage, last_order) = &mut *state.borrow_mut();
        callback(GroupProgress { stage, order });
        if (*last_stage, &*last_order) != (Some(stage), order) {
            (*last_stage, *last_order) = (Some(stage), order.clone());
            match u64::try_from(order) {
                Ok(order) => meter.progress(format_args!("{task}: {stage}, order {order} so far")),
                Err(_) => meter.progress(format_args!(
                    "{task}: {stage}, order at least 2^{}",
                    order.bits() - 1
                )),
            }
        }
    }
}
