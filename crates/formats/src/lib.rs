#![doc = include_str!("../README.md")]

mod decoded;
mod export;
mod names;
mod naming;
mod pd_set_file;
mod pictures;
mod printer;
mod reports;
mod results;
mod sweep;
mod table;

pub use decoded::DecodedWord;
pub use export::{
    Export, ExportError, ExportRequest, Form, Language, Phi, Table, Target, WrittenMap,
};
pub use names::{code_name, counted, decoder_name, plain, stage_name, status_name};
pub use naming::{Inputs, Naming, NamingError};
pub use pd_set_file::{
    PdSetFile, PdSetFileError, load_pd_set, save_pd_set, save_pd_set_of, write_set_report,
};
pub use permdec;
pub use pictures::{PictureError, draw_points, plot_error_rates};
pub use printer::{WordPrinter, json_list};
pub use readers;
pub use table::{TableCell, TableForm, TableRow, TableWriter, Tabulated, Tabulation, parse_gammas};
// These were released from here.
#[doc(no_inline)]
pub use readers::{
    Batch, Block, Equation, Error, Fault, Place, Reading, Skipped, TextError, WordFormat,
    WordReader, parse_equation, parse_polynomial, read_group, read_matrix, read_points, read_sets,
    read_text,
};
pub use reports::{
    equivalence_json, overview_json, overview_text, set_json, set_size, set_summary,
};
pub use results::{ChannelResult, MergeError, Origin, ResultError, Shard, Shards};
pub use sweep::{SweepError, SweepStep, parse_sweep};
