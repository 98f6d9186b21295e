//! The invariants that guide one backtrack search, and the code as the structure that it keeps.

use budget::Meter;
use groups::BigUint;
use groups::search::{Graph, Partition, Structure};
use linalg::{Matrix, Permutation, RowSpace, complement};

use super::form::{form_keys, kept_form};
use super::frame::frame_keys;
use super::product::{conductor, proving_work, sampling_work};
use super::space::{Freedom, Space};
use super::words::Words;
use crate::error::{Error, unless_halted};

/// A search gets this much for each edge of its graph, beside its allowance. That pays for about
/// a hundred nodes, which is enough where the words refine well.
const WORK_PER_EDGE: u64 = 1 << 9;

/// The most labelled edges that one list of words may add: 128 MB.
const MOST_LABELLED_EDGES: u64 = 1 << 23;

/// The choices of coefficients to try before a form is given up. Each has a fair chance of a small hull.
const FORM_ATTEMPTS: usize = 8;

/// The most fixed points at which a code is shortened. On a curve, that many poles must allow
/// a function that is not constant, so this reaches a gonality of 6.
const MOST_SHORTENED: usize = 6;

/// A frame tells something once it leaves no more than this of the dimension, for then the other
/// columns fall on a projective line, where many coincide.
const FRAME_SHORTFALL: usize = 2;

/// The measured cost of one invariant: eliminations, and further work on each point.
const ELIMINATIONS: u64 = 3;
const POINT_WORK: u64 = 200;

/// The work must pay this often for all the invariants that are used, or the search would not get
/// past its first path.
const LEAST_USES: u64 = 16;

/// A code with coloured positions, and words and spaces that its automorphisms keep.
pub(super) struct Guide<'a> {
    pub(super) code: &'a Space,
    pub(super) freedom: Freedom,
    pub(super) colours: &'a [u64],
    pub(super) words: Vec<&'a Words>,
    /// Those whose frames and forms are tried, in this order.
    pub(super) spaces: Vec<&'a Space>,
}

/// How much a search may do, and whether it uses the dearer invariants.
#[derive(Clone, Copy)]
pub(super) struct Tactics {
    pub(super) allowance: u64,
    /// Whether the symbols of the words may label the graph.
    pub(super) may_label: bool,
    /// Whether the first space is also shortened at the fixed points.
    pub(super) may_shorten: bool,
}

/// One kind of invariant of one space.
#[derive(Clone, Copy)]
struct Kind<'a> {
    space: &'a Space,
    /// If not 0, the space is replaced by its conductor at this many of the first fixed points.
    shortened: usize,
    /// Without one it takes the frame.
    form_attempt: Option<usize>,
}

/// A [`Guide`] as a structure for the backtrack search.
pub(super) struct Guided<'a> {
    guide: &'a Guide<'a>,
    /// The code that the maps come from, and its rows once a leaf needs them.
    source: &'a Guide<'a>,
    rows: Option<RowSpace<u16>>,
    kinds: Vec<Kind<'a>>,
    /// The last conductor, and its points.
    conductor: Option<(Vec<usize>, Matrix<u16>)>,
    /// The work that the search has not yet been told of.
    work: u64,
    /// Only for its deadline and its flag.
    meter: Meter,
    progress: &'a dyn Fn(&BigUint),
    /// The first failure, which stops the search.
    failure: Option<Error>,
}

impl Tactics {
    /// The work of a search on `graph`.
    pub(super) fn work(self, graph: &Graph) -> u64 {
        self.allowance.saturating_add(WORK_PER_EDGE * graph.edge_count() as u64)
    }
}

impl<'a> Guide<'a> {
    pub(super) fn graph(&self, tactics: Tactics, meter: &mut Meter) -> Result<Graph, Error> {
        let affordable = (tactics.allowance / WORK_PER_EDGE).min(MOST_LABELLED_EDGES) as usize;
        let labelled_edges = if tactics.may_label { affordable } else { 0 };
        let mut graph = Graph::new(self.colours.to_vec());
        for words in &self.words {
            words.add_to(&mut graph, self.freedom, labelled_edges, meter)?;
        }
        Ok(graph)
    }

    /// The structure whose leaves are the maps from `source` to this code. Its invariants are those
    /// that `meter` affords, so guides of one shape get the same.
    pub(super) fn structure(
        &'a self,
        source: &'a Self,
        Tactics { may_shorten, .. }: Tactics,
        meter: &Meter,
        progress: &'a dyn Fn(&BigUint),
    ) -> Guided<'a> {
        let mut spare = meter.left() / LEAST_USES;
        let mut affords = |work: u64| spare.checked_sub(work).map(|left| spare = left).is_some();
        let mut kinds = Vec::new();
        let mut sources = Vec::from_iter(self.spaces.iter().map(|&space| (space, 0)));
        for form_attempt in std::iter::once(None).chain((0..FORM_ATTEMPTS).map(Some)) {
            for &(space, shortened) in &sources {
                let applies = form_attempt.is_none()
                    || shortened > 0
                    || kept_form(space.basis.field(), space.charge, self.freedom).is_some();
                if applies && affords(invariant_work(&space.basis)) {
                    kinds.push(Kind { space, shortened, form_attempt });
                }
            }
            // Conductors come after the spaces' frames.
            if let (None, true, Some(&space)) = (form_attempt, may_shorten, self.spaces.first()) {
                for shortened in 1..=MOST_SHORTENED.min(space.dimension().saturating_sub(1)) {
                    if affords(2 * conductor_work(space)) {
                        kinds.push(Kind { space, shortened, form_attempt });
                        sources.push((space, shortened));
                    }
                }
            }
        }
        // Kinds that share a conductor follow each other.
        kinds.sort_by_key(|kind| kind.shortened);
        let (rows, conductor, meter) = (None, None, meter.clone());
        Guided {
            guide: self,
            source,
            rows,
            kinds,
            conductor,
            work: 0,
            meter,
            progress,
            failure: None,
        }
    }
}

impl Guided<'_> {
    /// The failure that stopped the search, unless that was only the budget.
    pub(super) fn check(self) -> Result<(), Error> {
        unless_halted(self.failure.map_or(Ok(()), Err)).map(drop)
    }

    fn is_map(&mut self, permutation: &Permutation) -> Result<bool, Error> {
        let Guide { code, freedom, colours, .. } = *self.guide;
        self.work += code.elimination_work() << u8::from(self.rows.is_none());
        let rows = self.rows.get_or_insert_with(|| RowSpace::new(&self.source.code.basis));
        Ok(permutation.apply(self.source.colours)? == colours
            && freedom.lifts(rows, code, permutation)?)
    }

    fn keys(&mut self, kind: Kind<'_>, partition: &Partition) -> Result<Option<Vec<u64>>, Error> {
        let Some((points, fixed)) = partition.fixed().split_at_checked(kind.shortened) else {
            return Ok(None);
        };
        if !points.is_empty() && self.conductor.as_ref().is_none_or(|last| last.0 != points) {
            self.work += conductor_work(kind.space);
            self.conductor =
                Some((points.to_vec(), poles_at(&kind.space.basis, points, &self.meter)?));
        }
        let (basis, charge) = match &self.conductor {
            Some((_, basis)) if !points.is_empty() => (basis, 0),
            _ => (&kind.space.basis, kind.space.charge),
        };
        let (dimension, cells) = (basis.shape().0, partition.cells());
        let keys = match kind.form_attempt {
            _ if dimension == 0 => None,
            None if fixed.len() + FRAME_SHORTFALL < dimension => None,
            None => Some(frame_keys(basis, charge == 0, self.guide.freedom, fixed, cells)?),
            Some(attempt) => form_keys(basis, charge, self.guide.freedom, attempt, cells)?,
        };
        self.work += keys.as_ref().map_or(0, |_| invariant_work(basis));
        Ok(keys)
    }

    fn note<T>(&mut self, result: Result<Option<T>, Error>) -> Option<T> {
        result.unwrap_or_else(|error| {
            self.failure.get_or_insert(error);
            None
        })
    }
}

impl Structure for Guided<'_> {
    fn is_kept_by(&mut self, permutation: &Permutation) -> bool {
        let is_map = self.is_map(permutation).map(Some);
        self.note(is_map) == Some(true)
    }

    fn invariant_kinds(&self) -> usize {
        self.kinds.len()
    }

    fn invariants(&mut self, kind: usize, partition: &Partition) -> Option<Vec<u64>> {
        let keys = self.keys(self.kinds[kind], partition);
        self.note(keys)
    }

    fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    fn may_go_on(&mut self, _work: u64, order: &BigUint) -> bool {
        (self.progress)(order);
        self.failure.is_none()
    }
}

fn invariant_work(basis: &Matrix<u16>) -> u64 {
    let (rows, length) = basis.shape();
    ELIMINATIONS * linalg::elimination_work(rows, length) + POINT_WORK * length as u64
}

fn conductor_work(space: &Space) -> u64 {
    let (rows, length) = space.basis.shape();
    sampling_work([rows, length - rows], length) + proving_work([2, rows, length - rows], length)
}

/// The words that multiply the code, shortened at `points`, into the code punctured there, with
/// zeros at those points. On a curve they are the functions with simple poles at the points, so
/// they are few whatever the code's own divisor. The multipliers cancel, which leaves charge 0.
fn poles_at(basis: &Matrix<u16>, points: &[usize], meter: &Meter) -> Result<Matrix<u16>, Error> {
    let (field, length) = (basis.field(), basis.shape().1);
    let others = complement(length, points)?;
    let messages = basis.select_columns(points)?.transposed().kernel()?;
    let punctured = basis.select_columns(&others)?;
    let poles = conductor(&messages.product(&punctured)?, &punctured.kernel()?, meter)?;
    let entry =
        |row, point| others.binary_search(&point).map_or(0, |place| poles.array()[(row, place)]);
    Ok(Matrix::from_fn(field, (poles.shape().0, length), entry)?)
}
