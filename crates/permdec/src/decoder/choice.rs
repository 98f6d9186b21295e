//! Which decoder a [`Code`] gets.

use budget::QUICK_WORK;
use gf::Symbol;

use super::Decoder;
use super::fallback::{algebraic_stages, matrix_stages};
use super::inherited::Algebraic;
use super::reserve::Reserve;
use crate::code::searches::THOROUGH;
use crate::{Budget, Code, Error, Family};

/// A few milliseconds settle the distance of a small code, so that reports can name it.
const UNNOTICED: u64 = QUICK_WORK / 200;

impl<S: Symbol> Code<S> {
    /// [`decoder_for`](Self::decoder_for), with no family and no limit but its own.
    pub fn decoder(&self) -> Result<Decoder<S>, Error> {
        self.decoder_for(None, &Budget::default())
    }

    /// The permutation decoder for a family. With none, the decoder for all words with
    /// 2·errors + erasures < d.
    ///
    /// There an algebraic decoder goes first if the code has one, and nothing is searched for until
    /// it fails on a word. If d then stays unproved, d means the best proved bound. A code with no
    /// algebraic decoder searches for its group and its distance at once.
    pub fn decoder_for(
        &self,
        family: Option<&Family>,
        budget: &Budget,
    ) -> Result<Decoder<S>, Error> {
        if let Some(family) = family {
            return Decoder::new(&self.any_pd_set(family, budget)?);
        }
        let meter = budget.start();
        meter.progress("preparing the decoder");
        let is_one_point = self.known().curve_code().is_some();
        let algebraic = self.lineage().map(|lineage| {
            self.try_distance(UNNOTICED, &meter.rest(), |_| ())?;
            Algebraic::new(&self.known(), lineage)
        });
        match algebraic {
            Some(Ok(algebraic)) => {
                let (known, reach) = (self.known(), algebraic.reach);
                let may_be_more = known.distance().map_or(!is_one_point, |d| d > reach);
                let stages = algebraic_stages(&known, algebraic, &meter.rest())?.into();
                Ok(Decoder {
                    stages,
                    reserve: may_be_more.then(|| Box::new(Reserve::new(self, reach))),
                })
            }
            Some(Err(error)) if is_one_point => Err(error),
            // A mother may be past a limit that the code itself is within.
            _ => {
                self.seek_group(THOROUGH, &meter.rest());
                self.seek_distance(THOROUGH, &meter.rest())?;
                meter.progress("preparing the decoder");
                let stages = matrix_stages(&self.known(), false, &meter.rest())?.into();
                Ok(Decoder { stages, reserve: None })
            }
        }
    }
}
