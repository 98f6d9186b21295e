//! All words of a small code, up to a factor, by weight.
//!
//! Such a word is a row plus a combination of the rows before it. Over the prime field those rows
//! span with their multiples by 1, ζ, ζ², …. The sums of the first few of these vectors are the
//! *tails*, which are packed once. The other sums, the *heads*, go by in Gray order, one addition
//! each. The tails form a group, so a head's distances to them are the weights in its coset.

use budget::{Halt, Meter};
use gf::Field;
use itertools::Itertools;
use linalg::Matrix;
use rayon::prelude::*;

use super::Report;
use crate::planes::{GROUP, PackedList, pack, plane_count, sum_work};
use crate::window::{LANE, power};

/// The tails take no more integers than a near cache holds. But a head is worth the work of many
/// tails, so a far cache will do while they are few.
const NEAR_CACHE: usize = 1 << 15;
const FAR_CACHE: usize = 1 << 22;
const FEW_TAILS: usize = 256;

/// The work of counting a word, and of comparing one plane of a lane.
const COUNT_WORK: f64 = 0.35;
const COMPARE_WORK: f64 = 0.15;

/// The work of a task: a few milliseconds, which is too little to fill a counter.
const TASK_WORK: f64 = (1 << 22) as f64;
const TASKS_PER_THREAD: usize = 8;

/// The plan for listing the span of independent rows.
pub(super) struct Listing<'a> {
    rows: &'a Matrix<u16>,
    /// The length with its padding, and the integers of a packed word.
    width: usize,
    stride: usize,
    /// The vectors that span the tails, and the number of tails.
    tail_vectors: usize,
    tails: usize,
    head_work: f64,
    pub(super) work: f64,
}

/// Some heads of the words that end in one row.
struct Task {
    row: usize,
    first: u64,
    heads: u64,
    tails: usize,
}

impl<'a> Listing<'a> {
    pub(super) fn new(rows: &'a Matrix<u16>) -> Self {
        let (field, (dimension, length)) = (rows.field(), rows.shape());
        let (order, prime) = (field.order(), field.characteristic() as usize);
        let width = length.max(1).next_multiple_of(LANE);
        let stride = width / LANE * plane_count(order);
        let words = (power(order, dimension) - 1.0) / f64::from(order - 1);
        let (mut tail_vectors, mut tails) = (0, 1);
        // The tails are as much work to make as the heads, so the two are kept level.
        while ((tails * tails) as f64) < words
            && tail_vectors < dimension.saturating_sub(1) * field.degree() as usize
            && tails * prime * stride <= if tails < FEW_TAILS { FAR_CACHE } else { NEAR_CACHE }
        {
            (tail_vectors, tails) = (tail_vectors + 1, tails * prime);
        }
        let tail_work = COUNT_WORK + COMPARE_WORK * stride as f64;
        let head_work = sum_work(width, order) + tails.next_multiple_of(GROUP) as f64 * tail_work;
        let heads = words / tails as f64 + dimension as f64;
        let work = heads * head_work + tails as f64 * sum_work(width, order);
        Self { rows, width, stride, tail_vectors, tails, head_work, work }
    }

    /// The number of non-zero words of each weight, up to a factor.
    pub(super) fn run(&self, meter: &mut Meter, report: &mut Report<'_>) -> Result<Vec<u64>, Halt> {
        let (field, (dimension, length)) = (self.rows.field(), self.rows.shape());
        let (planes, degree) = (plane_count(field.order()), field.degree() as usize);
        meter.charge((self.tails as f64 * sum_work(self.width, field.order())) as u64)?;
        let vectors = self.vectors();
        let (for_tails, for_heads) = vectors.split_at(self.tail_vectors);
        let mut packed = vec![0; self.tails * self.stride];
        let mut walk = GrayWalk::new(field, for_tails, vec![0; self.width], 0);
        for tail in packed.chunks_mut(self.stride) {
            pack(&walk.word, planes, tail);
            walk.step();
        }
        let tails = PackedList::new(planes, self.stride, packed.chunks(self.stride));

        let run_task = |task: &Task| {
            let start = vectors[task.row * degree].clone();
            let mut walk = GrayWalk::new(field, for_heads, start, task.first);
            let (mut head, mut counts) = (vec![0; self.stride], vec![[0; GROUP]; length + 1]);
            for _ in 0..task.heads {
                pack(&walk.word, planes, &mut head);
                tails.count_distances(task.tails, &head, &mut counts);
                walk.step();
            }
            Vec::from_iter(counts.iter().map(|places| places.iter().sum::<u32>()))
        };
        let (mut totals, mut done) = (vec![0; length + 1], 0.0);
        let tasks = (0..dimension).flat_map(|row| self.tasks(row));
        for batch in &tasks.chunks(TASKS_PER_THREAD * rayon::current_num_threads()) {
            let batch = batch.collect_vec();
            let heads = batch.iter().map(|task| task.heads).sum::<u64>() as f64;
            meter.charge((heads * self.head_work) as u64)?;
            for counts in batch.par_iter().map(run_task).collect::<Vec<_>>() {
                totals.iter_mut().zip(counts).for_each(|(total, count)| *total += u64::from(count));
            }
            done += heads * self.head_work;
            report(done / self.work);
        }
        Ok(totals)
    }

    /// A basis over the prime field: each row, padded, times each power of ζ below the degree.
    fn vectors(&self) -> Vec<Vec<u16>> {
        let field = self.rows.field();
        let multiple = |(row, exponent): (&[u16], u32)| {
            let mut vector = vec![0; self.width];
            field.add_scaled(&mut vector[..row.len()], field.zeta_pow(exponent.into()), row);
            vector
        };
        self.rows.rows().cartesian_product(0..field.degree()).map(multiple).collect()
    }

    /// An early row has few vectors before it, and the first tails are their span.
    fn tasks(&self, row: usize) -> impl Iterator<Item = Task> {
        let coset = u64::from(self.rows.field().order()).saturating_pow(row as u32);
        let tails = coset.min(self.tails as u64);
        let (all, most) = (coset / tails, (TASK_WORK / self.head_work).ceil() as u64);
        let task = move |first: u64| Task {
            row,
            first,
            heads: most.min(all - first),
            tails: tails as usize,
        };
        (0..all).step_by(most as usize).map(task)
    }
}

/// A word plus each combination of some vectors over GF(p), in the modular Gray order: step i adds
/// the vector at the lowest non-zero digit of i. So the first pʲ words use the first j vectors.
struct GrayWalk<'a> {
    field: &'a Field<u16>,
    vectors: &'a [Vec<u16>],
    word: Vec<u16>,
    index: u64,
}

impl<'a> GrayWalk<'a> {
    /// The walk from `word`, after `index` steps.
    fn new(field: &'a Field<u16>, vectors: &'a [Vec<u16>], mut word: Vec<u16>, index: u64) -> Self {
        let (prime, mut multiples) = (u64::from(field.characteristic()), index);
        for vector in vectors {
            // The j-th vector was added at each multiple of pʲ that is not one of pʲ⁺¹.
            field.add_scaled(&mut word, ((multiples - multiples / prime) % prime) as u16, vector);
            multiples /= prime;
        }
        Self { field, vectors, word, index }
    }

    fn step(&mut self) {
        self.index += 1;
        let (prime, mut rest, mut digit) = (u64::from(self.field.characteristic()), self.index, 0);
        while rest.is_multiple_of(prime) {
            (rest, digit) = (rest / prime, digit + 1);
        }
        if let Some(vector) = self.vectors.get(digit) {
            self.field.add_scaled(&mut self.word, 1, vector);
        }
    }
}
