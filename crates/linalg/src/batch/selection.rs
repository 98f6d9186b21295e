use std::ops::Range;

use gf::Symbol;

/// Runs of neighbours copy faster than single symbols from this mean length on.
const LONG_RUN: usize = 12;

/// A list of positions below 65,536, made ready to copy their symbols out of words and into them.
/// As with a slice's index, a word must have each of these positions.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    positions: Vec<u16>,
    /// The same as runs of neighbours, if those are long.
    runs: Option<Vec<Range<usize>>>,
}

impl Selection {
    /// Takes positions in any order.
    pub fn new(positions: &[usize]) -> Self {
        let runs: Vec<_> =
            positions.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[0] + run.len()).collect();
        Self {
            runs: Some(runs).filter(|runs| runs.len() * LONG_RUN <= positions.len()),
            positions: positions.iter().map(|&position| position as u16).collect(),
        }
    }

    /// The positions, in their order.
    #[inline]
    pub fn positions(&self) -> &[u16] {
        &self.positions
    }

    /// Appends the word's symbols at these positions.
    pub fn gather<S: Copy>(&self, word: &[S], symbols: &mut Vec<S>) {
        match &self.runs {
            Some(runs) => runs.iter().for_each(|run| symbols.extend_from_slice(&word[run.clone()])),
            None => symbols.extend(self.positions.iter().map(|&p| word[usize::from(p)])),
        }
    }

    /// Writes the first symbols to these positions of the word.
    pub fn scatter<S: Copy>(&self, mut symbols: &[S], word: &mut [S]) {
        let Some(runs) = &self.runs else {
            let pairs = self.positions.iter().zip(symbols);
            return pairs.for_each(|(&position, &symbol)| word[usize::from(position)] = symbol);
        };
        for run in runs {
            let part;
            (part, symbols) = symbols.split_at(run.len());
            word[run.clone()].copy_from_slice(part);
        }
    }
}

/// The most places that [`differences`] compares.
pub const MASK_BITS: usize = u64::BITS as usize;

/// A bit for each place at which the slices differ, with no branch on the data.
#[inline]
pub fn differences<S: Symbol>(a: &[S], b: &[S]) -> u64 {
    /// Multiplying by this brings the low bits of eight bytes together in the top byte.
    const COLLECT: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0_u8; MASK_BITS];
    for (flag, (a, b)) in flags.iter_mut().zip(a.iter().zip(b)) {
        *flag = u8::from(a != b);
    }
    let bytes = flags.as_chunks::<8>().0.iter().rev();
    bytes.fold(0, |mask, &eight| mask << 8 | u64::from_le_bytes(eight).wrapping_mul(COLLECT) >> 56)
}
