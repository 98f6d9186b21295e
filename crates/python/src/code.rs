//! A code, and perhaps a PD set of it.

use std::sync::Arc;

use formats::{
    ExportRequest, Inputs, PdSetFile, Table, Target, code_name, draw_points, equivalence_json,
    overview_json, overview_text, save_pd_set_of, set_json, set_summary,
};
use gf::{Notation, Symbol};
use linalg::Permutation;
use permdec::{Channel, Noise, PdSet, Search, SetReport, SymmetricCode};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::json;

use crate::decoder::Decoder;
use crate::inputs::{Errors, Given, Keywords, Rounds, one_of};
use crate::job::{Job, Limits, SHORT};
use crate::refusal::{Refusal, Result, explained};
use crate::width::{Width, either, field};
use crate::words::Array;

const NOTATIONS: &[(&str, Notation)] = &[
    ("integer", Notation::Integer),
    ("power", Notation::Power),
    ("polynomial", Notation::Polynomial),
    ("gap", Notation::Gap),
];

#[pyclass(frozen, module = "permdec._native")]
pub(crate) struct Code(pub(crate) Width<Held<u8>, Held<u16>>);

pub(crate) type Held<S> = (permdec::Code<S>, Option<Arc<PdSet<S>>>);

#[pyfunction]
pub(crate) fn build(keywords: Keywords) -> Result<Job> {
    Job::start(Limits::default(), move |budget| {
        let naming = keywords.naming()?;
        let modulus = naming.modulus()?;
        either!(field(&modulus, modulus.order())?, |field, wrap| {
            Ok(Code(wrap((naming.build(&field, &Given(&keywords, budget), budget)?, None))))
        })
    })
}

/// Proves the set of a PD-set file. It gives the code with the set, and the [`verdict`].
#[pyfunction]
pub(crate) fn load(text: PyBackedBytes) -> Result<Job> {
    Job::start(Limits::default(), move |budget| {
        let file = PdSetFile::read(&*text)?;
        if file.assumes_conway() {
            let modulus = file.modulus();
            budget.start().finding(format_args!("no modulus, so Conway's is assumed: {modulus}"));
        }
        either!(field(file.modulus(), file.largest_field())?, |field, wrap| {
            let (code, set) = file.load(&field, budget)?;
            Ok(verdict(&code, SetReport::of(set)?, wrap))
        })
    })
}

/// The code with the set if there is one, and as JSON what is proved or why there is none.
pub(crate) fn verdict<S: Symbol>(
    code: &permdec::Code<S>,
    report: SetReport<S>,
    wrap: impl Fn(Held<S>) -> Width<Held<u8>, Held<u16>>,
) -> (Option<Code>, String) {
    let object = json!({
        "status": report.status().name(),
        "lower_bound": report.lower_bound.map(|bound| bound.size.to_string()),
        "refusal": report.set.as_ref().err().map(|error| code.explain(error)),
    });
    (report.set.ok().map(|set| Code(wrap((code.clone(), Some(Arc::new(set)))))), object.to_string())
}

fn images(permutations: &[Permutation], length: usize) -> Array<i64> {
    Array::table(permutations.iter().map(|map| map.images().map(|image| image as i64)), length)
}

fn numbers<S: Symbol>(symbols: impl IntoIterator<Item = S>) -> Vec<usize> {
    symbols.into_iter().map(Symbol::index).collect()
}

fn held<S: Symbol>(set: Option<Arc<PdSet<S>>>) -> Result<Arc<PdSet<S>>> {
    Ok(set.ok_or("there is no PD set")?)
}

fn facts<S: Symbol>(code: &SymmetricCode<S>) -> String {
    let modulus = code.field().modulus();
    let object = json!({
        "name": code_name(code),
        "n": code.length(),
        "k": code.dimension(),
        "d": code.distance(),
        "d_at_least": code.distance_at_least(),
        "field": [modulus.order(), modulus.coefficients()],
        "maps": code.maps().name(),
    });
    object.to_string()
}

#[pymethods]
impl Code {
    /// The bytes of a symbol.
    fn width(&self) -> usize {
        if matches!(self.0, Width::Narrow(_)) { 1 } else { 2 }
    }

    /// What is known just now, as JSON.
    fn facts(&self) -> String {
        either!(&self.0, |(code, _)| facts(&code.known()))
    }

    /// The same code, and its memory, without the set.
    fn alone(&self) -> Self {
        either!(&self.0, |(code, _), wrap| Self(wrap((code.clone(), None))))
    }

    fn points(&self) -> Option<Vec<Option<(usize, usize)>>> {
        either!(&self.0, |(code, _)| {
            let known = code.known();
            let pairs = known.points()?.iter().map(|at| at.map(|at| (at.x.index(), at.y.index())));
            Some(pairs.collect())
        })
    }

    fn information_set(&self) -> Result<Job> {
        either!(self.0.clone(), |(code, set)| Job::start(Limits::default(), move |_| {
            let own = || code.known().information_set().to_vec();
            Ok(set.map_or_else(own, |set| set.information_set().to_vec()))
        }))
    }

    fn matrix(&self, is_parity: bool) -> Result<Job> {
        either!(self.0.clone(), |(code, _)| Job::start(Limits::default(), move |_| {
            let code = code.known();
            let matrix = if is_parity { code.parity_check()? } else { code.generator()? };
            Ok(Array::table(matrix.rows().map(|row| row.iter().copied()), code.length()))
        }))
    }

    fn then(&self, step: String) -> Result<Job> {
        either!(self.0.clone(), |(code, _), wrap| Job::start(Limits::default(), move |budget| {
            Ok(Self(wrap((code.then(&step.parse()?, budget)?, None))))
        }))
    }

    /// The codeword of a single short message, and otherwise a job.
    fn encode(&self, messages: &Bound<'_, PyAny>, limits: Limits) -> PyResult<Py<PyAny>> {
        either!(&self.0, |(code, _)| {
            let (py, length, dimension) = (messages.py(), code.length(), code.dimension());
            let messages = Array::read(messages, code.field(), ("message", dimension))?;
            if messages.is_single() && length <= SHORT {
                let entries = code.encode(&messages.entries).map_err(Refusal::from)?;
                return Array { entries, shape: vec![length] }.into_py_any(py);
            }
            let code = code.known();
            let job = Job::start(limits, move |_| {
                let Array { entries: messages, mut shape } = messages;
                let mut entries = vec![0; messages.len() / dimension * length];
                code.encoder()?.encode_batch(&messages, &mut entries)?;
                shape.last_mut().into_iter().for_each(|last| *last = length);
                Ok(Array { entries, shape })
            });
            job?.into_py_any(py)
        })
    }

    fn corrupt(&self, words: &Bound<'_, PyAny>, errors: Errors, seed: u64) -> Result<Job> {
        either!(&self.0, |(code, _)| {
            let (code, length) = (code.known(), code.length());
            let mut words = Array::read(words, code.field(), ("word", length))?;
            Job::start(Limits::default(), move |_| {
                let noise = Noise::new(&code, &Channel::Family(errors.family(length)?), seed)?;
                for (word, index) in words.entries.chunks_mut(length).zip(0..) {
                    noise.damage(index, word)?;
                }
                Ok(words)
            })
        })
    }

    /// That of the set, else that of the family, else the one that needs none.
    fn decoder(&self, errors: Option<Errors>, limits: Limits) -> Result<Job> {
        either!(self.0.clone(), |(code, set), wrap| Job::start(limits, move |budget| {
            let family = errors.map(|errors| errors.family(code.length())).transpose()?;
            let decoder = match set {
                Some(set) => permdec::Decoder::new(&set),
                None => code.decoder_for(family.as_ref(), budget),
            };
            let decoder = Arc::new(decoder.map_err(explained(&code))?);
            Ok(Decoder(wrap((code, decoder))))
        }))
    }

    /// What `permdec info` prints, as text and as JSON.
    fn info(&self) -> Result<Job> {
        either!(self.0.clone(), |(code, _)| Job::start(Limits::default(), move |budget| {
            let overview = code.overview(budget)?;
            Ok((overview_text(&code, &overview, None), overview_json(&overview, None)?))
        }))
    }

    fn group(&self, limits: Limits) -> Result<Job> {
        either!(self.0.clone(), |(code, _)| Job::start(limits, move |budget| {
            let code = code.whole_group(budget)?;
            let object = json!({
                "order": code.group_order().to_string(),
                "complete": code.is_group_whole(),
                "orbits": Vec::from_iter(code.group().orbits().iter().map(Vec::len)),
                "transitivity": code.group().transitivity(),
                "description": code.describe_group(),
            });
            Ok((images(code.group_generators(), code.length()), object.to_string()))
        }))
    }

    /// The bounds, and a lightest word.
    fn distance(&self, limits: Limits) -> Result<Job> {
        either!(self.0.clone(), |(code, _)| Job::start(limits, move |budget| {
            let bounds = code.distance(budget)?;
            let word = bounds.codeword().map(|word| numbers(word.iter().copied()));
            Ok((bounds.distance(), bounds.at_least(), bounds.at_most(), word))
        }))
    }

    fn weights(&self, up_to: Option<usize>, limits: Limits) -> Result<Job> {
        either!(self.0.clone(), |(code, _)| Job::start(limits, move |budget| {
            let counts = code.weights(up_to, budget).map_err(explained(&code))?;
            Ok(Vec::from_iter(counts.iter().map(ToString::to_string)))
        }))
    }

    /// The verdict on the matrix among these keywords, as JSON.
    fn equivalent(&self, other: Keywords, limits: Limits) -> Result<Job> {
        either!(self.0.clone(), |(code, _)| Job::start(limits, move |budget| {
            let other = Given(&other, budget).matrix(code.field())?;
            Ok(equivalence_json(&code.equivalence(&other, budget)?).to_string())
        }))
    }

    /// With no `rounds`, the paper's set. It gives the [`verdict`].
    fn pd_set(&self, errors: Errors, rounds: Option<Rounds>, limits: Limits) -> Result<Job> {
        either!(self.0.clone(), |(code, _), wrap| Job::start(limits, move |budget| {
            let family = errors.family(code.length())?;
            let report = match rounds.map(|rounds| rounds.search(limits, Search::DEFAULT_ROUNDS)) {
                Some(search) => code.search(&family, &search, budget)?,
                None => SetReport::of(code.paper_set(&family, budget)?)?,
            };
            Ok(verdict(&code, report, wrap))
        }))
    }

    /// The set's family, and its members as rows of images.
    fn members(&self) -> Result<(String, Array<i64>)> {
        either!(self.0.clone(), |(code, set)| {
            let set = held(set)?;
            Ok((set.family().to_string(), images(set.members(), code.length())))
        })
    }

    /// The multipliers of each member, and its power of Frobenius.
    fn twists(&self) -> Result<Vec<(Vec<usize>, u32)>> {
        either!(self.0.clone(), |(_, set)| {
            let set = held(set)?;
            Ok(set
                .automorphisms()
                .map(|map| (numbers(map.multipliers()), map.frobenius()))
                .collect())
        })
    }

    /// What `permdec check` prints of the set, as text and as JSON.
    fn check(&self) -> Result<Job> {
        either!(self.0.clone(), |(_, set)| Job::start(Limits::default(), move |_| {
            let report = SetReport::of(PdSet::clone(&*held(set)?))?;
            Ok((set_summary(&report)?, set_json(&report)?.to_string()))
        }))
    }

    /// The PD-set file.
    fn saved(&self) -> Result<Job> {
        either!(self.0.clone(), |(code, set)| Job::start(Limits::default(), move |_| {
            let mut text = Vec::new();
            save_pd_set_of(&mut text, &code, &*held(set)?)?;
            Ok(text)
        }))
    }

    /// The text, and what the user should know of it.
    fn export(&self, what: Option<&str>, to: &str, notation: &str) -> Result<Job> {
        let what = what.map(|what| one_of("what", Table::NAMES, what)).transpose()?;
        let to = one_of("to", Target::NAMES, to)?;
        let notation = one_of("notation", NOTATIONS, notation)?;
        either!(self.0.clone(), |(code, set)| Job::start(Limits::default(), move |budget| {
            let request = ExportRequest::new(&code, set.as_deref(), what, to, notation, budget)?;
            let mut text = Vec::new();
            request.write(&mut text)?;
            Ok((String::from_utf8(text)?, request.note()))
        }))
    }

    /// The picture, with an error of the family or of the set if there is one.
    fn draw(&self, errors: Option<Errors>, seed: u64, title: Option<String>) -> Result<Job> {
        either!(self.0.clone(), |(code, mut set)| Job::start(Limits::default(), move |budget| {
            if let Some(errors) = errors {
                let family = errors.family(code.length())?;
                let found = code.set_to_draw(&family, budget);
                set = Some(Arc::new(found.map_err(explained(&code))?));
            }
            Ok(draw_points(&code.known(), set.as_deref().map(|set| (set, seed)), title.as_deref())?)
        }))
    }
}
