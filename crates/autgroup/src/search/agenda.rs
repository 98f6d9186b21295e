//! The order in which the descent tries its operations.
//!
//! On an algebraic geometry code, products add divisors and the dual subtracts one from a canonical
//! divisor. So taking the smallest expected result first is Euclid's algorithm on the degrees.
//! Sums with conjugates help where that stalls, but give many small codes with too large a group.
//! So the codes that come from products alone have a queue of their own, and half of the work.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::operation::Operation;
use super::space::Side;

/// One side of the space at an index.
pub(super) type Operand = (usize, Side);

/// Whether a code comes from products alone, which decides its queue.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Lineage {
    Products,
    Mixed,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Task {
    /// The least comes first.
    pub(super) priority: usize,
    pub(super) operation: Operation,
    pub(super) operands: [Operand; 2],
    pub(super) lineage: Lineage,
    pub(super) work: u64,
}

/// The waiting tasks of each lineage, and the work that it has had.
#[derive(Default)]
pub(super) struct Agenda {
    queues: [(u64, BinaryHeap<Reverse<Task>>); 2],
}

impl Agenda {
    pub(super) fn push(&mut self, task: Task) {
        self.queues[task.lineage as usize].1.push(Reverse(task));
    }

    /// The next task, if `pay` accepts its work.
    pub(super) fn pop(&mut self, pay: impl FnOnce(u64) -> bool) -> Option<Task> {
        let waiting = self.queues.iter_mut().filter(|(_, tasks)| !tasks.is_empty());
        let (worked, tasks) = waiting.min_by_key(|(worked, _)| *worked)?;
        let Reverse(task) = *tasks.peek().filter(|next| pay(next.0.work))?;
        tasks.pop();
        *worked += task.work;
        Some(task)
    }
}
