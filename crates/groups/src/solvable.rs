//! Sims's method for solvable groups. It adjoins only elements that normalise the group so far,
//! so its chain is complete with no Schreier generator to test, at any degree.

use budget::Meter;
use linalg::Permutation;

use crate::chain::Chain;

/// A complete chain for the group, unless it is not solvable, is past a limit, or `meter` runs out.
pub(crate) fn solvable_chain(
    degree: usize,
    generators: &[Permutation],
    meter: &mut Meter,
) -> Option<Chain> {
    // By Dixon's theorem, the derived length is at most 2.5 log₃ of the degree.
    let derived_length = 5 * (degree.max(1).ilog(3) + 1) / 2;
    let mut normal = Chain::trivial(degree);
    for generator in generators {
        adjoin_conjugates(&mut normal, generator, generators, derived_length, meter)?;
    }
    Some(normal)
}

/// Extends a normal subgroup by the conjugates of `element`. Where two of those do not commute
/// modulo the subgroup, their commutator goes first: it lies deeper in the derived series.
fn adjoin_conjugates(
    normal: &mut Chain,
    element: &Permutation,
    generators: &[Permutation],
    derived_length: u32,
    meter: &mut Meter,
) -> Option<()> {
    let (mut larger, mut adjoined) = (normal.clone(), Vec::new());
    let mut waiting = vec![element.clone()];
    while let Some(next) = waiting.pop() {
        meter.charge(larger.sift_work()).ok()?;
        if larger.contains(&next) {
            continue;
        }
        // A commutator takes four products, and a conjugate three.
        let products = 4 * adjoined.len() + 3 * generators.len();
        let sifts = adjoined.len() as u64 * normal.sift_work();
        meter.charge(sifts + normal.work(products + normal.stored_permutations())).ok()?;
        let commutator = |other: &Permutation| next.then(other).then(&other.then(&next).inverse());
        if let Some(deeper) = adjoined.iter().map(commutator).find(|one| !normal.contains(one)) {
            adjoin_conjugates(normal, &deeper, generators, derived_length.checked_sub(1)?, meter)?;
            (larger, adjoined, waiting) = (normal.clone(), Vec::new(), vec![element.clone()]);
        } else {
            adjoin_normalising(&mut larger, next.clone(), meter)?;
            waiting.extend(generators.iter().map(|by| by.inverse().then(&next).then(by)));
            adjoined.push(next);
        }
    }
    *normal = larger;
    Some(())
}

/// An element that normalises the group permutes its orbits. If it joins m of them at some
/// level, then its m-th power, sifted through the old transversal, is all that the deeper levels lack.
fn adjoin_normalising(
    chain: &mut Chain,
    mut element: Permutation,
    meter: &mut Meter,
) -> Option<()> {
    while let Some((depth, residue)) = chain.sift(element) {
        let before = chain.trees.get(depth).cloned();
        meter.charge(chain.sift_work()).ok()?;
        chain.extend(depth, residue.clone(), meter).ok()?;
        let length = before.as_ref().map_or(1, |tree| tree.nodes().len());
        element = residue.pow((chain.trees[depth].nodes().len() / length) as u64);
        // The new transversal may use the element itself, and would then cancel its power.
        if let Some(tree) = before {
            tree.sift(&mut element);
        }
    }
    Some(())
}
