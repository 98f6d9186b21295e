#![doc = include_str!("../README.md")]

mod decoded;
mod export;
mod names;
mod pd_set_file;
mod printer;
mod results;
mod sweep;

pub use decoded::DecodedWord;
pub use export::{Export, ExportError, Language, Table};
pub use names::{code_name, stage_name, status_name};
pub use pd_set_file::{PdSetFile, PdSetFileError, load_pd_set, save_pd_set};
pub use permdec;
pub use printer::{WordPrinter, json_list};
pub use readers;
// These were released from here.
#[doc(no_inline)]
pub use readers::{
    Batch, Block, Equation, Error, Fault, Place, Reading, Skipped, TextError, WordFormat,
    WordReader, parse_equation, parse_polynomial, read_group, read_matrix, read_points, read_sets,
    read_text,
};
pub use results::{ChannelResult, MergeError, Origin, ResultError, Shard, Shards};
pub use sweep::{SweepError, SweepStep, parse_sweep};
