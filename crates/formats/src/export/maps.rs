//! Maps as a paper prints them: substitutions, φ(a, b, ε), or else cycles.

use curves::{Point, Substitution, Substitutions, Term};
use gf::{Notation, Symbol};
use itertools::Itertools;
use linalg::Permutation;
use permdec::{Maps, PdSet, Side, SymmetricCode};
use serde::Serialize;

use super::style::{Style, names};
use super::tables::ExportError;

/// A set this small is listed in full, though generators would be shorter.
const MOST_LISTED: usize = 8;

/// A map of a curve, as (x, y) ↦ (`x`, `y`). It takes the point at i to the point at the i-th image.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct WrittenMap {
    /// A polynomial in x and y, such as `z^3*x + z`.
    pub x: String,
    /// The same for the second coordinate.
    pub y: String,
    /// Which φ it is, on the paper's curves and with no Frobenius.
    #[serde(flatten)]
    pub phi: Option<Phi>,
    /// Where maps are semilinear, the f for which `x` and `y` are polynomials in the p^f-th powers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frobenius: Option<u32>,
}

/// The parameters of the paper's φ(a, b, ε), as symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[allow(missing_docs, reason = "these are the paper's letters")]
pub struct Phi {
    pub a: u32,
    pub b: u32,
    pub epsilon: u32,
}

/// How a map moves the positions, and the f of the power p^f to which it raises the symbols.
pub(super) type Member = (Permutation, u32);

pub(super) struct MapWriter<'a, S: Symbol> {
    code: &'a SymmetricCode<S>,
    substitutions: Option<Substitutions<'a, S>>,
    /// The symbols of the curve's field.
    names: Vec<String>,
    style: Style,
}

impl<'a, S: Symbol> MapWriter<'a, S> {
    pub(super) fn new(
        code: &'a SymmetricCode<S>,
        style: Style,
        notation: Notation,
    ) -> Result<Self, ExportError> {
        let names = code.curve().map(|curve| names(curve.field(), notation, style)).transpose()?;
        let substitutions = code.curve().map(|curve| curve.substitutions());
        Ok(Self { code, substitutions, names: names.unwrap_or_default(), style })
    }

    /// None for a map that does not come from the curve.
    pub(super) fn written(&self, member: &Member) -> Option<WrittenMap> {
        let (found, phi) = self.substitution(member)?;
        let phi =
            phi.map(|[a, b, epsilon]| Phi { a: a.into(), b: b.into(), epsilon: epsilon.into() });
        let is_semilinear = found.frobenius > 0 || self.code.maps() == Maps::Semilinear;
        Some(WrittenMap {
            x: self.polynomial(&found.x),
            y: self.polynomial(&found.y),
            phi: phi.filter(|_| found.frobenius == 0),
            frobenius: is_semilinear.then_some(found.frobenius),
        })
    }

    /// The cells of a line of CSV, under [`COLUMNS`].
    pub(super) fn record(&self, member: &Member) -> [String; 7] {
        let mut cells = <[String; 7]>::default();
        match self.written(member) {
            Some(WrittenMap { x, y, phi, frobenius }) => {
                let numbers = phi.into_iter().flat_map(|phi| [phi.a, phi.b, phi.epsilon]);
                cells[2..]
                    .iter_mut()
                    .zip(numbers)
                    .for_each(|(cell, a)| cell.clone_from(&self.names[a as usize]));
                (cells[0], cells[1], cells[5]) = (x, y, frobenius.unwrap_or(0).to_string());
            }
            None => (cells[5], cells[6]) = (member.1.to_string(), self.cycles(&member.0)),
        }
        cells
    }

    /// The lines of text or LaTeX for these maps, which are those of `set` if there is one.
    pub(super) fn lines(&self, members: &[Member], set: Option<&PdSet<S>>) -> Vec<String> {
        let listed =
            |members: &[Member]| members.iter().map(|member| self.line(member)).collect_vec();
        let Some(cosets) = set.map(PdSet::cosets).filter(|cosets| cosets.order > 1) else {
            return self.with_legend(listed(members), members);
        };
        let (count, order, math) = (members.len(), cosets.order, |text| self.style.math(text));
        let (is_first, representatives) =
            (cosets.side == Side::SubgroupFirst, &cosets.representatives);
        let power = |permutation: &Permutation| {
            members.iter().find(|member| member.0 == *permutation).map_or(0, |member| member.1)
        };
        // A generator k need not be a member, but k and a representative make one.
        let generator = |k: &Permutation| {
            let (r, degree) = (&representatives[0], self.code.field().degree());
            let member = if is_first { k.then(r) } else { r.then(k) };
            (k.clone(), (power(&member) + degree - power(r)) % degree)
        };
        let generators = cosets.generators.iter().map(generator).collect_vec();
        let representatives = representatives.iter().map(|r| (r.clone(), power(r))).collect_vec();
        let shape = match representatives.len() {
            _ if cosets.is_subgroup() => "a subgroup".to_owned(),
            1 => format!("a coset of a subgroup {} of order {order}", math("K")),
            cosets => format!("{cosets} cosets of a subgroup {} of order {order}", math("K")),
        };
        let sentence = format!("These {count} maps are {shape}");
        if count <= MOST_LISTED {
            return self.with_legend([listed(members), vec![sentence + "."]].concat(), members);
        }
        let lines = if cosets.is_subgroup() {
            [vec![format!("{sentence}, with the generators:")], listed(&generators)].concat()
        } else {
            let [k, r] = [format!("an element of {}", math("K")), "a representative".to_owned()];
            let (first, second) = if is_first { (k, r) } else { (r, k) };
            let head = [
                format!("{sentence}: each is {first}, and then {second}."),
                format!("The generators of {}:", math("K")),
            ];
            [
                head.to_vec(),
                listed(&generators),
                vec!["The representatives:".to_owned()],
                listed(&representatives),
            ]
            .concat()
        };
        self.with_legend(lines, &[generators, representatives].concat())
    }

    fn with_legend(&self, mut lines: Vec<String>, shown: &[Member]) -> Vec<String> {
        if shown.iter().any(|member| self.substitution(member).is_none()) {
            lines.push(self.style.remark("Cycles count the positions from 1."));
        } else if lines.is_empty() {
            lines.push(self.style.remark("The group is trivial."));
        }
        lines
    }

    fn line(&self, member: &Member) -> String {
        let [phi_sign, after, maps_to, colon] = match self.style {
            Style::Text => ["φ", "∘Frob", "↦", ":"],
            Style::Latex => ["\\varphi", " \\circ \\mathrm{Frob}", "\\mapsto", "\\colon\\,"],
        };
        let (formula, shown) = match self.substitution(member) {
            Some((found, phi)) => {
                let name = phi.map(|parameters| {
                    let parameters = parameters.iter().map(|a| &self.names[a.index()]).join(", ");
                    format!(
                        "{phi_sign}({parameters}){}{colon} ",
                        self.style.power(after, found.frobenius.into())
                    )
                });
                let (x, y) = (self.polynomial(&found.x), self.polynomial(&found.y));
                (
                    format!("{}(x, y) {maps_to} ({x}, {y})", name.unwrap_or_default()),
                    found.frobenius,
                )
            }
            None => (self.cycles(&member.0), 0),
        };
        let (line, field) = (self.style.math(&formula), self.code.field());
        if shown % field.degree() == member.1 {
            return line;
        }
        let raised = self.style.power("c", field.characteristic().pow(member.1).into());
        format!(
            "{line} {}",
            self.style.remark(&format!(
                "with {} on the symbols",
                self.style.math(&format!("c {maps_to} {raised}"))
            ))
        )
    }

    fn substitution(
        &self,
        (permutation, frobenius): &Member,
    ) -> Option<(Substitution<S>, Option<[S; 3]>)> {
        let (points, substitutions) = (self.code.points()?, self.substitutions.as_ref()?);
        let pairs = points
            .iter()
            .zip(permutation.images())
            .filter_map(|(from, image)| from.map(|from| (from, points[image])));
        let moves: Vec<(Point<S>, Point<S>)> =
            pairs.map(|(from, to)| Some((from, to?))).collect::<Option<_>>()?;
        let found = substitutions.find(&moves, *frobenius)?;
        let phi = substitutions.phi(&found).map(Into::into);
        Some((found, phi))
    }

    fn polynomial(&self, terms: &[Term<S>]) -> String {
        let term = |&Term { coefficient, exponents: [x, y] }: &Term<S>| {
            let name = &self.names[coefficient.index()];
            let coefficient = match name {
                _ if x + y == 0 => name.clone(),
                _ if coefficient == S::ONE => String::new(),
                _ if name.contains('+') => format!("({name})"),
                _ => name.clone(),
            };
            let factors = [coefficient, self.style.power("x", x), self.style.power("y", y)];
            factors.iter().filter(|factor| !factor.is_empty()).join(self.style.times())
        };
        terms.iter().map(term).join(" + ")
    }

    fn cycles(&self, permutation: &Permutation) -> String {
        let gap = self.style.line_break();
        let cycle = |cycle: &Vec<usize>| {
            format!("({})", cycle.iter().map(|p| p + 1).join(&format!(",{gap}")))
        };
        if permutation.is_identity() {
            "()".to_owned()
        } else {
            permutation.cycles().iter().map(cycle).join(gap)
        }
    }
}

pub(super) const COLUMNS: [&str; 7] = ["x", "y", "a", "b", "epsilon", "frobenius", "cycles"];
