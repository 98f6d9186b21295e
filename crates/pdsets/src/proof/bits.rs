//! Flat sets of bits for the inner loops of the proof and the search.

/// Sets of one capacity, end to end.
#[derive(Clone)]
pub(crate) struct BitRows {
    words: Vec<u64>,
    width: usize,
}

impl BitRows {
    pub(crate) fn new(rows: usize, bits: usize) -> Self {
        let width = bits.div_ceil(64);
        Self { words: vec![0; rows * width], width }
    }

    /// Every set full, and with ones up to the end of its last word.
    pub(crate) fn full(rows: usize, bits: usize) -> Self {
        let width = bits.div_ceil(64);
        Self { words: vec![u64::MAX; rows * width], width }
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn get(&self, row: usize, bit: usize) -> bool {
        self.words[row * self.width + bit / 64] >> (bit % 64) & 1 == 1
    }

    #[inline]
    pub(crate) fn set(&mut self, row: usize, bit: usize, value: bool) {
        let word = &mut self.words[row * self.width + bit / 64];
        *word = *word & !(1 << (bit % 64)) | u64::from(value) << (bit % 64);
    }

    /// Copies a row into the next, through a mask.
    #[inline]
    pub(crate) fn copy_down(&mut self, row: usize, mask: impl Fn(usize) -> u64) {
        for word in 0..self.width {
            self.words[(row + 1) * self.width + word] =
                self.words[row * self.width + word] & mask(word);
        }
    }
}

/// The size of an intersection.
#[inline]
pub(crate) fn common(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones() as usize).sum()
}

#[inline]
pub(crate) fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    let (mut next, mut word) = (0, 0_u64);
    std::iter::from_fn(move || {
        while word == 0 {
            word = *words.get(next)?;
            next += 1;
        }
        let bit = word.trailing_zeros() as usize;
        word &= word - 1;
        Some(64 * (next - 1) + bit)
    })
}

#[inline]
pub(crate) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}
