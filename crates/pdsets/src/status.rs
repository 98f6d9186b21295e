/// What found the codeword. The codeword itself never depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The word was a codeword.
    Clean,
    /// A member of a PD set.
    Permutation,
    /// The algebraic decoder.
    Algebraic,
    /// A search through information sets, on a code with no curve.
    LinearAlgebra,
}

/// What happened to one word of a batch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Exactly one codeword explains the word, and has replaced it.
    #[non_exhaustive]
    Decoded {
        /// What found it.
        stage: Stage,
        /// The symbols that changed, apart from erased ones.
        errors: usize,
    },
    /// Several codewords do. A decoder's `decode` gives two of them.
    Ambiguous,
    /// None does.
    Uncorrectable,
}

impl Status {
    /// [`Decoded`](Self::Decoded), for the decoders of other crates.
    pub fn decoded(stage: Stage, errors: usize) -> Self {
        Self::Decoded { stage, errors }
    }
}
