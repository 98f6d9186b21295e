//! Messages as a head and a tail. The tails' check symbols are tabulated, and each head looks
//! among them for near neighbours.
//!
//! Where two words may differ in only b places, they agree on one of b + 1 blocks of places. So at
//! a high rate the tails are sorted by each block in turn, and a head scans one bucket of each.

use std::ops::{ControlFlow, Range};

use linalg::binomial;

use budget::Meter;

use crate::haul::Sink;
use crate::planes::{PackedList, pack, plane_count, sum_work};
use crate::sums::Sums;
use crate::window::{LANE, Term, Window, power};

/// The integers in all the lists of tails.
const MOST_TABULATED: f64 = (1 << 23) as f64;
const MOST_TAIL_TERMS: usize = 6;

/// The work of comparing one plane of a lane.
const COMPARE_WORK: f64 = 0.3;
/// The work of finding a bucket or filling a place in one, which often misses the cache.
const BUCKET_WORK: f64 = 40.0;

/// The heads between two looks at the clock.
const HEADS_PER_CHECK: u64 = 1 << 10;

/// How to split the messages of one weight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Split {
    pub(crate) head: usize,
    tail: usize,
    /// The blocks that sort the tails, or none.
    blocks: usize,
    pub(crate) work: f64,
}

impl Split {
    /// The cheapest way to find the words with `weight` on the window, and `slack` outside it.
    pub(crate) fn cheapest(window: &Window, weight: usize, slack: usize) -> Self {
        let (rows, order) = (window.information.len(), window.field.order());
        let (lanes, planes) = ((window.width / LANE) as f64, plane_count(order) as f64);
        let sum_work = sum_work(window.width, order);
        let messages = binomial(rows, weight) * power(order - 1, weight - 1);
        // A comparison ends once the slack is used up, and half of the places differ at least.
        let compare_work = COMPARE_WORK * planes * lanes.min((2 * slack / LANE + 1) as f64);
        let mut best = Self { head: weight, tail: 0, blocks: 0, work: f64::INFINITY };
        for tail in 0..weight.min(MOST_TAIL_TERMS + 1) {
            let head = weight - tail;
            let heads = binomial(rows - tail, head) * power(order - 1, head - 1);
            let tails = binomial(rows - head, tail) * power(order - 1, tail);
            for blocks in [0, slack + 1] {
                let lists = blocks.max(1) as f64;
                let places = window.checks.len().checked_div(blocks).unwrap_or(0);
                let buckets = power(order, places.min(LANE / 2)).min(tails);
                let work = (heads + tails) * (sum_work + lists * BUCKET_WORK)
                    + messages * compare_work * lists / buckets;
                if work < best.work && tails * lists * (lanes * planes + 1.0) <= MOST_TABULATED {
                    best = Self { head, tail, blocks, work };
                }
            }
        }
        best
    }
}

/// The tails of a split, ready for its heads.
pub(crate) struct Scan<'a> {
    window: &'a Window,
    split: Split,
    /// The terms of each tail.
    terms: Vec<Term>,
    lists: Vec<List>,
}

/// The tails, by bucket and then by their first row.
struct List {
    block: Block,
    bucket_starts: Vec<u32>,
    tails: Vec<u32>,
    first_rows: Vec<u32>,
    words: PackedList,
}

/// The places whose symbols choose a bucket.
struct Block {
    mask: Vec<u64>,
    buckets: usize,
}

impl<'a> Scan<'a> {
    pub(crate) fn new(window: &'a Window, split: Split) -> Self {
        let (mut terms, mut first_rows, mut words) = (Vec::new(), Vec::new(), Vec::new());
        let rows = split.head..window.information.len();
        let _ = Sums::new(window, &[], split.tail).visit(rows, &mut |tail, packed| {
            terms.extend_from_slice(tail);
            first_rows.push(tail.first().map_or(u32::MAX, |term| term.row.into()));
            words.extend_from_slice(packed);
            ControlFlow::Continue(())
        });
        let list = |index| {
            let block = Block::new(window, index, split.blocks, first_rows.len());
            List::new(block, plane_count(window.field.order()), &first_rows, &words)
        };
        Self { window, split, terms, lists: (0..split.blocks.max(1)).map(list).collect() }
    }

    /// Offers, once each, the words whose messages start with the rows `first` and the symbol 1.
    pub(crate) fn run(&self, first: &[usize], sink: &mut impl Sink, meter: &Meter) {
        let rows = 0..self.window.information.len() - self.split.tail;
        let mut heads = 0_u64;
        let _ = Sums::new(self.window, first, self.split.head).visit(rows, &mut |head, packed| {
            (0..self.lists.len()).for_each(|list| self.match_head(list, head, packed, sink));
            heads += 1;
            if heads.is_multiple_of(HEADS_PER_CHECK) && meter.is_interrupted() {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
    }

    fn match_head(&self, index: usize, head: &[Term], packed: &[u64], sink: &mut impl Sink) {
        let (Split { tail, .. }, field) = (self.split, &self.window.field);
        let (list, weight) = (&self.lists[index], head.len() + tail);
        let mut range = list.after(head[head.len() - 1].row, packed);
        while !range.is_empty()
            && let Some(slack) = sink.heaviest().checked_sub(weight)
            && let Some((place, distance)) = list.words.first_within(range.clone(), packed, slack)
        {
            if sink.wants(weight + distance) {
                let terms = &self.terms[list.tails[place] as usize * tail..][..tail];
                let negated =
                    terms.iter().map(|&one| Term { factor: field.neg(one.factor), ..one });
                let word = self.window.codeword(head.iter().copied().chain(negated));
                if self.first_zero_block(&word) == index {
                    sink.offer(field, word);
                }
            }
            range.start = place + 1;
        }
    }

    /// A word may turn up in several lists, and is offered from this one alone.
    fn first_zero_block(&self, word: &[u16]) -> usize {
        let (checks, blocks) = (&self.window.checks, self.split.blocks);
        let is_zero = |&block: &usize| {
            checks.iter().skip(block).step_by(blocks).all(|&position| word[position] == 0)
        };
        (0..blocks).find(is_zero).unwrap_or(0)
    }
}

impl Block {
    fn new(window: &Window, index: usize, blocks: usize, tails: usize) -> Self {
        if blocks == 0 {
            return Self { mask: Vec::new(), buckets: 1 };
        }
        let planes = plane_count(window.field.order());
        let places = (0..window.width).map(|place| if place % blocks == index { !0 } else { 0 });
        let mut mask = vec![0; window.width / LANE * planes];
        pack(&Vec::from_iter(places), planes, &mut mask);
        Self { mask, buckets: tails.next_power_of_two() }
    }

    fn bucket(&self, packed: &[u64]) -> usize {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let mix = |hash: u64, (bits, mask): (&u64, &u64)| {
            let product = u128::from(hash ^ (bits & mask)) * u128::from(GOLDEN_RATIO);
            (product as u64 ^ (product >> 64) as u64).wrapping_mul(GOLDEN_RATIO)
        };
        (packed.iter().zip(&self.mask).fold(0, mix) >> 32) as usize & (self.buckets - 1)
    }
}

impl List {
    /// Sorts by counting, which keeps the order of the first rows.
    fn new(block: Block, planes: usize, first_rows: &[u32], words: &[u64]) -> Self {
        let stride = words.len() / first_rows.len();
        let mut bucket_starts = vec![0_u32; block.buckets + 1];
        words.chunks(stride).for_each(|word| bucket_starts[block.bucket(word)] += 1);
        (0..block.buckets).for_each(|bucket| bucket_starts[bucket + 1] += bucket_starts[bucket]);
        let mut tails = vec![0; first_rows.len()];
        for (tail, word) in words.chunks(stride).enumerate().rev() {
            let start = &mut bucket_starts[block.bucket(word)];
            *start -= 1;
            tails[*start as usize] = tail as u32;
        }
        let sorted = tails.iter().map(|&tail| &words[tail as usize * stride..][..stride]);
        let words = PackedList::new(planes, stride, sorted);
        let first_rows = tails.iter().map(|&tail| first_rows[tail as usize]).collect();
        Self { block, bucket_starts, tails, first_rows, words }
    }

    /// The tails in the bucket of `packed` that start after `row`.
    fn after(&self, row: u16, packed: &[u64]) -> Range<usize> {
        let bucket = self.block.bucket(packed);
        let [start, end] = [bucket, bucket + 1].map(|bucket| self.bucket_starts[bucket] as usize);
        start + self.first_rows[start..end].partition_point(|&first| first <= row.into())..end
    }
}
