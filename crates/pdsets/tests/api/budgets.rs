//! Every long call ends within its counted work, or at its flag, and says nothing false then.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use itertools::Itertools;
use pdsets::agcode::linalg::Permutation;
use pdsets::budget::{Budget, QUICK_WORK, Report};
use pdsets::{Error, Family, Guarantee, PdSet, Search};

use crate::codes::*;

fn cancelled() -> Budget {
    Budget::default().with_flag(Arc::new(AtomicBool::new(true)))
}

#[test]
fn one_error_is_settled_on_long_codes_with_any_group_in_a_fraction_of_a_second() -> Outcome {
    let budget = &Budget::steps(QUICK_WORK / 4);
    let codes = [hamming(8), repetition(1000), even_weight(300), reed_muller(2, 9), bch(9, 6)];
    for long in codes.into_iter().chain([ldpc(17), direct_sum(12), lattice(12)]) {
        let long = long?;
        for generators in [0, 1, usize::MAX] {
            let (code, name) = (long.with_generators(generators)?, &long.name);
            match PdSet::find_within(&code, &Family::Weight(1), budget) {
                Ok(_) => assert!(generators > 0, "{name}"),
                // The cyclic shift of a direct sum keeps each summand's position in its place.
                Err(Error::NotCovered { .. })
                    if generators == 0 || generators == 1 && name.contains("sum") => {}
                Err(other) => panic!("{name} with {generators} generators: {other}"),
            }
        }
        let code = long.with_generators(usize::MAX)?;
        let (covered, guaranteed) = code.longest_bursts_within(budget)?;
        assert!(covered > 0 && guaranteed.is_some_and(|bounds| bounds.count() == 1));
    }
    Ok(())
}

#[test]
fn work_that_is_too_little_is_a_limit_and_never_a_verdict() -> Outcome {
    let (little, two) = (&Budget::steps(1000), &Family::Weight(2));
    let is_limit = |result| matches!(result, Err(Error::Limit { .. }));
    for long in [hamming(8), repetition(1000), reed_muller(2, 9), bch(9, 6), direct_sum(12)] {
        let code = long?.with_generators(usize::MAX)?;
        assert!(is_limit(PdSet::find_within(&code, two, little)));
        assert!(is_limit(PdSet::find_within(&code, &Family::Burst(1), little)));
        assert!(is_limit(Search::new().budget(little.clone()).run(&code, two, |_| ())));
    }
    let code = hermitian(4, 32)?;
    assert!(is_limit(PdSet::from_paper_within(&code, two, little)));
    let set = PdSet::from_paper(&code, two)?;
    let maps = set.automorphisms().collect();
    assert!(is_limit(PdSet::check_maps_within(&code, two, set.information_set(), maps, little)));
    Ok(())
}

#[test]
fn burst_figures_that_are_cut_short_are_still_bounds() -> Outcome {
    let code = bch(7, 5)?.with_generators(2)?;
    let (covered, guaranteed) = (code.longest_covered_burst(), code.longest_guaranteed_burst()?);
    let guaranteed = *guaranteed.ok_or("no distance")?.start();
    let mut open = 0;
    for work in (0..30).map(|bits| 1 << bits) {
        let (at_least, bounds) = code.longest_bursts_within(&Budget::steps(work))?;
        assert!(at_least <= covered && bounds.as_ref().is_some_and(|b| b.contains(&guaranteed)));
        open += usize::from((at_least, bounds) != (covered, Some(guaranteed..=guaranteed)));
    }
    assert!((10..30).contains(&open), "{open}");
    Ok(())
}

#[test]
fn a_raised_flag_stops_every_call() -> Outcome {
    let (code, two) = (hermitian(4, 50)?, &Family::Weight(2));
    let set = PdSet::find(&code, two)?;
    let (positions, maps) = (set.information_set(), set.automorphisms().collect());
    for error in [
        PdSet::find_within(&code, two, &cancelled()).err(),
        PdSet::from_paper_within(&code, two, &cancelled()).err(),
        PdSet::check_maps_within(&code, two, positions, maps, &cancelled()).err(),
        Search::new().budget(cancelled()).run(&code, two, |_| ()).err(),
        code.guarantee_within(&Family::Burst(8), &cancelled()).err(),
        code.longest_bursts_within(&cancelled()).err(),
    ] {
        assert_eq!(error, Some(Error::Stopped));
    }
    let late = code.guarantee_within(&Family::Burst(8), &Budget::seconds(0.0));
    assert_eq!(late, Ok(Guarantee::Unknown));
    Ok(())
}

#[test]
fn a_search_that_the_flag_ends_proves_its_best_set() -> Outcome {
    let (flag, lines) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(Vec::new())));
    let heard = Arc::clone(&lines);
    let budget = Budget::seconds(1e6).with_flag(Arc::clone(&flag)).on_report(move |report| {
        if let (Report::Progress(text), Ok(mut lines)) = (report, heard.lock()) {
            lines.push(text.to_owned());
        }
    });
    let mut best = None;
    let set = Search::new().budget(budget).run(&hermitian(3, 13)?, &Family::Weight(4), |now| {
        best = now.size;
        flag.store(now.round == 1, Ordering::Relaxed);
    })?;
    let size = set.members().len();
    assert_eq!(Some(size), best);
    let last = [
        format!("searching: round 1, {size} members"),
        format!("proving a PD set of {size} members"),
    ];
    assert!(lines.lock().is_ok_and(|lines| lines.ends_with(&last)));
    Ok(())
}

#[test]
fn a_limit_on_work_ends_a_search_at_one_place_on_any_number_of_threads() -> Outcome {
    let (code, search) = (hermitian(3, 13)?, Search::new().budget(Budget::steps(QUICK_WORK / 2)));
    let on = |threads| -> Outcome<_> {
        let (pool, mut rounds) = (rayon::ThreadPoolBuilder::new().num_threads(threads).build()?, 0);
        let set =
            pool.install(|| search.run(&code, &Family::Weight(4), |now| rounds = now.round))?;
        Ok((rounds, set.members().to_vec()))
    };
    let alone = on(1)?;
    assert!((2..Search::DEFAULT_ROUNDS).contains(&alone.0), "{} rounds", alone.0);
    assert_eq!(alone, on(3)?);
    Ok(())
}

#[test]
fn a_group_with_many_generators_is_sampled_before_the_work_runs_out() -> Outcome {
    let code = hamming(8)?.with_generators(2)?;
    let transvection = |(from, to): (usize, usize)| {
        Permutation::new((1..256).map(|point: usize| (point ^ (point >> from & 1) << to) - 1))
    };
    let pairs = (0..8).cartesian_product(0..8).filter(|(from, to)| from != to);
    let code = code.with_generators(&pairs.map(transvection).collect::<Result<Vec<_>, _>>()?)?;
    assert!(code.longest_bursts_within(&Budget::steps(QUICK_WORK / 4))?.0 > 0);
    Ok(())
}
