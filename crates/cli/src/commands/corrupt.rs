use anyhow::Result;
use clap::Args;
use gf::Symbol;
use permdec::{Channel, Noise};

use crate::code::CodeArgs;
use crate::family::read_family;
use crate::options::{FAMILY, Threads};
use crate::pipeline::{Job, Reads, Stream};
use crate::report::Ending;
use crate::start::{Named, OnCode, Origin};

/// Add to each word a random error that fills one support
#[derive(Args)]
#[command(after_help = "\
Example:
  echo 1 2 3 | permdec encode --q 2 --gamma 3 | permdec corrupt --q 2 --gamma 3 --errors x-burst --seed 1")]
pub(crate) struct Corrupt {
    #[arg(long, value_name = "FAMILY", help = FAMILY)]
    errors: String,
    /// The error in word i depends on the seed and i alone
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    stream: Stream,
    #[command(flatten)]
    code: CodeArgs,
}

impl OnCode for Corrupt {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (Origin::Arguments(&self.code), Some(&self.stream.threads))
    }

    fn run<S: Symbol>(&self, Named { code, .. }: Named<S>) -> Result<Ending> {
        let (length, code) = (code.length(), code.known());
        let noise =
            Noise::new(&code, &Channel::Family(read_family(&self.errors, &code)?), self.seed)?;
        self.stream.answer(
            &code,
            Reads::ReceivedWords,
            &|Job { batch, answer, .. }, printer| {
                for index in 0..batch.symbols.len() / length {
                    let word = index * length..(index + 1) * length;
                    noise.damage(batch.first + index as u64, &mut batch.symbols[word.clone()])?;
                    printer.word(&mut answer.out, &batch.symbols[word], batch.erasures_of(index));
                }
                Ok(())
            },
        )?;
        Ok(Ending::Success)
    }
}
