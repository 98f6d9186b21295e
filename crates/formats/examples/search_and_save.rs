//! Searches for a small PD set for three errors on the Hermitian [27, 11, 14] code, and prints its
//! file.
//!
//! `cargo run -p formats --example search_and_save > set.json`

use std::error::Error;
use std::io::stdout;

use formats::save_pd_set_of;
use permdec::{Budget, Code, Family, Search};

fn main() -> Result<(), Box<dyn Error>> {
    let (code, search) = (Code::<u8>::hermitian(3, 13)?, Search::new().seed(1).rounds(2));
    let set = code.search(&Family::Weight(3), &search, &Budget::default())?.set?;
    eprintln!("{} members, from {}", set.members().len(), set.code().describe_group());
    Ok(save_pd_set_of(stdout(), &code, &set)?)
}
