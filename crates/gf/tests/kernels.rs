//! Every engine against scalar arithmetic.

use gf::{Block, BlockMut, Engine, Field, Modulus, Symbol, transpose};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRng};

fn random<S: Symbol>(order: u32, count: usize, rng: &mut TestRng) -> Vec<S> {
    (0..count).map(|_| S::from_index((rng.next_u32() % order) as usize)).collect()
}

fn check_product<S: Symbol>(
    field: &Field<S>,
    shape: [usize; 3],
    mut draw: impl FnMut(usize) -> Vec<S>,
) {
    let [rows, depth, columns] = shape;
    let stride = columns + 3;
    let (left, right, start) = (draw(rows * depth), draw(depth * columns), draw(rows * stride));
    let mut expected = start.clone();
    for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
        let sum = &mut expected[row * stride + column];
        for step in 0..depth {
            *sum = field
                .add(*sum, field.mul(left[row * depth + step], right[step * columns + column]));
        }
    }
    for engine in Engine::available() {
        let mut found = start.clone();
        let target = BlockMut::new(&mut found, (rows, columns), stride).expect("it fits");
        let left = Block::new(&left, (rows, depth), depth).expect("it fits");
        let right = Block::new(&right, (depth, columns), columns).expect("it fits");
        let tuned = field.with_engine(engine).expect("it is available");
        assert_eq!(tuned.add_product(target, left, right), Ok(()));
        assert!(found == expected, "{field:?} on {engine}, shape {shape:?}");
    }
}

fn check_transpose<S: Symbol>(rows: usize, columns: usize, symbols: &[S]) -> Result<(), gf::Error> {
    let mut found = symbols.to_vec();
    let source = Block::new(symbols, (rows, columns), columns)?;
    transpose(BlockMut::new(&mut found, (columns, rows), rows)?, source)?;
    assert!((0..rows * columns).all(|i| found[i] == symbols[i % rows * columns + i / rows]));
    Ok(())
}

fn rng() -> impl Strategy<Value = TestRng> {
    Just(()).prop_perturb(|(), rng| rng)
}

#[test]
fn every_field_of_bytes_and_each_kind_of_wide_field_agree_on_all_engines() {
    let mut rng = TestRng::deterministic_rng(Default::default());
    let wide =
        [9, 256, 257, 289, 343, 512, 625, 729, 961, 1369, 2209, 4096, 6561, 59049, 65521, 65536];
    for shape in [[1, 2, 131], [1, 70, 3], [2, 9, 300], [5, 47, 67]] {
        for field in (2..=256).filter_map(|order| Field::<u8>::new(order).ok()) {
            check_product(&field, shape, |count| random(field.order(), count, &mut rng));
        }
        for field in wide.map(|order| Field::<u16>::new(order).unwrap()) {
            check_product(&field, shape, |count| random(field.order(), count, &mut rng));
        }
    }
}

#[test]
fn deep_products_span_panels_and_never_overflow_a_delayed_sum() {
    let mut rng = TestRng::deterministic_rng(Default::default());
    for order in [3, 16, 49, 83, 169, 243, 256] {
        let field = Field::<u8>::new(order).unwrap();
        check_product(&field, [3, 3301, 70], |count| random(order, count, &mut rng));
        for rows in [1, 3] {
            let mut values = [1, order - 1, order - 1].map(|value| value as u8).into_iter();
            check_product(&field, [rows, 700, 9], |count| vec![values.next().unwrap(); count]);
        }
    }
}

#[test]
fn wrong_shapes_and_stray_symbols_do_not_panic() {
    assert!(Block::new(&[0_u8; 5], (2, 3), 3).is_err());
    assert!(Block::new(&[0_u8; 5], (usize::MAX, 3), usize::MAX).is_err());
    let field = Field::<u16>::new(289).unwrap();
    let block = Block::new(&[0; 6], (2, 3), 3).unwrap();
    assert!(
        field.add_product(BlockMut::new(&mut [0; 6], (2, 3), 3).unwrap(), block, block).is_err()
    );
    let mut target = [u16::MAX; 100];
    field.add_scaled(&mut target, 60_000, &[50_000; 90]);
    assert_eq!(target[90..], [u16::MAX; 10]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), cases: 200, ..Default::default() })]

    #[test]
    fn products_of_any_shape_agree(
        (order, modulus) in prop::sample::select(vec![
            (4, "x^2+x+1"), (16, "x^4+x^3+x^2+x+1"), (256, "x^8+x^4+x^3+x+1"), (9, "x^2+1"), (125, "x^3+x+1"),
        ]),
        shape in [0..12_usize, 0..40_usize, 0..700_usize],
        mut rng in rng(),
    ) {
        let modulus = Modulus::parse(order, modulus).unwrap();
        check_product(&Field::<u8>::with_modulus(&modulus).unwrap(), shape, |n| random(order, n, &mut rng));
        let wide = if order % 2 == 0 { 8 * order } else { order * order };
        check_product(&Field::<u16>::new(wide).unwrap(), shape, |n| random(wide, n, &mut rng));
    }

    #[test]
    fn scaling_multiplies_each_symbol(factor in 0..27_u8, symbols in prop::collection::vec(0..27_u8, 0..600)) {
        let field = Field::<u8>::new(27).unwrap();
        let mut scaled = symbols.clone();
        field.scale(&mut scaled, factor);
        prop_assert!(scaled.iter().zip(symbols).all(|(&found, symbol)| found == field.mul(factor, symbol)));
    }

    #[test]
    fn transposition_swaps_the_indices(rows in 0..90_usize, columns in 0..90_usize, mut rng in rng()) {
        check_transpose::<u8>(rows, columns, &random(256, rows * columns, &mut rng)).unwrap();
        check_transpose::<u16>(rows, columns, &random(65536, rows * columns, &mut rng)).unwrap();
    }
}

/// Fields that multiply as integers or with packed digits, and their neighbours that do not.
const ODD_ORDERS: [u32; 18] =
    [9, 81, 25, 49, 121, 169, 289, 361, 529, 841, 13, 17, 83, 89, 251, 4099, 32_749, 65_521];

#[test]
fn large_products_over_odd_fields_agree_on_all_engines() {
    let mut rng = TestRng::deterministic_rng(Default::default());
    for order in ODD_ORDERS {
        let wide = Field::<u16>::new(order).unwrap();
        for shape in [[37, 65, 83], [32, 1031, 7], [33, 500, 200]] {
            check_product(&wide, shape, |count| random(order, count, &mut rng));
        }
        if let Ok(field) = Field::<u8>::new(order) {
            check_product(&field, [35, 229, 49], |count| random(order, count, &mut rng));
        }
    }
}

/// Each row and each column repeats one element, so that all products in a sum are equal. The
/// digits of those elements are the extremes of both the least and the least absolute residues.
#[test]
fn equal_products_never_overflow_a_bit_field() {
    const SIDE: usize = 32;
    for order in ODD_ORDERS {
        let field = Field::<u16>::new(order).unwrap();
        let prime = field.characteristic() as usize;
        let digit = |index: usize| [prime / 2, prime / 2 + 1, prime - 1, 1, 0][index % 5];
        let element = |index| ((digit(index) + prime * digit(index / 5)) % order as usize) as u16;
        for depth in [112, 186, 512, 1024] {
            let left = Vec::from_iter((0..SIDE * depth).map(|index| element(index / depth)));
            let right = Vec::from_iter((0..depth * SIDE).map(|index| element(index % SIDE)));
            let mut operands = [left, right].into_iter();
            let draw = |count| operands.next().unwrap_or(vec![(order - 1) as u16; count]);
            check_product(&field, [SIDE, depth, SIDE], draw);
        }
    }
}
