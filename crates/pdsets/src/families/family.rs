use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use crate::Error;

/// A collection of supports, with all their subsets: the places where errors may lie.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// One line x = a.
    XBurst,
    /// One line y = b.
    YBurst,
    /// One translate (x, y + β), with Tr β = 0, of the last long orbit of σ.
    OrbitBurst,
    /// Any positions, this many (Definition 2.1).
    Weight(usize),
    /// Any positions within a set, this many (Definition 2.3).
    WeightWithin(usize, Vec<usize>),
    /// This many neighbouring positions, with no wrap-around.
    Burst(usize),
    /// One of these sets of positions.
    Sets(Vec<Vec<usize>>),
    /// A support of any of these families.
    Union(Vec<Family>),
}

impl Family {
    /// The union of these families, or the only one.
    pub fn union(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().exactly_one().unwrap_or_else(|parts| Self::Union(parts.collect()))
    }

    /// The families that are joined here, none of which is a union.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Union(parts) => parts.iter().flat_map(Self::parts).collect(),
            _ => vec![self],
        }
    }

    /// Reads `x-burst`, `y-burst`, `orbit-burst`, `weight:R`, `burst:L`, `sets` and `sets:NAME`,
    /// joined by commas. `find_sets` supplies the last two, given the name if there is one. Where it
    /// returns `None`, the part is unknown.
    ///
    /// ```
    /// use pdsets::{Error, Family};
    ///
    /// let pairs = vec![vec![0, 1], vec![2, 3]];
    /// let find_sets = |name: Option<&str>| Ok((name == Some("pairs")).then(|| pairs.clone()));
    /// let family = Family::parse_with::<Error>("weight:1,sets:pairs", find_sets)?;
    /// assert_eq!(family, Family::union([Family::Weight(1), Family::Sets(pairs)]));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn parse_with<E: From<Error>>(
        text: &str,
        mut find_sets: impl FnMut(Option<&str>) -> Result<Option<Vec<Vec<usize>>>, E>,
    ) -> Result<Self, E> {
        let part = |text: &str| {
            let family = match Syntax::of(text) {
                Some((Syntax::Bare(family), "")) => Some(family),
                Some((Syntax::Sized(family), size)) => size.trim().parse().ok().map(family),
                Some((Syntax::Sets, "")) => find_sets(None)?.map(Self::Sets),
                Some((Syntax::Sets, rest)) if rest.starts_with(':') => {
                    find_sets(Some(&rest[1..]))?.map(Self::Sets)
                }
                _ => None,
            };
            family.ok_or_else(|| Error::UnknownFamily { text: text.to_owned() }.into())
        };
        text.split(',').map(str::trim).map(part).process_results(|parts| Self::union(parts))
    }

    /// Whether `text` starts with the name of a family, whatever follows it.
    pub fn is_named_at_start(text: &str) -> bool {
        Syntax::of(text).is_some()
    }
}

/// What follows a family's name.
enum Syntax {
    Bare(Family),
    Sized(fn(usize) -> Family),
    Sets,
}

impl Syntax {
    /// The syntax of the name that starts `text`, and the rest of the text.
    fn of(text: &str) -> Option<(Self, &str)> {
        let names = [
            ("x-burst", Self::Bare(Family::XBurst)),
            ("y-burst", Self::Bare(Family::YBurst)),
            ("orbit-burst", Self::Bare(Family::OrbitBurst)),
            ("weight:", Self::Sized(Family::Weight)),
            ("burst:", Self::Sized(Family::Burst)),
            ("sets", Self::Sets),
        ];
        names.into_iter().find_map(|(name, syntax)| Some((syntax, text.strip_prefix(name)?)))
    }
}

/// [`Family::parse_with`], with no `sets`.
impl FromStr for Family {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, |_| Ok(None))
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::XBurst => f.write_str("x-burst"),
            Self::YBurst => f.write_str("y-burst"),
            Self::OrbitBurst => f.write_str("orbit-burst"),
            Self::Weight(weight) => write!(f, "weight:{weight}"),
            Self::WeightWithin(weight, set) => {
                write!(f, "weight:{weight} within {} positions", set.len())
            }
            Self::Burst(length) => write!(f, "burst:{length}"),
            Self::Sets(_) => f.write_str("sets"),
            Self::Union(parts) => write!(f, "{}", parts.iter().format(",")),
        }
    }
}
