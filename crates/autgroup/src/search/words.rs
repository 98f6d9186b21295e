//! Light words as the blocks of a graph, which is Leon's method. A *layer* is all words of one weight.

use budget::{Halt, Meter};
use gf::Field;
use groups::search::{Graph, mix};
use linalg::{Matrix, elimination_work};
use weights::RandomWords;

use super::space::{Freedom, Side, Space, matrix_of, weight};
use super::symmetry::{Layer, Listing, Symmetry};
use crate::error::Error;

/// The most symbols in a layer: 128 MB.
const MOST_SYMBOLS: usize = 1 << 26;

/// Over a larger field than GF(2), words that span their code get a further layer while they number
/// under half of this for each point. Each setback makes that four times as many, up to 2¹⁰ times.
/// More words refine better, and make each node dearer.
const FEW_WORDS_PER_POINT: usize = 4;
const MOST_DOUBLINGS: usize = 10;

/// Drawing is not worth a hurry if it would take more layers than this to span the code. Layers that
/// small are a sign of a small group, since the group permutes each.
const MOST_DRAWN_LAYERS: usize = 4;

/// The measured work of reading a symbol for the graph, and of adding an edge.
const SYMBOL_WORK: u64 = 2;
const EDGE_WORK: u64 = 20;

/// The lightest layers of one side of a space, until they span it.
pub(super) struct Words {
    source: Source,
    layers: Vec<Layer>,
    /// A basis for the span of the first `spanned` layers, or of most of it.
    span: Matrix<u16>,
    spanned: usize,
    dimension: usize,
    /// Whether the maps permute the words with no multipliers.
    is_rigid: bool,
}

enum Source {
    /// Each layer is proved to have all minimal words of its weight.
    Listed(Box<Listing>),
    /// A layer most likely has all words of its weight.
    Drawn(Box<RandomWords>),
}

/// The least weight at which two lists differ, and how many words of that weight each has.
pub(super) type Mismatch = (usize, [usize; 2]);

impl Words {
    pub(super) fn listed(
        space: &Space,
        side: Side,
        symmetry: &Symmetry,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        Self::new(
            Source::Listed(Box::new(Listing::new(space, side, symmetry, meter)?)),
            space,
            side,
        )
    }

    pub(super) fn drawn(space: &Space, side: Side, meter: &mut Meter) -> Result<Self, Error> {
        meter.prepay(space.elimination_work())?;
        Self::new(Source::Drawn(Box::new(RandomWords::new(side.words(&space.basis))?)), space, side)
    }

    fn new(source: Source, space: &Space, side: Side) -> Result<Self, Error> {
        let span = Matrix::zeros(space.basis.field(), (0, space.length()))?;
        let (dimension, is_rigid) = (space.side_dimension(side), space.charge == 0);
        Ok(Self { source, layers: Vec::new(), span, spanned: 0, dimension, is_rigid })
    }

    /// Whether the words span their code.
    pub(super) fn are_spanning(&self) -> bool {
        self.span.shape().0 == self.dimension
    }

    /// The weight and the size of each layer.
    pub(super) fn shape(&self) -> Vec<(usize, usize)> {
        self.layers.iter().map(|layer| (weight(&layer[0]), layer.len())).collect()
    }

    /// The edges that the words make in a graph with no labels.
    pub(super) fn edges(&self) -> usize {
        let length = self.span.shape().1;
        self.shape().iter().map(|&(weight, count)| weight.min(length - weight) * count).sum()
    }

    /// The work that drawing is expected to take until the words span their code, if layers like the
    /// next one would follow. There is none if they span it, or that seems too large or too small.
    pub(super) fn drawing_work(&self) -> Option<u64> {
        let Source::Drawn(words) = &self.source else { return None };
        let (count, work) = words.outlook().filter(|&(count, _)| count <= self.most_words())?;
        let layers = (self.dimension - self.span.shape().0).div_ceil(count);
        (1..=MOST_DRAWN_LAYERS).contains(&layers).then_some(work.saturating_mul(layers as u64))
    }

    /// Adds layers, as far as `meter` goes. The supports of words that span a code determine it only
    /// over GF(2). So over other fields it goes on while the words are few, which means more after
    /// each of the `setbacks`.
    pub(super) fn extend(&mut self, setbacks: usize, meter: &mut Meter) -> Result<(), Error> {
        let (length, is_binary) = (self.span.shape().1, self.span.field().order() == 2);
        let few = (FEW_WORDS_PER_POINT * length) << (2 * setbacks).min(MOST_DOUBLINGS);
        loop {
            let (count, mut most) =
                (self.layers.iter().map(Vec::len).sum::<usize>(), self.most_words());
            if count >= self.dimension {
                self.update_span(meter)?;
            }
            if self.are_spanning() {
                if is_binary || count >= few / 2 {
                    return Ok(());
                }
                most = most.min(few);
            }
            match self.next_layer(most, meter)? {
                Some(layer) if !layer.is_empty() => self.layers.push(layer),
                _ => return Ok(()),
            }
        }
    }

    /// Lists as many layers as `model` has, unless one differs from the model's.
    pub(super) fn follow(
        &mut self,
        model: &Self,
        meter: &mut Meter,
    ) -> Result<Option<Mismatch>, Error> {
        for (wanted, count) in model.shape() {
            let Some(layer) = self.next_layer(self.most_words(), meter)? else {
                return match &self.source {
                    Source::Listed(listing) if listing.at_least() > wanted => {
                        Ok(Some((wanted, [count, 0])))
                    }
                    _ => Err(Halt::OutOfWork.into()),
                };
            };
            match layer.first().map_or(usize::MAX, |word| weight(word)) {
                found if found < wanted => return Ok(Some((found, [0, layer.len()]))),
                found if found > wanted => return Ok(Some((wanted, [count, 0]))),
                _ if layer.len() != count => return Ok(Some((wanted, [count, layer.len()]))),
                _ => self.layers.push(layer),
            }
        }
        Ok(None)
    }

    /// Adds a block for each word. If the symbols mean something and take no more than
    /// `labelled_edges`, it adds one for each multiple of each word, labelled by its symbols.
    pub(super) fn add_to(
        &self,
        graph: &mut Graph,
        freedom: Freedom,
        labelled_edges: usize,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        let (field, name) = (self.span.field(), graph.edge_count() as u64);
        let units = field.order() as usize - 1;
        let symbols: usize = self.shape().iter().map(|(weight, count)| weight * count).sum();
        let is_labelled = self.is_rigid && units > 1 && symbols <= labelled_edges / units;
        for (index, layer) in self.layers.iter().enumerate() {
            let colour = mix(name, index as u64);
            for word in layer {
                let before = graph.edge_count();
                if is_labelled {
                    add_multiples(graph, colour, field, freedom, word)?;
                } else {
                    graph.add_block(colour, &members(word))?;
                }
                let edges = (graph.edge_count() - before) as u64;
                meter.charge(SYMBOL_WORK * word.len() as u64 + EDGE_WORK * edges)?;
            }
        }
        Ok(())
    }

    fn most_words(&self) -> usize {
        MOST_SYMBOLS / self.span.shape().1
    }

    fn next_layer(&mut self, most: usize, meter: &mut Meter) -> Result<Option<Layer>, Error> {
        match &mut self.source {
            Source::Listed(listing) => listing.next_weight(most, meter),
            Source::Drawn(words) => Ok(words.next_weight(most, meter)?),
        }
    }

    /// Neighbours in a layer are alike, so it takes evenly spread samples, until one adds nothing.
    /// A word that they miss only makes the search list more than it needs.
    fn update_span(&mut self, meter: &mut Meter) -> Result<(), Error> {
        let (field, length) = (self.span.field().clone(), self.span.shape().1);
        while let Some(layer) = self.layers.get(self.spanned) {
            let stride = layer.len().div_ceil(2 * self.dimension);
            for offset in 0..stride {
                let (words, rank) = (layer[offset..].iter().step_by(stride), self.span.shape().0);
                meter.prepay(elimination_work(rank + words.len(), length))?;
                let entries = self.span.as_slice().iter().chain(words.flatten()).copied().collect();
                self.span = matrix_of(&field, length, entries)?.echelon().matrix;
                if self.are_spanning() || self.span.shape().0 == rank {
                    break;
                }
            }
            self.spanned += 1;
        }
        Ok(())
    }
}

fn add_multiples(
    graph: &mut Graph,
    colour: u64,
    field: &Field<u16>,
    freedom: Freedom,
    word: &[u16],
) -> Result<(), Error> {
    let support = Vec::from_iter(word.iter().enumerate().filter(|(_, symbol)| **symbol != 0));
    for factor in field.elements().skip(1) {
        let labelled = |&(point, &symbol)| (point, freedom.class(field, field.mul(factor, symbol)));
        graph.add_block(colour, &Vec::from_iter(support.iter().map(labelled)))?;
    }
    Ok(())
}

/// The word's support, or its zeros if those are fewer.
fn members(word: &[u16]) -> Vec<(usize, u16)> {
    let by_zeros = 2 * weight(word) > word.len();
    (0..word.len())
        .filter(|&point| (word[point] == 0) == by_zeros)
        .map(|point| (point, 0))
        .collect()
}
