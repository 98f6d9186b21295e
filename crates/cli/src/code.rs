//! The flags that name a code, and the files that they point to.

use std::path::PathBuf;

use agcode::LinearCode;
use anyhow::{Context, Result};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use curves::{Point, PointedCurve};
use formats::readers::{MatrixRole, read_code_matrix, read_group, read_points};
use formats::{Inputs, Naming};
use gf::{Field, Symbol};
use linalg::Permutation;
use permdec::{Maps, SymmetricCode};

use crate::input::read_file;
use crate::report;

const OFF_CURVE: [&str; 4] = ["generator", "parity", "cyclic", "name"];

/// What `--gamma` holds: one value, or for a table many.
pub(crate) trait Gamma: Clone + Send + Sync + 'static {
    fn parse(text: &str) -> Result<Self>;
}

impl Gamma for u64 {
    fn parse(text: &str) -> Result<Self> {
        Ok(text.parse()?)
    }
}

#[derive(Args)]
#[group(id = "code")]
#[command(next_help_heading = "Code")]
pub(crate) struct CodeArgs<G: Gamma = u64> {
    /// The prime power q of the curve Tr(y) = N(x) over GF(q^s)
    #[arg(long, conflicts_with_all = ["field", "kind", "length"])]
    q: Option<u32>,
    /// The degree s [default: 2, the Hermitian curve]
    #[arg(long, requires = "q", conflicts_with = "field")]
    s: Option<u32>,
    /// The largest pole order γ
    #[arg(long, allow_negative_numbers = true, value_parser = G::parse, conflicts_with_all = OFF_CURVE)]
    pub(crate) gamma: Option<G>,
    /// Instead of --gamma: any divisor of rational points, such as '20*inf + 12*(0,0)'
    #[arg(long, allow_hyphen_values = true, conflicts_with = "gamma", conflicts_with_all = OFF_CURVE)]
    divisor: Option<String>,
    /// The order of the points [default: orbit, or sorted for --curve]
    #[arg(long, value_parser = ["orbit", "column", "sorted"], conflicts_with_all = OFF_CURVE)]
    order: Option<String>,
    /// Your own order of the points: one (x, y) a line
    #[arg(long, value_name = "FILE", conflicts_with = "order", conflicts_with_all = OFF_CURVE)]
    points: Option<PathBuf>,
    /// Instead of --q: the order of the field, for one of the next five
    #[arg(long, value_name = "ORDER", requires = "kind")]
    field: Option<u32>,
    /// A code on the curve F(y) = G(x), such as y^5+y=x^3, or on the curve suzuki
    #[arg(
        long,
        value_name = "EQUATION",
        requires = "field",
        group = "kind",
        allow_hyphen_values = true
    )]
    curve: Option<String>,
    /// A textbook code: hamming:R, simplex:R, golay:N, rm:R,M, bch:N,DELTA, rs:N,K or qr:P. The
    /// field is GF(2) by default, or GF(3) for golay:11 and golay:12
    #[arg(long = "code", value_name = "NAME", group = "kind")]
    name: Option<String>,
    /// The code with this generator matrix
    #[arg(long, value_name = "FILE", requires = "field", group = "kind")]
    generator: Option<PathBuf>,
    /// The code with this parity-check matrix
    #[arg(long, value_name = "FILE", requires = "field", group = "kind")]
    parity: Option<PathBuf>,
    /// The cyclic code with this generator polynomial, such as x^3+x+1, 0xb or 0o13
    #[arg(long, value_name = "POLY", requires_all = ["field", "length"], group = "kind", allow_hyphen_values = true)]
    cyclic: Option<String>,
    /// The length of the cyclic code
    #[arg(long, value_name = "N", requires = "cyclic", conflicts_with_all = ["curve", "generator", "parity", "name"])]
    length: Option<usize>,
    /// The field's irreducible polynomial, such as x^4+x+1 or 0x13 [default: the Conway polynomial]
    #[arg(long, value_name = "POLY")]
    pub(crate) modulus: Option<String>,
    /// Go on to another code: dual, puncture:LIST, shorten:LIST, extend, subfield:ORDER or
    /// trace:ORDER, where a LIST is like 0..3,7. Give it several times for several steps
    #[arg(long, value_name = "STEP")]
    then: Vec<String>,
    /// Which maps count as automorphisms [default: permutation]
    #[arg(long, value_parser = PossibleValuesParser::new(Maps::ALL.map(Maps::name)).try_map(|name| name.parse::<Maps>()))]
    maps: Option<Maps>,
    /// Generators of the group to work with: rows of images from 0, or cycles from 1 [default: the
    /// curve's group or a known one, or else the code's whole group]
    #[arg(long, value_name = "FILE")]
    group: Option<PathBuf>,
    /// Work with the code's whole group, and not the curve's or a known one
    #[arg(long)]
    whole_group: bool,
    /// The minimum distance, if you know it [default: it is computed]
    #[arg(long, value_name = "D")]
    distance: Option<usize>,
}

impl<G: Gamma> CodeArgs<G> {
    /// The flags, with this value for `--gamma`.
    pub(crate) fn naming(&self, gamma: Option<u64>) -> Naming {
        let mut naming = Naming::default();
        (naming.q, naming.s, naming.gamma, naming.field) = (self.q, self.s, gamma, self.field);
        (naming.divisor, naming.order) = (self.divisor.clone(), self.order.clone());
        (naming.curve, naming.code) = (self.curve.clone(), self.name.clone());
        (naming.cyclic, naming.length) = (self.cyclic.clone(), self.length);
        (naming.modulus, naming.then) = (self.modulus.clone(), self.then.clone());
        (naming.maps, naming.distance) = (self.maps.unwrap_or_default(), self.distance);
        (naming.has_matrix, naming.whole_group) = (self.matrix_file().is_some(), self.whole_group);
        naming
    }

    pub(crate) fn matrix_file(&self) -> Option<&PathBuf> {
        self.generator.as_ref().or(self.parity.as_ref())
    }
}

impl<S: Symbol, G: Gamma> Inputs<S> for CodeArgs<G> {
    type Error = anyhow::Error;

    fn matrix(&self, field: &Field<S>) -> Result<LinearCode<S>> {
        let role = if self.parity.is_some() { MatrixRole::Parity } else { MatrixRole::Generator };
        let path = self.matrix_file().context("name a code")?;
        let matrix =
            read_file(path, |file| read_code_matrix(file, field, role, self.modulus.is_some()))?;
        let span = LinearCode::new(&matrix)?;
        Ok(if self.parity.is_some() { span.dual()? } else { span })
    }

    fn points(&self, curve: &PointedCurve<S>) -> Result<Option<Vec<Point<S>>>> {
        self.points
            .as_ref()
            .map(|path| read_file(path, |file| read_points(file, curve)))
            .transpose()
    }

    fn group(&self, code: &SymmetricCode<S>) -> Result<Option<Vec<Permutation>>> {
        let Some(path) = &self.group else { return Ok(None) };
        let keeps = |permutation: &Permutation| matches!(code.lift(permutation), Ok(Some(_)));
        let generators = read_file(path, |file| read_group(file, code.length(), keeps))?;
        if generators.is_empty() {
            report::note(format_args!(
                "{}: no permutations, so the group is trivial",
                path.display()
            ));
        }
        Ok(Some(generators))
    }
}
