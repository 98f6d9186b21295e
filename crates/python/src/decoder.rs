//! Decoding, and simulation.

use std::sync::Arc;

use formats::{ChannelResult, Shard, SweepStep, parse_sweep};
use gf::Symbol;
use numpy::PyReadonlyArrayDyn;
use permdec::{Budget, Code, Doubt, Error, Outcome, Status};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::inputs::Errors;
use crate::job::{Job, Limits, SHORT};
use crate::rates::json_lines;
use crate::refusal::{Refusal, Result, explained};
use crate::width::{Width, either};
use crate::words::Array;

/// A word that takes longer than these seconds on the caller's thread starts again as a job.
const MOMENT: f64 = 0.02;

#[pyclass(frozen, module = "permdec._native")]
pub(crate) struct Decoder(pub(crate) Width<Prepared<u8>, Prepared<u16>>);

type Prepared<S> = (Code<S>, Arc<permdec::Decoder<S>>);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Run {
    channel: Vec<String>,
    words: u64,
    seed: u64,
    stop_after: Option<u64>,
    shard: String,
    label: Option<String>,
}

/// The number of errors that were corrected, or -1 for an ambiguous word and -2 for an uncorrectable one.
fn outcome(status: Status) -> i32 {
    match status {
        Status::Decoded { errors, .. } => errors as i32,
        Status::Ambiguous => -1,
        Status::Uncorrectable => -2,
    }
}

/// The erased positions of each word, from a mask with the shape of the words.
fn erased(mask: Option<PyReadonlyArrayDyn<'_, bool>>, length: usize) -> Result<Vec<Vec<usize>>> {
    let Some(mask) = mask else { return Ok(Vec::new()) };
    let positions = |row: &[bool]| (0..row.len()).filter(|&position| row[position]).collect();
    Ok(mask.as_slice()?.chunks(length).map(positions).collect())
}

fn unsettled<S: Symbol>(code: &Code<S>, error: &Error) -> Refusal {
    match error {
        Error::Unsettled { before, .. } => {
            Refusal(format!("word {}: {}", before.len(), code.explain(error)))
        }
        _ => error.into(),
    }
}

#[pymethods]
impl Decoder {
    /// The corrected words and the [`outcome`] of each: at once for a single short word, and
    /// otherwise as a job.
    fn decode(
        &self,
        words: &Bound<'_, PyAny>,
        mask: Option<PyReadonlyArrayDyn<'_, bool>>,
        limits: Limits,
    ) -> PyResult<Py<PyAny>> {
        either!(&self.0, |(code, decoder)| {
            let (py, erasures) = (words.py(), erased(mask, code.length())?);
            let mut words = Array::read(words, code.field(), ("word", code.length()))?;
            if words.is_single() && code.length() <= SHORT {
                // rayon does not split a batch of one, so this needs no pool.
                let (word, moment) = (&mut words.entries, Budget::seconds(MOMENT));
                match py.detach(|| decoder.decode_batch_within(word, &erasures, &moment)) {
                    Ok(statuses) => return (words, outcome(statuses[0])).into_py_any(py),
                    Err(Error::Unsettled { doubt: Doubt::Interrupted, .. }) => {}
                    Err(error) => return Err(unsettled(code, &error).into()),
                }
            }
            let (code, decoder) = (code.clone(), Arc::clone(decoder));
            let job = Job::start(limits, move |budget| {
                let statuses = decoder.decode_batch_within(&mut words.entries, &erasures, budget);
                let statuses = statuses.map_err(|error| unsettled(&code, &error))?;
                let shape = words.shape[..words.shape.len() - 1].to_vec();
                Ok((words, Array { entries: statuses.into_iter().map(outcome).collect(), shape }))
            });
            job?.into_py_any(py)
        })
    }

    /// Two codewords that explain an ambiguous word, or the only one, or none.
    fn candidates(
        &self,
        word: &Bound<'_, PyAny>,
        mask: Option<PyReadonlyArrayDyn<'_, bool>>,
    ) -> Result<Job> {
        either!(self.0.clone(), |(code, decoder)| {
            let erasures = erased(mask, code.length())?.concat();
            let word = Array::read(word, code.field(), ("word", code.length()))?;
            Job::start(Limits::default(), move |_| {
                let words =
                    match decoder.decode(&word.entries, &erasures).map_err(explained(&code))? {
                        Outcome::Decoded(word) => vec![word],
                        Outcome::Ambiguous(words) => words,
                        Outcome::Uncorrectable => Vec::new(),
                    };
                Ok(Array::table(words.into_iter(), code.length()))
            })
        })
    }

    /// The lines of `permdec simulate --json`.
    fn simulate(&self, run: Run, limits: Limits) -> Result<Job> {
        either!(self.0.clone(), |(code, decoder)| Job::start(limits, move |budget| {
            let (mut steps, shard) = (Vec::<SweepStep>::new(), run.shard.parse::<Shard>()?);
            for text in &run.channel {
                let family = |name: &str| Errors(name.to_owned(), None).family(code.length());
                for step in parse_sweep(text, family)? {
                    if steps.iter().all(|earlier| earlier.name != step.name) {
                        steps.push(step);
                    }
                }
            }
            let mut blank =
                ChannelResult::for_run(decoder.code(), decoder.family(), &steps, run.seed)?;
            (blank.shard, blank.shards, blank.label) = (shard.index(), shard.count(), run.label);
            (blank.words_asked, blank.stop_after) = (run.words, run.stop_after);
            let mut results = Vec::new();
            for step in &steps {
                budget.start().finding(&step.name);
                results.push(blank.measure(&decoder, step, budget).map_err(explained(&code))?);
            }
            results.retain(|result| result.words > 0 || !result.cut_short);
            json_lines(&results)
        }))
    }
}
