//! Error families as the user names them, and the decoders that go with them.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use clap::Args;
use formats::readers::read_sets;
use gf::Symbol;
use permdec::{Code, Decoder, Error, Family, SymmetricCode};

use crate::input::read_file;
use crate::options::{FAMILY, PDSET};
use crate::progress;
use crate::start::Named;

/// Reads a family, and the files of its `sets:FILE` parts.
pub(crate) fn parse_family(text: &str, length: usize) -> Result<Family> {
    let read = |path: &str| read_file(Path::new(path), |file| read_sets(file, length));
    Family::parse_with(text, |path| path.map(read).transpose())
}

/// The same, refusing before any search a family that does not fit the code.
pub(crate) fn read_family<S: Symbol>(text: &str, code: &SymmetricCode<S>) -> Result<Family> {
    let family = parse_family(text, code.length())?;
    code.largest_support(&family)?;
    Ok(family)
}

pub(crate) fn explained<S: Symbol>(error: &Error, code: &Code<S>) -> anyhow::Error {
    anyhow!(code.explain(error))
}

#[derive(Args)]
pub(crate) struct DecoderArgs {
    #[arg(long, value_name = "FAMILY", help = FAMILY)]
    errors: Option<String>,
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "errors"], help = PDSET)]
    pub(crate) pdset: Option<PathBuf>,
}

impl DecoderArgs {
    /// The decoder for a given PD set, else for a family, else the one that needs no family.
    pub(crate) fn choose<S: Symbol>(
        &self,
        Named { code, set, .. }: &Named<S>,
    ) -> Result<Decoder<S>> {
        let family =
            self.errors.as_ref().map(|text| read_family(text, &code.known())).transpose()?;
        let decoder = progress::watched(|budget| match set {
            Some(set) => Decoder::new(set),
            None => code.decoder_for(family.as_ref(), budget),
        });
        decoder.map_err(|error| explained(&error, code))
    }
}
