//! From a command's arguments to its work: the threads, the width of the symbols, and the code.

use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::{Context, Result};
use formats::{PdSetFile, code_name, plain};
use gf::{Field, Modulus, Symbol};
use permdec::{Code, PdSet};

use crate::code::CodeArgs;
use crate::input::Input;
use crate::options::Threads;
use crate::progress;
use crate::report::{self, Ending};

/// Where a command's code comes from.
pub(crate) enum Origin<'a> {
    Arguments(&'a CodeArgs),
    PdSetFile(&'a Path),
}

pub(crate) struct Named<S: Symbol> {
    pub(crate) code: Code<S>,
    /// The proved set of the file that named the code.
    pub(crate) set: Option<PdSet<S>>,
    /// Whether the code was read from a matrix, and its shape has not been shown.
    is_unannounced: bool,
}

/// A command that works on a code, whatever the width of its symbols.
pub(crate) trait OnCode {
    fn options(&self) -> (Origin<'_>, Option<&Threads>);

    fn run<S: Symbol>(&self, named: Named<S>) -> Result<Ending>;
}

impl CodeArgs {
    /// These arguments, unless a PD-set file stands in for them.
    pub(crate) fn or_file<'a>(&'a self, file: Option<&'a Path>) -> Origin<'a> {
        file.map_or(Origin::Arguments(self), Origin::PdSetFile)
    }
}

impl<S: Symbol> Named<S> {
    /// For a result that does not name its code: a misread matrix usually shows in [n, k].
    pub(crate) fn announce(&self) {
        if self.is_unannounced {
            report::note(code_name(&self.code.known()));
        }
    }
}

pub(crate) fn run(command: &impl OnCode) -> Result<Ending> {
    let (origin, threads) = command.options();
    threads.unwrap_or(&Threads::default()).start()?;
    match origin {
        Origin::Arguments(args) => match args.naming(args.gamma).modulus()? {
            modulus if is_wide(modulus.order()) => command.run(build::<u16>(args, &modulus)?),
            modulus => command.run(build::<u8>(args, &modulus)?),
        },
        Origin::PdSetFile(path) => {
            let (file, name) = read_pd_set(path)?;
            run_on_file(command, &file, &name)
        }
    }
}

pub(crate) fn read_pd_set(path: &Path) -> Result<(PdSetFile, String)> {
    let Input { name, bytes, .. } = Input::whole(path)?;
    Ok((PdSetFile::read(bytes).context(name.clone())?, name))
}

pub(crate) fn run_on_file(command: &impl OnCode, file: &PdSetFile, name: &str) -> Result<Ending> {
    match is_wide(file.largest_field()) {
        true => command.run(load::<u16>(file, name)?),
        false => command.run(load::<u8>(file, name)?),
    }
}

pub(crate) fn is_wide(order: u32) -> bool {
    order > 1 << u8::BITS
}

pub(crate) fn field<S: Symbol>(modulus: &Modulus) -> Result<Field<S>> {
    let field = Field::with_modulus(modulus)?;
    let Some(name) = std::env::var_os("PERMDEC_ENGINE").filter(|name| !name.is_empty()) else {
        return Ok(field);
    };
    let engine = name.to_string_lossy().parse();
    engine.and_then(|engine| field.with_engine(engine)).context("PERMDEC_ENGINE")
}

fn build<S: Symbol>(args: &CodeArgs, modulus: &Modulus) -> Result<Named<S>> {
    let (naming, field) = (args.naming(args.gamma), field(modulus)?);
    let code = progress::watched(|budget| naming.build(&field, args, budget))?;
    // A filter has no summary, and stays silent in a script. A person always sees the shape.
    let shown = args.matrix_file().filter(|_| io::stderr().is_terminal());
    if let Some(path) = shown {
        report::note(plain(&format!("{}: {}", path.display(), code_name(&code.known()))));
    }
    Ok(Named { code, set: None, is_unannounced: naming.has_matrix && shown.is_none() })
}

fn load<S: Symbol>(file: &PdSetFile, name: &str) -> Result<Named<S>> {
    let field = field(file.modulus())?;
    if file.assumes_conway() {
        let note = format!("{name}: no modulus, so Conway's is assumed: {}", field.modulus());
        report::note(plain(&note));
    }
    let (code, set) =
        progress::watched(|budget| file.load(&field, budget)).context(name.to_owned())?;
    Ok(Named { code, set: Some(set), is_unannounced: false })
}
