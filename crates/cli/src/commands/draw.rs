use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use formats::draw_points;
use gf::Symbol;

use crate::code::CodeArgs;
use crate::family::{explained, read_family};
use crate::options::{PDSET, Threads};
use crate::progress;
use crate::report::{self, Ending};
use crate::start::{Named, OnCode, Origin};

/// Draw the points, the information set and a burst, as SVG
#[derive(Args)]
#[command(after_help = "\
A code with no curve is drawn with its positions in rows.

Examples:
  permdec draw --q 4 --gamma 32 > points.svg
  permdec draw --q 4 --gamma 32 --errors x-burst > burst.svg
  permdec draw --field 25 --curve y^5+y=x^3 --gamma 30 --errors y-burst > quotient.svg")]
pub(crate) struct Draw {
    /// Show an error of this family before and after the permutation that clears it
    #[arg(long, value_name = "FAMILY")]
    errors: Option<String>,
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "errors"], help = PDSET)]
    pdset: Option<PathBuf>,
    /// Chooses the error
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The picture's title [default: the code]
    #[arg(long)]
    title: Option<String>,
    #[command(flatten)]
    code: CodeArgs,
}

impl OnCode for Draw {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (self.code.or_file(self.pdset.as_deref()), None)
    }

    fn run<S: Symbol>(&self, Named { code, mut set, .. }: Named<S>) -> Result<Ending> {
        if let Some(text) = &self.errors {
            let family = read_family(text, &code.known())?;
            let found = progress::watched(|budget| code.set_to_draw(&family, budget));
            set = Some(found.map_err(|error| explained(&error, &code))?);
        }
        let shown = set.as_ref().map(|set| (set, self.seed));
        report::print(draw_points(&code.known(), shown, self.title.as_deref())?)?;
        Ok(Ending::Success)
    }
}
