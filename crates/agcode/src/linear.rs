use std::sync::{Arc, OnceLock};

use gf::{Field, Symbol};
use linalg::{Matrix, Permutation, complement};

use crate::source::Source;
use crate::{Encoder, Error};

/// A linear code. Clones share their matrices and their encoder.
#[derive(Clone, Debug)]
pub struct LinearCode<S: Symbol = u8> {
    pub(crate) source: Source<S>,
    /// The first k independent positions.
    pub(crate) information_set: Arc<[usize]>,
    pub(crate) distance: Distance,
    pub(crate) encoder: Arc<OnceLock<Result<Encoder<S>, Error>>>,
}

/// What is known of d. A claim never counts as proof.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Distance {
    pub(crate) at_least: usize,
    /// Whether some codeword is known to weigh `at_least`.
    pub(crate) is_exact: bool,
    pub(crate) claimed: Option<usize>,
}

impl Distance {
    pub(crate) fn at_least(bound: usize) -> Self {
        Self { at_least: bound, is_exact: false, claimed: None }
    }

    pub(crate) fn exactly(distance: usize) -> Self {
        Self { is_exact: true, ..Self::at_least(distance) }
    }

    fn exact(self) -> Option<usize> {
        self.is_exact.then_some(self.at_least)
    }
}

impl<S: Symbol> LinearCode<S> {
    /// The code that the rows span. They need not be independent.
    pub fn new(generator: &Matrix<S>) -> Result<Self, Error> {
        let (rows, length) = generator.shape();
        if !(1..=curves::MAX_POINTS).contains(&length) {
            return Err(Error::LengthLimit { length, limit: curves::MAX_POINTS });
        }
        Error::check_dense(rows, length)?;
        let echelon = generator.echelon();
        let source = Source::Generator(Arc::new(echelon.matrix));
        Ok(Self::from_source(source, echelon.pivots, Distance::at_least(1)))
    }

    pub(crate) fn from_source(
        source: Source<S>,
        information_set: Vec<usize>,
        distance: Distance,
    ) -> Self {
        Self { source, information_set: information_set.into(), distance, encoder: Arc::default() }
    }

    /// Records the minimum distance. The claim is checked in full where the code is small enough
    /// to list, and otherwise against the rows of the generator. No decoder relies on it.
    pub fn with_distance(self, claimed: usize) -> Result<Self, Error> {
        let refuse = |reason: String| Err(Error::WrongDistance { claimed, reason });
        if let Some(exact) = self.distance.exact().or_else(|| self.distance_by_listing()) {
            if exact != claimed {
                return refuse(format!("it is {exact}"));
            }
            return Ok(Self { distance: Distance::exactly(exact), ..self });
        }
        let bound = self.distance.at_least;
        if let Some(lightest) = self.generator()?.rows().map(weight).min()
            && !(bound..=lightest).contains(&claimed)
        {
            return refuse(format!("it is at least {bound}, and a codeword has weight {lightest}"));
        }
        Ok(Self { distance: Distance { claimed: Some(claimed), ..self.distance }, ..self })
    }

    /// Records a bound on d that a theorem gives, and whether it is d itself. Decoders rely on it,
    /// so the caller answers for the proof. A better bound that is already known stays.
    #[must_use]
    pub fn with_proved_distance(mut self, at_least: usize, is_exact: bool) -> Self {
        if (at_least, is_exact) > (self.distance.at_least, self.distance.is_exact) {
            self.distance = Distance { at_least, is_exact, ..self.distance };
        }
        self
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Field<S> {
        self.source.field()
    }

    /// n.
    pub fn length(&self) -> usize {
        self.source.shape().1
    }

    /// k.
    pub fn dimension(&self) -> usize {
        self.source.shape().0
    }

    /// d, if it is known or was given.
    pub fn distance(&self) -> Option<usize> {
        self.distance.exact().or(self.distance.claimed)
    }

    /// Whether d is proved to be [`distance_at_least`](Self::distance_at_least).
    pub fn is_distance_proved(&self) -> bool {
        self.distance.is_exact
    }

    /// A proved lower bound on d, which is 1 if nothing is known. A distance that was only given
    /// does not raise it.
    pub fn distance_at_least(&self) -> usize {
        self.distance.at_least
    }

    /// t = ⌊(d − 1)/2⌋, if d is known or was given. Otherwise the same for a proved bound above 1.
    pub fn radius(&self) -> Option<usize> {
        let bound = Some(self.distance.at_least).filter(|&bound| bound > 1);
        self.distance().or(bound).map(|distance| distance.saturating_sub(1) / 2)
    }

    /// The generator matrix in reduced echelon form.
    pub fn generator(&self) -> Result<Matrix<S>, Error> {
        let basis = self.source.basis()?;
        Ok(if let Source::Generator(_) = self.source { basis } else { basis.echelon().matrix })
    }

    /// The parity-check matrix [−Aᵀ | I] that goes with the generator [I | A].
    pub fn parity_check(&self) -> Result<Matrix<S>, Error> {
        let encoder = self.encoder()?;
        encoder.parity_checks(encoder.check_set())
    }

    /// Whether the dual has the smaller dimension.
    pub fn is_high_rate(&self) -> bool {
        2 * self.dimension() > self.length()
    }

    /// The parity-check matrix of a [high-rate](Self::is_high_rate) code, and otherwise the generator.
    pub fn smaller_basis(&self) -> Result<Matrix<S>, Error> {
        if self.is_high_rate() { self.parity_check() } else { self.generator() }
    }

    /// The dual code.
    pub fn dual(&self) -> Result<Self, Error> {
        Self::new(&self.parity_check()?)
    }

    /// The systematic encoder on the first k independent positions, built on first use.
    pub fn encoder(&self) -> Result<&Encoder<S>, Error> {
        let encoder =
            self.encoder.get_or_init(|| Encoder::new(&self.source, &self.information_set));
        encoder.as_ref().map_err(Error::clone)
    }

    /// The systematic encoder on another information set.
    pub fn encoder_on(&self, information_set: &[usize]) -> Result<Encoder<S>, Error> {
        if *information_set == *self.information_set {
            return self.encoder().cloned();
        }
        Encoder::new(&self.source, information_set)
    }

    /// Checks that `word` has the code's length and field, and that `erasures` are distinct positions.
    pub fn check_word(&self, word: &[S], erasures: &[usize]) -> Result<(), Error> {
        Error::expect("symbols", self.length(), word.len())?;
        if !erasures.is_empty() {
            complement(self.length(), erasures)?;
        }
        Ok(self.field().check(word)?)
    }

    /// Whether the two codes have the same field and the same codewords.
    pub fn has_same_words(&self, other: &Self) -> Result<bool, Error> {
        if self.field() != other.field() || self.source.shape() != other.source.shape() {
            return Ok(false);
        }
        Ok(match (&self.source, &other.source) {
            (Source::Generator(a), Source::Generator(b)) => Arc::ptr_eq(a, b) || a == b,
            // The codes of one curve are nested, so the dimension tells them apart.
            (Source::Curve(a), Source::Curve(b)) if a.curve == b.curve && a.points == b.points => {
                true
            }
            _ => self.generator()? == other.generator()?,
        })
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &[S]) -> Result<bool, Error> {
        self.check_word(word, &[])?;
        let encoder = self.encoder()?;
        Ok(encoder.encode(&encoder.message(word)?)? == word)
    }

    /// A quick test that needs no matrix, and passes the automorphisms of the code's curve, alone or
    /// with a power of Frobenius that fixes its equation. If it passes, raising each symbol to the
    /// power p^`frobenius` and then permuting keeps the code. `false` proves nothing.
    pub fn is_induced(&self, permutation: &Permutation, frobenius: u32) -> bool {
        let Source::Curve(geometry) = &self.source else { return false };
        permutation.length() == self.length() && geometry.keeps_pole_orders(permutation, frobenius)
    }

    /// Whether `permutation` takes every codeword to a codeword.
    pub fn is_automorphism(&self, permutation: &Permutation) -> Result<bool, Error> {
        Error::expect("images", self.length(), permutation.length())?;
        if self.is_induced(permutation, 0) {
            return Ok(true);
        }
        // This moves the basis by the inverse, which keeps the code just if the permutation does.
        let images = Vec::from_iter(permutation.images());
        if self.is_high_rate() {
            // The dual has the same permutations, and the identity on the check positions.
            let checks = self.parity_check()?;
            let moved = checks.select_columns(&images)?;
            return Ok(
                moved.select_columns(self.encoder()?.check_set())?.product(&checks)? == moved
            );
        }
        let moved = self.source.basis()?.select_columns(&images)?;
        let messages = moved.select_columns(&self.information_set)?;
        let mut codewords = vec![S::ZERO; moved.as_slice().len()];
        self.encoder()?.encode_batch(messages.as_slice(), &mut codewords)?;
        Ok(codewords == moved.as_slice())
    }

    fn distance_by_listing(&self) -> Option<usize> {
        const MOST_SYMBOLS: u64 = 1 << 26;
        let field = self.field();
        let count = u64::from(field.order()).checked_pow(self.dimension() as u32)?;
        if count.saturating_mul(self.length() as u64) > MOST_SYMBOLS {
            return None;
        }
        // A Gray code over the prime field: step i adds the vector at the lowest non-zero digit of i.
        let (prime, degree) = (u64::from(field.characteristic()), field.degree() as usize);
        let (rows, mut word) = (self.source.basis().ok()?.to_rows(), vec![S::ZERO; self.length()]);
        let weights = (1..count).map(|step| {
            let digit = (1..).take_while(|&power| step.is_multiple_of(prime.pow(power))).count();
            let factor = S::from_index(prime.pow((digit % degree) as u32) as usize);
            field.add_scaled(&mut word, factor, &rows[digit / degree]);
            weight(&word)
        });
        weights.min()
    }
}

pub(crate) fn weight<S: Symbol>(word: &[S]) -> usize {
    word.iter().filter(|&&symbol| symbol != S::ZERO).count()
}
