"""Objects of SageMath. Run them with `sage -python -m pytest`."""

import numpy as np
import pytest

from permdec import Code

sage = pytest.importorskip("sage.all")

x = sage.polygen(sage.GF(2))
FIELDS = [sage.GF(11), sage.GF(9, "a"), sage.GF(16, "a", modulus=x**4 + x**3 + 1), sage.GF(2**16)]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_a_code_brings_its_field_and_words_convert_back(field):
    points = [field.multiplicative_generator() ** i for i in range(8)]
    theirs = sage.codes.GeneralizedReedSolomonCode(points, 4)
    sent = theirs.encode(sage.vector(points[2:6]))
    received = sent + sage.vector(field, [0, points[3], 0, 0, 0, 0, 1, 0])
    for code in (Code(theirs), Code(parity=theirs.parity_check_matrix())):
        for words in (received, list(received), [received], sage.matrix([received])):
            back = code.field.to_sage(np.ravel(code.decode(words).codewords))
            assert list(map(repr_in_z, back)) == list(map(repr_in_z, sent))
        assert code.equivalent(code.to_sage())


def repr_in_z(element):
    return element.polynomial("z")


def test_groups_agree_and_convert_both_ways():
    theirs = sage.codes.HammingCode(sage.GF(2), 4)
    group = theirs.permutation_automorphism_group()
    assert Code(theirs).group().to_sage() == group
    assert Code(theirs, group=group.stabilizer(15)).info()["group_order"] == group.order() // 15


def test_its_numbers_and_polynomials_name_codes():
    assert Code(q=sage.ZZ(2), gamma=sage.ZZ(3)).distance(time=sage.RR(9)).d == 5
    assert Code(cyclic=x**3 + x + 1, length=7).k == 4
    assert Code(field=sage.ZZ(3), generator=sage.matrix(sage.ZZ, [[1, 2]])).k == 1
    assert Code("rs:15,9", field=FIELDS[2]).field.modulus == (1, 0, 0, 1, 1)


def test_an_object_over_another_ring_is_refused():
    code = Code("rs:3,1", field=16)
    for ring in (FIELDS[2], sage.GF(2), sage.Zmod(16)):
        with pytest.raises(ValueError, match="field|over"):
            code.decode(sage.vector(ring, [1, 1, 1]))
    with pytest.raises(ValueError, match="whole"):
        code.decode(sage.vector(sage.QQ, [1, 1, 1]) / 2)
