//! The library's decoders and encoders, and the paper's procedure.

use agcode::{CurveCode, LinearCode, PointOrder};
use anyhow::{Context, Result, ensure};
use benches::{Traffic, attempt, hermitian, measure};
use criterion::Criterion;
use curves::PointedCurve;
use gf::Field;
use itertools::Itertools;
use linalg::{Matrix, Permutation};
use permdec::paper::Procedure;
use permdec::{
    Budget, Code, Decoder, Family, Maps, Name, Outcome, PdSet, Search, Step, SymmetricCode,
};

/// q, γ, the number of errors, and the words in a batch.
const WITH_NO_FAMILY: [(u32, u64, usize, usize); 8] = [
    (4, 32, 12, 500),
    (4, 32, 15, 500),
    (8, 256, 127, 50),
    (16, 2048, 1023, 3),
    (8, 450, 0, 2048),
    (8, 450, 10, 2048),
    (16, 3900, 0, 256),
    (16, 3900, 10, 256),
];

fn main() -> Result<()> {
    benches::run(|criterion| {
        attempt(procedure(criterion));
        attempt(two_errors(criterion));
        attempt(other_curves(criterion));
        attempt(inherited(criterion));
        for (q, gamma, words) in [(8, 256, 8192), (16, 2048, 512)] {
            attempt(dense_encoding(criterion, q, gamma, words));
        }
        for (q, gamma, errors, words) in WITH_NO_FAMILY {
            let name = format!("({q}, {gamma}) {errors} errors");
            let code = hermitian(q, gamma);
            attempt(code.and_then(|code| no_family(criterion, &name, &code, errors, words)));
        }
        for (q, gamma, words) in [(4, 32, 4096), (8, 256, 2048), (16, 2048, 256)] {
            attempt(single_words(criterion, q, gamma, words));
        }
        for (q, gamma, errors) in [(4, 32, 3), (8, 256, 2)] {
            attempt(twisted_members(criterion, q, gamma, errors));
        }
    })
}

fn batch(
    criterion: &mut Criterion,
    name: &str,
    decoder: &Decoder,
    family: &Family,
    words: usize,
) -> Result<()> {
    let Traffic { sent, received, .. } = Traffic::new(decoder.code(), family, words)?;
    let mut decoded = received.clone();
    decoder.decode_batch(&mut decoded, &[])?;
    ensure!(decoded == sent, "{name} decodes wrongly");
    measure(criterion, "batch", name, words, || {
        decoded.copy_from_slice(&received);
        Ok(decoder.decode_batch(&mut decoded, &[])?)
    });
    Ok(())
}

fn no_family(
    criterion: &mut Criterion,
    name: &str,
    code: &SymmetricCode,
    errors: usize,
    words: usize,
) -> Result<()> {
    batch(criterion, name, &Decoder::without_family(code)?, &Family::Weight(errors), words)
}

fn two_errors(criterion: &mut Criterion) -> Result<()> {
    let set = PdSet::find(&hermitian(3, 13)?, &Family::Weight(2))?;
    batch(criterion, "(3, 13) weight:2", &Decoder::new(&set)?, set.family(), 4096)
}

fn other_curves(criterion: &mut Criterion) -> Result<()> {
    let separated = PointedCurve::separated(&Field::new(25)?, &[0, 1, 0, 0, 0, 1], &[0, 0, 0, 1])?;
    let suzuki = PointedCurve::suzuki(&Field::new(8)?)?;
    for (name, curve, gamma, errors) in
        [("separated", separated, 30, 17), ("suzuki", suzuki, 50, 7)]
    {
        let code = SymmetricCode::on_curve(&CurveCode::new(&curve, gamma, &PointOrder::Sorted)?)?;
        no_family(criterion, name, &code, errors, 500)?;
    }
    Ok(())
}

/// Each with errors that fill its radius.
fn inherited(criterion: &mut Criterion) -> Result<()> {
    let bch = Code::named(&Field::new(2)?, Name::Bch(127, 21))?;
    batch(criterion, "bch:127,21", &bch.decoder()?, &Family::Weight(10), 500)?;
    let steps = [Step::Puncture(vec![0]), Step::Shorten(vec![0])];
    for ((q, gamma, errors, words), step) in
        [WITH_NO_FAMILY[1], WITH_NO_FAMILY[2]].into_iter().cartesian_product(&steps)
    {
        let decoder = Code::hermitian(q, gamma)?.then(step, &Budget::default())?.decoder()?;
        batch(
            criterion,
            &format!("({q}, {gamma}) {step}"),
            &decoder,
            &Family::Weight(errors),
            words,
        )?;
    }
    Ok(())
}

/// The same words as a batch, and one at a time.
fn single_words(criterion: &mut Criterion, q: u32, gamma: u64, words: usize) -> Result<()> {
    let (code, name) = (hermitian(q, gamma)?, format!("({q}, {gamma}) x-burst"));
    let decoder = Decoder::new(&PdSet::find(&code, &Family::XBurst)?)?;
    batch(criterion, &name, &decoder, &Family::XBurst, words)?;
    let Traffic { sent, received, .. } = Traffic::new(&code, &Family::XBurst, words)?;
    let outcomes = || received.chunks(code.length()).map(|word| decoder.decode(word, &[]));
    let expected = sent.chunks(code.length()).map(|word| Ok(Outcome::Decoded(word.to_vec())));
    ensure!(outcomes().eq(expected), "{name} decodes single words wrongly");
    measure(criterion, "single", &name, words, || {
        Ok(outcomes().try_for_each(|outcome| std::hint::black_box(outcome).map(drop))?)
    });
    Ok(())
}

/// One set in three forms, which try the same members for the same errors.
fn twisted_members(criterion: &mut Criterion, q: u32, gamma: u64, errors: usize) -> Result<()> {
    let (code, family) = (hermitian(q, gamma)?, Family::Weight(errors));
    let set = Search::new().rounds(1).run(&code, &family, |_| ())?;
    let (field, plain) = (code.field(), code.generator()?);
    let scale =
        |row, column| field.mul(plain.array()[(row, column)], field.zeta_pow(column as u64));
    let scaled = Matrix::from_fn(field, plain.shape(), scale)?;
    let identity = Permutation::identity(code.length());
    let frobenius = code.curve_code().and_then(CurveCode::frobenius).context("a curve")?.1;
    for (maps, generator, last) in [
        (Maps::Permutation, &plain, &identity),
        (Maps::Monomial, &scaled, &identity),
        (Maps::Semilinear, &scaled, &frobenius),
    ] {
        let bare = SymmetricCode::new(&LinearCode::new(generator)?, &[])?.with_maps(maps)?;
        let information_set = set.information_set().iter().map(|&p| last.image(p)).sorted();
        let members = set.members().iter().map(|member| member.then(last)).collect();
        let set = PdSet::check(&bare, &family, &information_set.collect_vec(), members)?;
        ensure!(set.is_plain() == (maps == Maps::Permutation), "the members are not {maps}");
        let name = format!("({q}, {gamma}) {family} {maps}");
        batch(criterion, &name, &Decoder::new(&set)?, &family, 2048)?;
    }
    Ok(())
}

fn procedure(criterion: &mut Criterion) -> Result<()> {
    const WORDS: usize = 64;
    let code = hermitian(8, 256)?;
    let procedure =
        Procedure::new(&PdSet::from_paper(&code, &Family::XBurst)?, code.radius().unwrap_or(0))?;
    // One burst on each line, so that the mean is exact.
    let points = code.one_point().context("a curve")?.points();
    let sent = Traffic::new(&code, &Family::Weight(0), WORDS)?.sent;
    let damage = |(index, &symbol): (usize, &u8)| {
        if usize::from(points[index % 512].x) == index / 512 {
            symbol ^ (1 + index % 63) as u8
        } else {
            symbol
        }
    };
    let received: Vec<u8> = sent.iter().enumerate().map(damage).collect();
    let decode = || {
        received
            .chunks(512)
            .map(|word| procedure.decode(word)?.context("a word failed"))
            .collect::<Result<Vec<_>>>()
    };
    ensure!(decode()?.concat() == sent, "the procedure decodes wrongly");
    measure(criterion, "procedure", "q=8 x-burst", WORDS, decode);
    Ok(())
}

/// A code made from a bare matrix has no structure to use, so it takes the dense product.
fn dense_encoding(criterion: &mut Criterion, q: u32, gamma: u64, words: usize) -> Result<()> {
    let code = hermitian(q, gamma)?;
    let Traffic { messages, sent, .. } = Traffic::new(&code, &Family::Weight(0), words)?;
    let (bare, mut codewords) = (LinearCode::new(&code.generator()?)?, vec![0; sent.len()]);
    bare.encoder()?.encode_batch(&messages, &mut codewords)?;
    ensure!(codewords == sent, "the dense encoder disagrees");
    measure(criterion, "dense", &format!("q={q}"), words, || {
        Ok(bare.encoder()?.encode_batch(&messages, &mut codewords)?)
    });
    Ok(())
}
