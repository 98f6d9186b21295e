//! The families of lines, on codes that have points but are not one-point codes.

use itertools::Itertools;
use pdsets::agcode::LinearCode;
use pdsets::agcode::linalg::{Matrix, Permutation};
use pdsets::{Family, PdSet, Search, Supports, SymmetricCode};

use crate::codes::{Outcome, hermitian};

/// The code at the kept positions, with the maps that keep them, and if asked a zero at P∞.
fn punctured(code: &SymmetricCode, kept: &[usize], has_infinity: bool) -> Outcome<SymmetricCode> {
    let (generator, count) = (code.generator()?.select_columns(kept)?, kept.len());
    let length = count + usize::from(has_infinity);
    let entry = |row, at| generator.array().get((row, at)).copied().unwrap_or(0);
    let matrix = Matrix::from_fn(code.field(), (code.dimension(), length), entry)?;
    let restricted = |map: Permutation| {
        let images = kept.iter().map(|&position| kept.binary_search(&map.image(position)).ok());
        Permutation::new(images.chain((count..length).map(Some)).collect::<Option<Vec<_>>>()?).ok()
    };
    let maps = code.group().elements().filter_map(restricted).collect_vec();
    let (curve, points) = code.curve().zip(code.points()).ok_or("no curve")?;
    let points = kept.iter().map(|&p| points[p]).pad_using(length, |_| None).collect_vec();
    Ok(SymmetricCode::new(&LinearCode::new(&matrix)?, &maps)?.with_points(curve, None, &points)?)
}

#[test]
fn lines_are_covered_on_punctured_codes_and_never_hold_infinity() -> Outcome {
    for (gamma, has_infinity) in [12, 20, 32].into_iter().cartesian_product([false, true]) {
        let code = punctured(&hermitian(4, gamma)?, &(1..64).collect_vec(), has_infinity)?;
        let points = code.points().ok_or("no points")?;
        for (family, axis) in [(Family::XBurst, 0), (Family::YBurst, 1)] {
            let lines = (0..63).into_group_map_by(|&p| points[p].map(|at| [at.x, at.y][axis]));
            assert_eq!(Supports::new(&code, &family)?.listed().count(), lines.len());
            assert!(!has_infinity || !Supports::new(&code, &family)?.hold(&[63]));
            let searched = Search::new().rounds(3).run(&code, &family, |_| ())?;
            for set in [PdSet::find(&code, &family)?, searched] {
                let is_check = |position| !set.information_set().contains(&position);
                for line in lines.values() {
                    let moves =
                        |member: &Permutation| line.iter().all(|&p| is_check(member.image(p)));
                    assert!(set.members().iter().any(moves), "{family}, γ = {gamma}");
                }
            }
        }
    }
    Ok(())
}
