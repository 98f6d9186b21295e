//! The readers, through their public API. `formats` has the tests from before they were a crate.

mod formulas;
mod stated;

fn field(order: u32) -> gf::Field<u16> {
    gf::Field::new(order).expect("a prime power")
}
