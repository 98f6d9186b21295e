use crate::Error;

/// A permutation of the positions below some length: the symbol at i moves to `image(i)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Permutation {
    images: Vec<u32>,
}

impl Permutation {
    /// The most positions that [`new`](Self::new) and [`complement`] take.
    pub const MAX_LENGTH: usize = 1 << 28;

    /// Takes the list of images, which must hold each position once.
    pub fn new(images: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let images = images.into_iter();
        check_length(images.size_hint().0)?;
        let images: Vec<usize> = images.take(Self::MAX_LENGTH + 1).collect();
        complement(images.len(), &images)?;
        Ok(Self { images: images.iter().map(|&image| image as u32).collect() })
    }

    /// The permutation that moves nothing. A length past [`MAX_LENGTH`](Self::MAX_LENGTH) is cut
    /// to it, which leaves the same map; `Permutation::new(0..length)` refuses it instead.
    pub fn identity(length: usize) -> Self {
        Self { images: (0..length.min(Self::MAX_LENGTH) as u32).collect() }
    }

    /// The number of positions.
    pub fn length(&self) -> usize {
        self.images.len()
    }

    /// Where `position` moves. Positions past the length stay.
    #[inline]
    pub fn image(&self, position: usize) -> usize {
        self.images.get(position).map_or(position, |&image| image as usize)
    }

    /// The images of 0, 1, 2, ….
    pub fn images(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.images.iter().map(|&image| image as usize)
    }

    /// Whether nothing moves.
    pub fn is_identity(&self) -> bool {
        self.images().eq(0..self.length())
    }

    /// First `self`, then `next`.
    pub fn then(&self, next: &Self) -> Self {
        let mut product = self.clone();
        product.follow_with(next);
        product
    }

    /// [`then`](Self::then), in place.
    pub fn follow_with(&mut self, next: &Self) {
        let (length, table) = (self.length(), next.images.as_slice());
        for image in &mut self.images {
            *image = table.get(*image as usize).copied().unwrap_or(*image);
        }
        self.images.extend(table.iter().skip(length));
    }

    /// `self`, `exponent` times over.
    pub fn pow(&self, exponent: u64) -> Self {
        let mut images = self.images.clone();
        for cycle in self.cycles() {
            let shift = (exponent % cycle.len() as u64) as usize;
            for (&position, &image) in cycle.iter().zip(cycle[shift..].iter().chain(&cycle)) {
                images[position] = image as u32;
            }
        }
        Self { images }
    }

    /// The cycles of two positions or more, each from its least position, in the order of those.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let (mut cycles, mut seen) = (Vec::new(), vec![false; self.length()]);
        for start in (0..self.length()).filter(|&start| self.image(start) != start) {
            let (mut cycle, mut position) = (Vec::new(), start);
            while !std::mem::replace(&mut seen[position], true) {
                cycle.push(position);
                position = self.image(position);
            }
            if !cycle.is_empty() {
                cycles.push(cycle);
            }
        }
        cycles
    }

    /// The permutation that undoes this one.
    pub fn inverse(&self) -> Self {
        let mut images = vec![0; self.length()];
        for (position, image) in self.images().enumerate() {
            images[image] = position as u32;
        }
        Self { images }
    }

    /// The word with each symbol moved.
    pub fn apply<T: Copy>(&self, word: &[T]) -> Result<Vec<T>, Error> {
        Error::expect_length(self.length(), word.len())?;
        let mut moved = word.to_vec();
        for (image, &symbol) in self.images().zip(word) {
            moved[image] = symbol;
        }
        Ok(moved)
    }
}

/// The positions below `length` that are not in `positions`, which must be distinct and in range.
pub fn complement(length: usize, positions: &[usize]) -> Result<Vec<usize>, Error> {
    check_length(length)?;
    let mut taken = vec![false; length];
    for &position in positions {
        match taken.get_mut(position) {
            None => return Err(Error::OutOfRange { position, length }),
            Some(true) => return Err(Error::Repeated { position }),
            Some(slot) => *slot = true,
        }
    }
    Ok((0..length).filter(|&position| !taken[position]).collect())
}

fn check_length(length: usize) -> Result<(), Error> {
    let limit = Permutation::MAX_LENGTH;
    if length <= limit { Ok(()) } else { Err(Error::LengthLimit { length, limit }) }
}

/// Which of `length` positions are among `positions`.
pub fn indicator(length: usize, positions: &[usize]) -> Vec<bool> {
    let mut flags = vec![false; length];
    for &position in positions.iter().filter(|&&position| position < length) {
        flags[position] = true;
    }
    flags
}
