//! The steps of a circuit, and the two ways to run them.

use std::collections::HashMap;
use std::sync::Arc;

use gf::{Block, BlockMut, Symbol};
use linalg::Matrix;

use crate::error::Error;
use linalg::batch::{Padded, VECTOR};

/// `outputs += matrix · inputs`. No gate writes a wire that an earlier one has read.
#[derive(Debug)]
pub(super) struct Gate<S: Symbol> {
    pub(super) matrix: Arc<Matrix<S>>,
    pub(super) inputs: Vec<usize>,
    pub(super) outputs: Vec<usize>,
}

/// Gates that have the same matrix and wait for none of each other. On one word, they are the rows
/// of one product.
#[derive(Debug)]
pub(super) struct Layer<S: Symbol> {
    transposed: Arc<Padded<S>>,
    gates: usize,
    inputs: Vec<u32>,
    outputs: Vec<u32>,
}

impl<S: Symbol> Layer<S> {
    /// Several gates may add to one wire.
    fn add_outputs(&self, shares: &[S], wires: &mut [S], add: impl Fn(S, S) -> S) {
        for (&wire, &share) in self.outputs.iter().zip(shares) {
            wires[wire as usize] = add(wires[wire as usize], share);
        }
    }
}

/// Runs each gate as early as its inputs allow.
pub(super) fn layers<S: Symbol>(gates: &[Gate<S>], wires: usize) -> Vec<Layer<S>> {
    let mut complete_at = vec![0; wires];
    let (mut transposes, mut layers) = (HashMap::new(), HashMap::new());
    for Gate { matrix, inputs, outputs } in gates {
        let time = inputs.iter().map(|&wire| complete_at[wire]).max().unwrap_or(0);
        for &wire in outputs {
            complete_at[wire] = complete_at[wire].max(time + 1);
        }
        let identity = Arc::as_ptr(matrix);
        let transposed = transposes
            .entry(identity)
            .or_insert_with(|| Arc::new(Padded::new(&matrix.transposed())));
        let layer = layers.entry((time, identity)).or_insert_with(|| Layer {
            transposed: Arc::clone(transposed),
            gates: 0,
            inputs: Vec::new(),
            outputs: Vec::new(),
        });
        layer.gates += 1;
        layer.inputs.extend(inputs.iter().map(|&wire| wire as u32));
        layer.outputs.extend(outputs.iter().map(|&wire| wire as u32));
    }
    let mut layers = Vec::from_iter(layers);
    layers.sort_unstable_by_key(|((time, _), _)| *time);
    layers.into_iter().map(|(_, layer)| layer).collect()
}

/// The symbols on the wires, `lanes` for each, with room for one product.
#[derive(Debug, Default)]
pub(super) struct Values<S> {
    pub(super) wires: Vec<S>,
    lanes: usize,
    inputs: Vec<S>,
    outputs: Vec<S>,
}

impl<S: Symbol> Values<S> {
    pub(super) fn reset(&mut self, wires: usize, lanes: usize) {
        self.lanes = lanes;
        self.wires.clear();
        self.wires.resize(wires * lanes, S::ZERO);
    }

    /// Runs one gate on all lanes.
    pub(super) fn apply(
        &mut self,
        matrix: &Matrix<S>,
        inputs: &[usize],
        outputs: &[usize],
    ) -> Result<(), Error> {
        let lanes = self.lanes;
        for (buffer, wires) in [(&mut self.inputs, inputs), (&mut self.outputs, outputs)] {
            buffer.clear();
            for wire in wires {
                buffer.extend_from_slice(&self.wires[wire * lanes..][..lanes]);
            }
        }
        matrix.field().add_product(
            BlockMut::new(&mut self.outputs, (outputs.len(), lanes), lanes)?,
            matrix.block(),
            Block::new(&self.inputs, (inputs.len(), lanes), lanes)?,
        )?;
        for (index, wire) in outputs.iter().enumerate() {
            self.wires[wire * lanes..][..lanes]
                .copy_from_slice(&self.outputs[index * lanes..][..lanes]);
        }
        Ok(())
    }

    /// Runs a layer on wires of one lane.
    pub(super) fn apply_layer(&mut self, layer: &Layer<S>) -> Result<(), Error> {
        let (field, (depth, width)) = (layer.transposed.field(), layer.transposed.shape());
        let wires = self.wires.as_mut_slice();
        self.inputs.clear();
        self.inputs.extend(layer.inputs.iter().map(|&wire| wires[wire as usize]));
        self.outputs.clear();
        self.outputs.resize(layer.outputs.len() + VECTOR, S::ZERO);
        field.add_product(
            BlockMut::new(&mut self.outputs, (layer.gates, width), width)?,
            Block::new(&self.inputs, (layer.gates, depth), depth)?,
            layer.transposed.block()?,
        )?;
        if field.characteristic() == 2 {
            layer.add_outputs(&self.outputs, wires, |a, b| S::from_index(a.index() ^ b.index()));
        } else {
            layer.add_outputs(&self.outputs, wires, |a, b| field.add(a, b));
        }
        Ok(())
    }
}
