use std::path::PathBuf;

use agcode::LinearCode;
use anyhow::Result;
use clap::Args;
use formats::readers::{MatrixRole, read_code_matrix};
use formats::{code_name, equivalence_json};
use gf::Symbol;
use itertools::Itertools;
use permdec::{Equivalence, Maps};

use crate::code::CodeArgs;
use crate::input::read_file;
use crate::options::{SearchArgs, Threads};
use crate::report::{self, Ending};
use crate::start::{Named, OnCode, Origin};

/// Find a map that takes the code to another, or prove that there is none
#[derive(Args)]
#[command(after_help = "\
The map raises the symbol at i to the power p^frobenius, multiplies it by the i-th multiplier, and
moves it to the i-th image. It exits with 1 unless the codes are equivalent.

Example:
  permdec equivalent --code qr:23 --then extend --other samples/golay24.txt")]
pub(crate) struct Equivalent {
    /// The generator matrix of the other code, over the same field
    #[arg(long, value_name = "FILE")]
    other: PathBuf,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    code: CodeArgs,
}

impl OnCode for Equivalent {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (Origin::Arguments(&self.code), Some(&self.search.threads))
    }

    fn run<S: Symbol>(&self, Named { code, .. }: Named<S>) -> Result<Ending> {
        let (known, has_modulus) = (code.known(), self.code.modulus.is_some());
        let read = |file| read_code_matrix(file, code.field(), MatrixRole::Generator, has_modulus);
        let other = LinearCode::new(&read_file(&self.other, read)?)?;
        let verdict = self.search.run(|budget| code.equivalence(&other, budget))?;
        let map = if known.maps() == Maps::Permutation {
            "permutation".to_owned()
        } else {
            format!("{} map", known.maps())
        };
        let takes = format!("{map} takes the {} to the {}", code_name(&known), code_name(&other));
        let (summary, details) = match &verdict {
            Equivalence::Equivalent(map) => {
                let (images, multipliers) =
                    (map.permutation().images(), map.multipliers().map(S::index));
                let lines = [
                    (Maps::Permutation, format!("images {}\n", images.format(" "))),
                    (Maps::Monomial, format!("multipliers {}\n", multipliers.format(" "))),
                    (Maps::Semilinear, format!("frobenius {}\n", map.frobenius())),
                ];
                let lines = lines.into_iter().filter(|(maps, _)| *maps <= known.maps());
                (format!("equivalent: this {takes}"), lines.map(|(_, line)| line).collect())
            }
            Equivalence::Different(why) => {
                (format!("not equivalent: no {takes}"), format!("{why}\n"))
            }
            Equivalence::CutShort => {
                (format!("cut short: it is not known whether a {takes}"), String::new())
            }
        };
        if self.search.json {
            report::print(format!("{}\n", equivalence_json(&verdict)))?;
            report::note(summary);
        } else {
            report::print(format!("{summary}\n{details}"))?;
        }
        Ok(Ending::success_if(matches!(verdict, Equivalence::Equivalent(_))))
    }
}
