//! What a `Code` knows, when it searches, and how its work is cut short.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use permdec::agcode::gf::{Field, Symbol};
use permdec::autgroup::GroupSearch;
use permdec::{
    Budget, Channel, Code, Decoder, Doubt, Error, Family, Guarantee, Maps, Noise, PdSet, Report,
    Search, SetStatus, Source, Stage, Status, Step, SymmetricCode,
};

use crate::common::Outcome;

fn named(name: &str) -> Outcome<Code> {
    Ok(Code::named(&Field::new(2)?, name.parse()?)?)
}

fn cyclic(polynomial: &[u8], length: usize) -> Outcome<Code> {
    let source = Source::Cyclic { field: Field::new(2)?, polynomial: polynomial.to_vec(), length };
    Ok(Code::new(source, Maps::Permutation, &Budget::default())?)
}

/// A budget, and the text of all that it is told.
fn listening(budget: Budget) -> (Budget, impl Fn() -> String) {
    let heard = Arc::new(Mutex::new(String::new()));
    let kept = Arc::clone(&heard);
    let budget = budget.on_report(move |report| {
        if let (Report::Finding(text) | Report::Progress(text), Ok(mut all)) = (report, kept.lock())
        {
            *all += &format!("{text}\n");
        }
    });
    (budget, move || heard.lock().map(|all| all.clone()).unwrap_or_default())
}

fn cancelled() -> Budget {
    Budget::default().with_flag(Arc::new(AtomicBool::new(true)))
}

/// The statuses of a few words with this many errors. Those that are decoded must be the ones sent.
fn send<S: Symbol>(
    code: &Code<S>,
    decoder: &Decoder<S>,
    errors: usize,
    budget: &Budget,
) -> Outcome<Vec<Status>> {
    let sent = code.encode(&vec![S::ONE; code.dimension()])?;
    let (noise, mut words) =
        (Noise::new(&code.known(), &Channel::Family(Family::Weight(errors)), 0)?, sent.repeat(8));
    words
        .chunks_mut(sent.len())
        .zip(0..)
        .try_for_each(|(word, index)| noise.damage(index, word).map(drop))?;
    let statuses = decoder.decode_batch_within(&mut words, &[], budget)?;
    for (word, status) in words.chunks(sent.len()).zip(&statuses) {
        assert_eq!(word == sent, matches!(status, Status::Decoded { .. }));
    }
    Ok(statuses)
}

fn are_all(statuses: &[Status], expected: Stage) -> bool {
    statuses
        .iter()
        .all(|status| matches!(status, Status::Decoded { stage, .. } if *stage == expected))
}

#[test]
fn the_public_types_can_be_shared_by_threads() {
    fn is_shared<T: Send + Sync>() {}
    macro_rules! all {
        ($($name:ty),*) => { $(is_shared::<$name>();)* };
    }
    use permdec::agcode::{
        AlgebraicDecoder, DistanceBounds, DivisorCode, Encoder, LinearCode, Meter,
    };
    use permdec::autgroup::{FoundGroup, groups::Group};
    use permdec::{Automorphism, Cosets, Overview, SetReport};
    all!(Code, Code<u16>, Source, Step, Budget, Meter, Decoder, Decoder<u16>, PdSet, SymmetricCode);
    all!(Search, SetReport, Overview, Cosets, Noise, Channel, Family, Error, Automorphism);
    all!(
        GroupSearch,
        FoundGroup,
        Group,
        LinearCode,
        DivisorCode,
        Encoder,
        AlgebraicDecoder,
        DistanceBounds
    );
}

#[test]
fn a_code_one_step_away_keeps_its_bound_its_group_and_its_decoder() -> Outcome<()> {
    let (parent, budget) = (Code::<u8>::hermitian(4, 32)?, &Budget::default());
    let subcode = Code::hermitian(8, 480)?.then(&Step::Subfield(2), budget)?;
    for (code, bound, order) in [
        (parent.punctured(&[0])?, 31, 15_u32),
        (parent.shortened(&[5])?, 32, 15),
        (parent.dual()?, 22, 960),
        (parent.punctured(&[0])?.dual()?, 22, 15),
        (subcode, 32, 32256),
        (named("bch:127,21")?, 21, 889),
        (named("bch:255,37")?.then(&Step::Extend, budget)?, 38, 2040),
        (named("bch:511,13")?, 13, 4599),
        (named("rm:2,7")?, 32, 0),
    ] {
        let (known, (budget, heard)) = (code.known(), listening(Budget::default()));
        assert_eq!(known.distance_at_least(), bound);
        assert!(
            known.group_order() == order.into() || known.is_group_whole(),
            "{}",
            known.group_order()
        );
        let decoder = code.decoder_for(None, &budget)?;
        assert!(are_all(&send(&code, &decoder, (bound - 1) / 2, &budget)?, Stage::Algebraic));
        assert!(!heard().contains("found") && !heard().contains("the group:"), "{}", heard());
    }
    Ok(())
}

#[test]
fn a_subfield_subcode_of_a_wide_field_decodes_in_its_parent() -> Outcome<()> {
    let parent = Code::<u16>::named(&Field::new(512)?, "rs:511,503".parse()?)?;
    let code = parent.then(&Step::Subfield(2), &Budget::default())?;
    assert_eq!(code.dimension(), named("bch:511,9")?.dimension());
    assert!(are_all(&send(&code, &code.decoder()?, 4, &Budget::default())?, Stage::Algebraic));
    Ok(())
}

#[test]
fn a_cyclic_code_searches_once_its_bch_decoder_fails_and_then_reaches_its_distance() -> Outcome<()>
{
    let golay = cyclic(&[1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1], 23)?;
    let (budget, heard) = listening(Budget::default());
    let decoder = golay.decoder_for(None, &budget)?;
    send(&golay, &decoder, 2, &budget)?;
    assert!(golay.known().group_order() == 253_u8.into() && !heard().contains("found"));
    assert!(are_all(&send(&golay, &decoder, 3, &budget)?, Stage::Permutation));
    assert!(heard().contains("whole group of 10200960") && decoder.code().radius() == Some(3));

    // Beyond a distance that is proved or out of reach, a word is uncorrectable, and no error.
    let bch = named("bch:127,21")?;
    assert_eq!(send(&bch, &bch.decoder()?, 11, &budget)?, [Status::Uncorrectable; 8]);
    Ok(())
}

#[test]
fn a_code_remembers_its_searches_and_keeps_to_its_group_unless_asked() -> Outcome<()> {
    let (code, (budget, heard)) = (cyclic(&[1, 1, 0, 1], 7)?, listening(Budget::default()));
    code.overview(&budget)?;
    code.clone().pd_set(&Family::Weight(1), &budget)?;
    assert_eq!(heard().matches("found the code's whole group of 168").count(), 1);

    let curve = permdec::AnyCurve::NormTrace(permdec::agcode::curves::Curve::<u8>::new(2, 3)?);
    let source = Source::OnePoint { order: curve.usual_order(), curve, gamma: 20 };
    let (code, family, search) = (
        Code::new(source, Maps::Permutation, &budget)?,
        Family::Weight(4),
        Search::new().rounds(1),
    );
    assert_eq!(code.whole_group(&budget)?.group_order(), 224_u8.into());
    let refusal = code.search(&family, &search, &budget)?.set.err().ok_or("28 maps are too few")?;
    assert!(code.explain(&refusal).contains("--whole-group"));
    assert_eq!(
        code.with_whole_group().search(&family, &search, &budget)?.status(),
        SetStatus::Found
    );
    Ok(())
}

#[test]
fn each_status_says_for_which_groups_it_holds() -> Outcome<()> {
    let (budget, search) = (&Budget::default(), &Search::new().rounds(30));
    let (hamming, hermitian) = (named("hamming:3")?, Code::hermitian(3, 13)?);
    for (code, errors, status) in [
        (&hamming, 1, SetStatus::Optimal),
        (&hamming, 4, SetStatus::None),
        (&hamming, 8, SetStatus::None),
        (&hamming.with_group(&[], budget)?, 1, SetStatus::NoneInGroup),
        (&hermitian, 3, SetStatus::Found),
    ] {
        assert_eq!(
            code.search(&Family::Weight(errors), search, budget)?.status(),
            status,
            "{errors}"
        );
    }
    let small = Code::<u8>::hermitian(2, 4)?.punctured(&[0])?;
    assert_eq!(small.search(&Family::Weight(1), search, budget)?.size(), Some(3));
    assert_eq!(
        hermitian.search(&Family::Weight(6), search, &cancelled())?.status(),
        SetStatus::NotFound
    );
    Ok(())
}

#[test]
fn the_search_for_a_group_gets_only_its_share_while_there_is_a_set() -> Outcome<()> {
    let residue = permdec::Name::QuadraticResidue(167).build(&Field::new(2)?)?;
    let code = cyclic(&residue.generator.to_rows()[0], 167)?;
    let (budget, heard) = listening(Budget::steps(200_000_000));
    let report = code.search(&Family::Weight(2), &Search::new().rounds(1), &budget)?;
    assert!(report.set.is_ok() && !code.known().is_group_whole(), "{}", heard());
    assert!(
        heard().contains("finding the group") && heard().contains("reached its limit"),
        "{}",
        heard()
    );
    assert!(!heard().contains("past the time"));
    Ok(())
}

#[test]
fn checking_proving_decoding_and_simulating_can_be_cancelled() -> Outcome<()> {
    let code = Code::<u8>::hermitian(4, 32)?;
    let set = code.any_pd_set(&Family::Weight(3), &Budget::default())?;
    let members = set.automorphisms().collect();
    let check = PdSet::check_maps_within(
        set.code(),
        set.family(),
        set.information_set(),
        members,
        &cancelled(),
    );
    assert!(matches!(check, Err(Error::Stopped)));

    let hamming = named("hamming:9")?;
    assert!(matches!(
        hamming.with_group(hamming.known().group_generators(), &cancelled()),
        Err(Error::Group(_))
    ));

    let (decoder, mut words) = (code.decoder()?, vec![1; 64 * 3]);
    let doubt = Doubt::Interrupted;
    assert_eq!(
        decoder.decode_batch_within(&mut words, &[], &cancelled()),
        Err(Error::Unsettled { doubt, before: Vec::new() })
    );

    // The first report of progress raises the flag, and the words until then are all counted.
    let (flag, mut verdicts) = (Arc::new(AtomicBool::new(false)), Vec::new());
    let budget = Budget::default().with_flag(Arc::clone(&flag));
    let budget = budget.on_report(move |_| flag.store(true, std::sync::atomic::Ordering::Relaxed));
    let noise = Noise::new(&code.known(), &Channel::Symmetric(0.02), 1)?;
    assert!(!noise.run(&decoder, 0..u64::MAX, None, &budget, |verdict| verdicts.push(verdict))?);
    assert!(
        !verdicts.is_empty()
            && verdicts == noise.simulate(&decoder, &Vec::from_iter(0..verdicts.len() as u64))?
    );
    Ok(())
}

#[test]
fn the_group_of_another_code_is_not_this_codes_whole_group() -> Outcome<()> {
    // Every automorphism of the first keeps the second, whose group is far larger.
    let (hamming, even) = (named("rm:1,3")?.known(), named("rm:2,3")?.known());
    let found = GroupSearch::new().run(&hamming, |_| ())?;
    assert!(hamming.with_group(&found)?.is_group_whole());
    assert!(matches!(even.with_group(&found), Err(Error::OtherCode)));
    Ok(())
}

#[test]
fn the_hulls_are_the_intersections_with_the_duals() -> Outcome<()> {
    let budget = &Budget::default();
    for code in
        [Code::<u8>::hermitian(3, 13)?, Code::hermitian(2, 5)?.punctured(&[1])?, named("bch:15,5")?]
    {
        let (overview, known) = (code.overview(budget)?, code.known());
        let hull = |frobenius| -> Outcome<usize> {
            let rows = [
                known.generator()?.to_rows(),
                known.parity_check()?.conjugated(frobenius).to_rows(),
            ];
            Ok(code.length()
                - permdec::agcode::linalg::Matrix::from_rows(code.field(), &rows.concat())?.rank())
        };
        let hermitian = (code.field().degree() == 2).then(|| hull(1)).transpose()?;
        assert_eq!((overview.hull, overview.hermitian_hull), (Some(hull(0)?), hermitian));
    }
    Ok(())
}

#[test]
fn long_cyclic_codes_are_described_on_half_a_second_for_each_search() -> Outcome<()> {
    let hamming = cyclic(&[1, 0, 1, 1, 1, 0, 0, 0, 1], 255)?;
    for (code, distance, guarantee) in
        [(hamming, 3, Guarantee::Holds), (cyclic(&[1, 1], 300)?, 2, Guarantee::Fails)]
    {
        let overview = code.overview(&Budget::steps(500_000_000))?;
        assert!(overview.code.is_group_whole() && overview.code.distance() == Some(distance));
        let single = &overview.families[0];
        assert_eq!((&single.family, single.guarantee), (&Family::Weight(1), guarantee));
        assert!(distance < 3 || single.report.set.is_ok());
    }
    Ok(())
}
