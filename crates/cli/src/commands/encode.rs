use anyhow::Result;
use clap::Args;
use gf::Symbol;

use crate::code::CodeArgs;
use crate::options::Threads;
use crate::pipeline::{Job, Reads, Stream};
use crate::report::Ending;
use crate::start::{Named, OnCode, Origin};

/// Turn messages into codewords
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 1 2 3 | permdec encode --q 2 --gamma 3
  echo 1 2 3 | permdec encode --q 2 --gamma 3 --notation gap")]
pub(crate) struct Encode {
    #[command(flatten)]
    stream: Stream,
    #[command(flatten)]
    code: CodeArgs,
}

impl OnCode for Encode {
    fn options(&self) -> (Origin<'_>, Option<&Threads>) {
        (Origin::Arguments(&self.code), Some(&self.stream.threads))
    }

    fn run<S: Symbol>(&self, Named { code, .. }: Named<S>) -> Result<Ending> {
        let code = code.known();
        let (encoder, dimension, length) = (code.encoder()?, code.dimension(), code.length());
        self.stream.answer(
            &code,
            Reads::Messages,
            &|Job { batch, scratch, answer }, printer| {
                scratch.resize(batch.symbols.len() / dimension * length, S::ZERO);
                encoder.encode_batch(&batch.symbols, scratch)?;
                printer.words(&mut answer.out, scratch, length);
                Ok(())
            },
        )?;
        Ok(Ending::Success)
    }
}
