//! Block products and echelon forms.

use anyhow::{Result, ensure};
use benches::{attempt, measure, random_symbols};
use criterion::Criterion;
use gf::{BlockMut, Engine, Field, Symbol};
use linalg::Matrix;

/// A name, and the rows, depth and columns of a product.
type Shape = (&'static str, [usize; 3]);

/// ISA-L's shape: a 283 × 229 matrix times 229 shards of 4 KiB.
const SHARDS: Shape = ("shards", [283, 229, 4096]);
/// One task of the dense encoder of a [512, 229] code.
const WORDS: Shape = ("words", [256, 229, 283]);

fn main() -> Result<()> {
    benches::run(|criterion| {
        for engine in Engine::available() {
            for order in [16, 49, 256] {
                attempt(product::<u8>(criterion, SHARDS, order, engine));
            }
            for order in [625, 1024] {
                attempt(product::<u16>(criterion, SHARDS, order, engine));
            }
            for order in [9, 16, 25, 32, 49, 64] {
                attempt(product::<u8>(criterion, WORDS, order, engine));
            }
            for order in [1009, 1024] {
                attempt(product::<u16>(criterion, WORDS, order, engine));
            }
        }
        for order in [16, 64, 256] {
            attempt(product_and_echelon(criterion, order));
        }
    })
}

fn product_and_echelon(criterion: &mut Criterion, order: u32) -> Result<()> {
    let (field, name) = (Field::<u8>::new(order)?, format!("GF({order})"));
    let (words, matrix) = (random(&field, 4096, 229)?, random(&field, 229, 283)?);
    check_product(&words, &matrix, words.product(&matrix)?.as_slice())?;
    measure(criterion, "product", &name, 4096 * 229 * 283, || Ok(words.product(&matrix)?));

    let wide = random(&field, 1929, 4096)?;
    let echelon = wide.echelon();
    ensure!(
        wide.select_columns(&echelon.pivots)?.product(&echelon.matrix)? == wide,
        "the echelon form is wrong"
    );
    measure(criterion, "echelon", &name, 1, || Ok(wide.echelon()));
    Ok(())
}

fn random<S: Symbol>(field: &Field<S>, rows: usize, columns: usize) -> Result<Matrix<S>> {
    let symbols = random_symbols(field, rows * columns);
    Ok(Matrix::from_fn(field, (rows, columns), |i, j| symbols[i * columns + j])?)
}

fn product<S: Symbol>(
    criterion: &mut Criterion,
    (name, [rows, depth, columns]): Shape,
    order: u32,
    engine: Engine,
) -> Result<()> {
    let field = &Field::<S>::new(order)?.with_engine(engine)?;
    let (left, right) = (random(field, rows, depth)?, random(field, depth, columns)?);
    let mut output = vec![S::ZERO; rows * columns];
    let multiply = |output: &mut [S]| {
        output.fill(S::ZERO);
        let target = BlockMut::new(output, (rows, columns), columns)?;
        Ok(field.add_product(target, left.block(), right.block())?)
    };
    multiply(&mut output)?;
    check_product(&left, &right, &output)?;
    let products = rows * depth * columns;
    measure(criterion, name, &format!("{field} {engine}"), products, || multiply(&mut output));
    Ok(())
}

/// Every 997th entry against scalar arithmetic.
fn check_product<S: Symbol>(left: &Matrix<S>, right: &Matrix<S>, product: &[S]) -> Result<()> {
    let (field, columns) = (left.field(), right.shape().1);
    for (index, &found) in product.iter().enumerate().step_by(997) {
        let pairs = left
            .array()
            .row(index / columns)
            .into_iter()
            .zip(right.array().column(index % columns));
        ensure!(
            found == pairs.fold(S::ZERO, |sum, (&a, &b)| field.add(sum, field.mul(a, b))),
            "the product is wrong"
        );
    }
    Ok(())
}
