//! The whole group of a code, and the equivalence of two.
//!
//! A code is first cut into its indecomposable [`summands`], and their repeated columns are merged
//! ([`twins`]). The rest is a backtrack search, whose [`guide`] is whatever invariants are cheap:
//! light [`words`] of the code or of a smaller one that the [`descent`] derives from it, coordinates
//! in a [`frame`] of fixed points, and a bilinear [`form`]. No one knows beforehand which will serve,
//! so in each of the [`rounds`] all get the same allowance of work, and that grows until the search
//! ends. For an equivalence, the [`mirror`] computes the same invariants of the other code.
//!
//! Every automorphism is tested against the code, so finding one needs no proved invariant. The
//! search therefore tries [`shifts`] and words drawn at random too. What they give then shortens the
//! proof, since light words need be listed only up to [`symmetry`].

mod agenda;
mod descent;
mod difference;
mod equivalence;
mod form;
mod frame;
mod gauge;
mod guide;
mod known;
mod mirror;
mod operation;
mod product;
mod progress;
mod rounds;
mod settings;
mod shifts;
mod space;
mod summands;
mod symmetry;
mod twins;
mod words;

pub use difference::Difference;
pub use equivalence::{Equivalence, EquivalenceSearch};
pub use progress::{GroupProgress, Stage};
pub use settings::{FoundGroup, GroupSearch};
