//! Symbols take one byte or two, by the order of the field. A Python class cannot be generic.

use gf::{Field, Modulus};

use crate::refusal::Result;

#[derive(Clone)]
pub(crate) enum Width<N, W> {
    Narrow(N),
    Wide(W),
}

/// Evaluates the body on what a [`Width`] holds. The optional second name makes another of that width.
macro_rules! either {
    ($width:expr, |$inner:pat_param $(, $wrap:ident)?| $body:expr) => {
        match $width {
            $crate::width::Width::Narrow($inner) => {
                $(let $wrap = $crate::width::Width::Narrow;)?
                $body
            }
            $crate::width::Width::Wide($inner) => {
                $(let $wrap = $crate::width::Width::Wide;)?
                $body
            }
        }
    };
}
pub(crate) use either;

/// The field, with symbols that hold the elements of a field of order `largest`.
pub(crate) fn field(modulus: &Modulus, largest: u32) -> Result<Width<Field<u8>, Field<u16>>> {
    Ok(match largest > 1 << u8::BITS {
        true => Width::Wide(Field::with_modulus(modulus)?),
        false => Width::Narrow(Field::with_modulus(modulus)?),
    })
}
