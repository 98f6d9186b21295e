//! Scripts for GAP, SageMath and Magma. They hold numbers only, and no text from the user.

/// A program for which a script can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// GAP, with positions from 1.
    Gap,
    /// SageMath, with positions from 0.
    Sage,
    /// Magma, with positions from 1. This form has not been run in Magma.
    Magma,
}

impl Language {
    pub(super) fn dialect(self) -> &'static Dialect {
        match self {
            Self::Gap => &GAP,
            Self::Sage => &SAGE,
            Self::Magma => &MAGMA,
        }
    }
}

/// One language, as templates with `@NAME` for each value.
pub(super) struct Dialect {
    pub(super) comment: &'static str,
    pub(super) first_position: usize,
    pub(super) assignment: &'static str,
    /// Defines `F`, and `elements` in the order of their numbers.
    pub(super) field: &'static str,
    pub(super) matrix: &'static str,
    pub(super) points: &'static str,
    pub(super) permutations: &'static str,
    pub(super) group: &'static str,
    /// Defines the image of a word under a permutation g with multipliers m and a power f.
    pub(super) apply_map: &'static str,
}

const GAP: Dialect = Dialect {
    comment: "#",
    first_position: 1,
    assignment: "@NAME := @VALUE;;",
    field: "F := GF(@ORDER);;
z := First(Concatenation([Z(@ORDER)], AsList(F)), a -> IsZero(ValuePol(@MODULUS * One(F), a)));;
elements := List([0 .. @ORDER - 1],
  i -> Sum([0 .. @DEGREE - 1], j -> (QuoInt(i, @PRIME^j) mod @PRIME) * Product([1 .. j], k -> z, One(F))));;",
    matrix: "List(@ROWS, row -> elements{row + 1})",
    points: "List(@ROWS, row -> elements{row + 1})",
    permutations: "List(@ROWS, PermList)",
    group: "Group(generators, ())",
    apply_map: "apply_map := {word, g, m, f} ->
  Permuted(List([1 .. @LENGTH], i -> m[i] * word[i]^(@PRIME^f)), g);;",
};

const SAGE: Dialect = Dialect {
    comment: "#",
    first_position: 0,
    assignment: "@NAME = @VALUE",
    field: "from sage.all import GF, ZZ, SymmetricGroup, matrix
F = GF(@ORDER, 'z', modulus=GF(@PRIME)['x'](@MODULUS)) if @DEGREE > 1 else GF(@ORDER)
z = F.gen()
elements = [sum((c * z**j for j, c in enumerate(ZZ(i).digits(@PRIME))), F(0)) for i in range(@ORDER)]
symmetric_group = SymmetricGroup(list(range(@LENGTH)))",
    matrix: "matrix(F, @COUNT, @LENGTH, [elements[i] for row in @ROWS for i in row])",
    points: "[tuple(elements[i] for i in row) for row in @ROWS]",
    permutations: "[symmetric_group(row) for row in @ROWS]",
    group: "symmetric_group.subgroup(generators)",
    apply_map: "def apply_map(word, g, m, f):
    return [m[i] * word[i] ** (@PRIME**f) for i in map(g.inverse(), range(@LENGTH))]
",
};

const MAGMA: Dialect = Dialect {
    comment: "//",
    first_position: 1,
    assignment: "@NAME := @VALUE;",
    field: "// This form has not been run in Magma.
F := @DEGREE eq 1 select GF(@PRIME) else ext<GF(@PRIME) | PolynomialRing(GF(@PRIME)) ! @MODULUS>;
z := F.1;
elements := [&+[F | ((i div @PRIME^j) mod @PRIME) * z^j : j in [0 .. @DEGREE - 1]] : i in [0 .. @ORDER - 1]];
symmetric_group := Sym(@LENGTH);",
    matrix: "Matrix(F, @COUNT, @LENGTH, [F | elements[i + 1] : i in row, row in @ROWS])",
    points: "[<elements[row[1] + 1], elements[row[2] + 1]> : row in @ROWS | #row eq 2]",
    permutations: "[symmetric_group | symmetric_group ! row : row in @ROWS]",
    group: "sub<symmetric_group | generators>",
    apply_map: "apply_map := func<word, g, m, f |
  [m[i^(g^-1)] * word[i^(g^-1)]^(@PRIME^f) : i in [1 .. @LENGTH]]>;",
};
