"""Objects of galois, whose arithmetic also checks ours."""

import numpy as np
import pytest

from permdec import Code

galois = pytest.importorskip("galois")

# Compiling its kernels would take longer than all these tests.
PLAIN = {"compile": "python-calculate"}


@pytest.mark.parametrize(("order", "modulus"), [(16, "x^4+x^3+1"), (9, "x^2+1"), (257, None)])
def test_a_matrix_brings_its_field_and_words_come_back_in_it(order, modulus):
    galois.GF(min(galois.factors(order)[0]), **PLAIN)
    field = galois.GF(order, irreducible_poly=modulus, **PLAIN)
    parity = field.Range(1, 9) ** np.arange(4)[:, None]
    code = Code(parity=parity)
    assert (code.k, code.distance().d) == (4, 5) and code.field.to_galois() is field
    sent = code.encode(field.Random((6, 4), seed=1))
    assert type(sent) is field and not (sent @ parity.T).any()
    received = sent + field([0, 3, 0, 0, 0, 0, 7, 0])
    result = code.decode(received)
    assert type(result.messages) is field and np.array_equal(result.codewords, sent)
    assert np.array_equal(code.decode(list(received[0])).codewords, sent[0])


def test_an_object_over_another_field_is_refused():
    other = galois.GF(16, irreducible_poly="x^4+x^3+1", **PLAIN)
    code, word = Code(q=4, gamma=32), other.Zeros(64)
    for words in (word, [word], list(word), [0] * 63 + [other(1)], galois.GF2.Zeros(64)):
        with pytest.raises(
            ValueError, match=r"but the code is over GF\(16\) with .* x\^4 \+ x \+ 1"
        ):
            code.decode(words)
    for keywords in ({"field": 256}, {"modulus": "x^4+x+1"}):
        with pytest.raises(ValueError, match="generator is over"):
            Code(generator=other([[1, 2]]), **keywords)
    for keywords in ({"field": other}, {"modulus": other.irreducible_poly}):
        assert Code(q=4, gamma=32, **keywords).decode(word).decoded


def test_a_polynomial_names_a_cyclic_code():
    field = galois.GF(16, irreducible_poly="x^4+x^3+1", **PLAIN)
    polynomial = galois.Poly.Roots(field.primitive_element ** np.arange(1, 5))
    code = Code(cyclic=polynomial, length=15)
    assert code.k == 11
    assert galois.Poly(code.encode(field.Random(11, seed=1)), order="asc") % polynomial == 0
