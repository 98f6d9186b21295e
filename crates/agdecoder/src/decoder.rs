use curves::{PointedCurve, RiemannRoch};
use gf::Symbol;
use linalg::batch::Pool;
use linalg::complement;

use crate::algebra::Algebra;
use crate::election::Election;
use crate::error::Error;
use crate::locator::{Locator, Workspace};

/// The decoder of one code. Threads may share it.
#[derive(Debug)]
pub struct Decoder<S: Symbol = u8> {
    length: usize,
    reach: usize,
    algebra: Algebra<S>,
    locator: Locator<S>,
    /// Whether a word that the locator does not explain may still be within reach.
    needs_votes: bool,
    workspaces: Pool<Box<Workspace<S>>>,
    elections: Pool<Box<Election<S>>>,
}

impl<S: Symbol> Decoder<S> {
    /// For the words of a space. `order` gives the point at each affine position, by its index among
    /// the curve's.
    pub fn new(space: &RiemannRoch<S>, order: &[usize]) -> Result<Self, Error> {
        check_order(space.curve(), space.points().len(), order)?;
        let listed = order.iter().filter(|index| space.points().binary_search(index).is_ok());
        expect("points of D", order.len(), listed.count())?;
        Ok(Self::with_algebra(
            Algebra::new(space, order)?,
            space.length(),
            space.order_bound(),
            true,
        ))
    }

    /// The same for C(D, γP∞) on all affine points, which is quicker to prepare and to decode.
    pub fn one_point(curve: &PointedCurve<S>, gamma: u64, order: &[usize]) -> Result<Self, Error> {
        check_order(curve, curve.points().len(), order)?;
        let basis = Vec::from_iter(curve.footprint().orders().take_while(|&s| s as u64 <= gamma));
        let reach = curve.footprint().order_bound(&basis).unwrap_or(1);
        // On the line a locator settles every word. It takes some t³ products, and the votes n².
        let (radius, length) = ((reach as u64 - 1) / 2, order.len() as u64);
        let needs_votes = curve.genus() > 0 || radius.pow(3) > length * length;
        let end = basis.last().map_or(0, |last| last + 1);
        let algebra = Algebra::one_point(curve, order, end, !needs_votes)?;
        Ok(Self::with_algebra(algebra, order.len(), reach, needs_votes))
    }

    fn with_algebra(algebra: Algebra<S>, length: usize, reach: usize, needs_votes: bool) -> Self {
        let radius = (reach - 1) / 2;
        let most_errors =
            if needs_votes { errors_to_locate(radius, algebra.ring.rank) } else { radius };
        let (locator, (workspaces, elections)) =
            (Locator::new(&algebra, most_errors), Default::default());
        Self { length, reach, algebra, locator, needs_votes, workspaces, elections }
    }

    /// The order bound.
    pub fn reach(&self) -> usize {
        self.reach
    }

    /// Replaces `word` by the codeword with 2·errors + erasures below the order bound, and returns
    /// the number of errors. If there is no such codeword, the word stays as it came.
    pub fn correct(&self, word: &mut [S], erasures: &[usize]) -> Result<Option<usize>, Error> {
        expect("symbols", self.length, word.len())?;
        if !erasures.is_empty() {
            complement(self.length, erasures)?;
        }
        self.algebra.ring.field.check(word)?;
        let Some(slack) = self.reach.checked_sub(erasures.len() + 1) else {
            return Ok(None);
        };
        match self.correct_by_locator(word, erasures, slack / 2)? {
            None if self.needs_votes => self.correct_by_votes(word, erasures, slack / 2),
            errors => Ok(errors),
        }
    }

    /// `None` proves nothing.
    fn correct_by_locator(
        &self,
        word: &mut [S],
        erasures: &[usize],
        radius: usize,
    ) -> Result<Option<usize>, Error> {
        self.workspaces.with(|space| {
            let is_explained =
                self.locator.explains(&self.algebra, (word, erasures), radius, space)?;
            let errors = space.corrections.iter().filter(|(p, _)| !erasures.contains(p)).count();
            if !is_explained || errors > radius {
                return Ok(None);
            }
            for &(position, amount) in &space.corrections {
                word[position] = self.algebra.ring.field.add(word[position], amount);
            }
            Ok(Some(errors))
        })
    }

    /// `None` proves that no codeword is within `radius` errors.
    fn correct_by_votes(
        &self,
        word: &mut [S],
        erasures: &[usize],
        radius: usize,
    ) -> Result<Option<usize>, Error> {
        let elected = self.elections.with(|e| e.run(&self.algebra, word, erasures, radius))?;
        let Some(codeword) = elected else { return Ok(None) };
        // Beyond the radius the votes prove nothing, so the distance is counted.
        let differences = codeword.iter().zip(&*word).filter(|(a, b)| a != b).count();
        let errors = differences - erasures.iter().filter(|&&p| codeword[p] != word[p]).count();
        if errors > radius {
            return Ok(None);
        }
        word.copy_from_slice(&codeword);
        Ok(Some(errors))
    }
}

/// A locator for e errors takes some e² slice operations, and the votes some h·t. So it is tried up
/// to the full radius t where that is quicker, and otherwise only while a failure costs little.
fn errors_to_locate(radius: usize, rank: usize) -> usize {
    const ALWAYS: usize = 20;
    const BREAK_EVEN_FOR_EACH_CLASS: usize = 8;
    const SHARE_OF_RADIUS: usize = 6;
    let break_even = ALWAYS.max(BREAK_EVEN_FOR_EACH_CLASS * rank);
    if radius <= break_even { radius } else { (radius / SHARE_OF_RADIUS).clamp(ALWAYS, break_even) }
}

fn check_order<S: Symbol>(
    curve: &PointedCurve<S>,
    count: usize,
    order: &[usize],
) -> Result<(), Error> {
    complement(curve.points().len(), order)?;
    expect("points", count, order.len())
}

fn expect(what: &'static str, expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::Length { what, expected, found }) }
}
