//! What is searched, and what is found.

use groups::Group;
use linalg::Permutation;

use super::columns::Columns;
use crate::families::supports::Supports;
use crate::proof::blocks::Places;
use crate::proof::checker::expected_work;
use crate::{Error, Obstacle};

#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub(super) group: &'a Group,
    pub(super) supports: &'a Supports,
    pub(super) information_set: &'a [usize],
    /// `None` if the information set is to stay.
    pub(super) columns: Option<&'a dyn Columns>,
    /// On a curve, the lines x = a and the lines y = b.
    pub(super) lines: &'a [Places],
}

impl<'a> Problem<'a> {
    pub(super) fn on(
        group: &'a Group,
        supports: &'a Supports,
        information_set: &'a [usize],
    ) -> Self {
        Self { group, supports, information_set, columns: None, lines: &[] }
    }

    pub(super) fn length(&self) -> usize {
        self.supports.length
    }

    pub(super) fn dimension(&self) -> usize {
        self.information_set.len()
    }

    /// The expected steps in one proof.
    pub(super) fn proof_work(&self) -> f64 {
        expected_work(self.supports, self.dimension())
    }
}

/// Members that cover a family on an information set.
#[derive(Clone)]
pub(super) struct Cover {
    pub(super) information_set: Vec<usize>,
    pub(super) members: Vec<Permutation>,
}

impl Cover {
    pub(super) fn size(&self) -> usize {
        self.members.len()
    }
}

/// Why a step gave no cover.
pub(super) enum Failure {
    /// Something about the family stands in the way.
    Blocked(Obstacle),
    /// The step was stopped, or ran past a limit.
    Broke(Error),
}

impl Failure {
    pub(super) fn stuck(support: Vec<usize>) -> Self {
        Self::Blocked(Obstacle::NoneFound { support })
    }
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Broke(error.into())
    }
}
