//! The number of words of each weight, by the cheapest of three methods for each summand.

mod formulas;
mod listing;
mod tally;

use budget::{Meter, QUICK_WORK};
use itertools::Itertools;
use num_bigint::BigUint;

use self::listing::Listing;
use self::tally::LightCount;
use crate::basis::{Basis, Words};
use crate::error::Error;

/// The most work where the budget names none: a few minutes on one core.
const USUAL_LIMIT: u64 = 150 * QUICK_WORK;

/// A code that is listed with less work than this is not worth a look for a better way.
const SLIGHT_WORK: f64 = 3e7;

/// The weights of a long code lie within about this many times √n of each other.
const WEIGHT_SPREAD: f64 = 4.0;

/// The most bits in all the counts together.
const MOST_BITS: f64 = (1_u64 << 32) as f64;

/// Told the share of some work that is done.
type Report<'a> = dyn FnMut(f64) + 'a;

impl Words<'_> {
    /// The number of words of each weight from 0 to `up_to`, or to n if that is less or none is given.
    ///
    /// A count that would pass the limit is refused at once with [`Error::TooManyWords`]. The limit
    /// is the meter's counted work. If it has none, it is about 150 seconds of one core, or the
    /// meter's time on all threads if that is more.
    pub fn distribution(
        self,
        up_to: Option<usize>,
        meter: &mut Meter,
    ) -> Result<Vec<BigUint>, Error> {
        let (length, order) = (self.length()?, self.matrix().field().order());
        let up_to = up_to.map_or(length, |weight| weight.min(length));
        let mut parts = parts(Basis::smaller(self, meter)?, up_to, meter)?;
        let limit = work_limit(meter);
        let work = |parts: &[Part], up_to| total_work(parts, (length, order), up_to);
        let planned = work(&parts, up_to);
        if planned > limit {
            let weights = Vec::from_iter(1..up_to);
            let within_reach = weights.partition_point(|&weight| work(&parts, weight) <= limit);
            return Err(Error::TooManyWords { up_to, within_reach });
        }
        let (reporter, mut done) = (meter.clone(), 0.0);
        let mut counts = vec![BigUint::from(1_u8)];
        for part in &mut parts {
            let share = part.work(up_to) / planned.max(1.0);
            let own = part.count(up_to, meter, &mut |own| {
                let percent = 100.0 * (done + own * share);
                reporter.progress(format_args!("counting the words: {percent:.0}% done"));
            })?;
            counts = formulas::direct_sum(&counts, &own, up_to, meter)?;
            done += share;
        }
        counts.resize(up_to + 1, BigUint::ZERO);
        Ok(counts)
    }
}

fn work_limit(meter: &Meter) -> f64 {
    let budget = meter.rest();
    let seconds = budget.time.unwrap_or_default().as_secs_f64();
    let in_time = seconds * rayon::current_num_threads() as f64 * QUICK_WORK as f64;
    budget.work.map_or(in_time.max(USUAL_LIMIT as f64), |work| work as f64)
}

/// The code whole and listed, if that is quick, and otherwise its summands.
fn parts(basis: Basis, up_to: usize, meter: &mut Meter) -> Result<Vec<Part>, Error> {
    let (limit, listing) = (work_limit(meter), Listing::new(&basis.matrix));
    let slight = SLIGHT_WORK.min(limit / 2.0);
    if listing.work <= slight {
        let lines = Some(listing.run(meter, &mut |_| {})?);
        return Ok(vec![Part { basis, lines, light: None }]);
    }
    let part = |(_, basis): (_, Basis)| {
        let basis = basis.into_smaller(meter)?;
        let listing = Listing::new(&basis.matrix).work;
        let light = (listing > slight)
            .then(|| LightCount::new(basis.clone(), up_to, listing.min(limit), meter));
        Ok(Part { basis, lines: None, light: light.transpose()? })
    };
    basis.summands()?.into_iter().map(part).try_collect()
}

fn total_work(parts: &[Part], (length, order): (usize, u32), up_to: usize) -> f64 {
    let bits = formulas::bits(length, order, up_to);
    if bits * up_to as f64 > MOST_BITS {
        return f64::INFINITY;
    }
    let join = |part: &Part| {
        let length = part.basis.length();
        let product = formulas::product_work(bits, formulas::bits(length, order, up_to));
        (up_to + 1) as f64 * (up_to.min(length) + 1) as f64 * product
    };
    let own: f64 = parts.iter().map(|part| part.work(up_to)).sum();
    own + parts.iter().skip(1).map(join).sum::<f64>()
}

/// A code or a summand, by the smaller of its two bases.
struct Part {
    basis: Basis,
    /// The result of its listing, if that is done.
    lines: Option<Vec<u64>>,
    /// Its windows, unless it is quickly listed.
    light: Option<LightCount>,
}

impl Part {
    fn listing_work(&self, up_to: usize) -> f64 {
        let (length, order) = (self.basis.length(), self.basis.matrix.field().order());
        let (listing, weights) = match &self.lines {
            Some(lines) => (0.0, lines.iter().filter(|&&count| count > 0).count() as f64),
            None => (Listing::new(&self.basis.matrix).work, WEIGHT_SPREAD * (length as f64).sqrt()),
        };
        let recurrences = if self.basis.is_dual { weights + 1.0 } else { 0.0 };
        listing + recurrences * formulas::recurrence_work(length, order, up_to.min(length))
    }

    fn work(&self, up_to: usize) -> f64 {
        let light = self.light.as_ref().map_or(f64::INFINITY, |light| light.work(up_to));
        light.min(self.listing_work(up_to))
    }

    fn count(
        &mut self,
        up_to: usize,
        meter: &mut Meter,
        report: &mut Report<'_>,
    ) -> Result<Vec<BigUint>, Error> {
        let (up_to, listing_work) = (up_to.min(self.basis.length()), self.listing_work(up_to));
        if let Some(light) = self.light.as_mut().filter(|light| light.work(up_to) < listing_work) {
            return light.run(up_to, meter, report);
        }
        let order = self.basis.matrix.field().order();
        let lines = match self.lines.take() {
            Some(lines) => lines,
            None => Listing::new(&self.basis.matrix).run(meter, report)?,
        };
        let counts = formulas::with_multiples(&lines, order);
        if self.basis.is_dual {
            return Ok(formulas::macwilliams(&counts, order, up_to, meter)?);
        }
        Ok(counts.into_iter().take(up_to + 1).collect())
    }
}
