"""Naming a code, and the searches on it."""

import math
import sys

import numpy as np
import pytest

import permdec
from permdec import Code

SIMPLEX = [[1, 0, 0, 1, 1, 0, 1], [0, 1, 0, 1, 0, 1, 1], [0, 0, 1, 0, 1, 1, 1]]


@pytest.mark.parametrize(
    ("keywords", "parameters"),
    [
        ({"q": 4, "gamma": 32, "order": "sorted"}, (64, 27, 32, 16)),
        ({"q": 2, "s": 3, "gamma": 4}, (32, 2, 28, 8)),
        ({"q": 2, "divisor": "2*inf + 1*(0,0)"}, (7, 3, 4, 4)),
        ({"field": 9, "curve": "y^2=x^3+x", "gamma": 6}, (15, 6, 9, 9)),
        ({"code": "bch:31,7"}, (31, 16, 7, 2)),
        ({"code": "rs:20,15", "field": 1024}, (20, 15, 6, 1024)),
        ({"code": "golay:11", "then": ["extend", "shorten:0"]}, (11, 5, 6, 3)),
        ({"field": 2, "generator": SIMPLEX}, (7, 3, 4, 2)),
        ({"field": 2, "parity": SIMPLEX}, (7, 4, 3, 2)),
        ({"field": 2, "cyclic": "x^3+x+1", "length": 7}, (7, 4, 3, 2)),
        ({"field": 2, "cyclic": 0xB, "length": np.int16(7)}, (7, 4, 3, 2)),
    ],
)
def test_each_way_to_name_a_code_gives_one_that_decodes(keywords, parameters, codewords):
    code = Code(**keywords)
    distance = code.distance()
    assert (code.n, code.k, distance.d, code.field.order) == parameters
    assert np.count_nonzero(distance.codeword) == code.d
    sent = codewords(code, 20)
    received = code.corrupt(sent, f"weight:{(code.d - 1) // 2}")
    assert (code.decode(received).codewords == sent).all()


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({}, "name a code"),
        ({"q": 6, "gamma": 1}, "prime power"),
        ({"q": 4, "gamma": -1}, "gamma must be at least 0"),
        ({"q": 4, "gamma": 1.5}, "gamma must be a whole number"),
        ({"q": 1 << 40, "gamma": 1}, "q must be at most"),
        ({"q": 2, "gamma": 3, "maps": "affine"}, "affine"),
        ({"generator": SIMPLEX}, "needs --field"),
        ({"field": 2, "generator": SIMPLEX, "parity": SIMPLEX}, "only one"),
        ({"field": 2, "generator": [[1, 0], [1]]}, "different lengths"),
        ({"field": 2, "generator": [1, 0]}, "list of rows"),
        ({"field": 2, "generator": [[1, 0], [1, 256]]}, "row 1, position 1: 256"),
        ({"field": 2, "generator": [[0, 0]]}, "zero"),
        ({"code": "hamming:3", "group": [[1, 0, 2, 3, 4, 5, 6]]}, "does not keep the code"),
        ({"code": "hamming:3", "points": [(0, 0)]}, "points needs"),
    ],
)
def test_a_refusal_names_its_cause(keywords, message):
    with pytest.raises(ValueError, match=message):
        Code(**keywords)


def test_files_and_points_stand_where_the_flags_take_files(root, tmp_path):
    golay = Code(field=2, generator=root / "samples/golay24.txt")
    assert golay.group().order == 244823040
    noted = tmp_path / "noted.txt"
    noted.write_text("The simplex code:\n" + "\n".join(" ".join(map(str, row)) for row in SIMPLEX))
    with pytest.warns(UserWarning, match="noted.txt"):
        assert Code(field=2, generator=noted).k == 3
    points = Code(q=2, gamma=3).points[::-1]
    assert Code(q=2, gamma=3, points=points).points == points


def test_steps_are_those_of_the_keyword():
    code = Code(q=2, gamma=5)
    steps = {
        "dual": code.dual(),
        "puncture:0,2": code.puncture([0, 2]),
        "shorten:1": code.shorten(1),
        "extend": code.extend(),
        "subfield:2": code.subfield(2),
        "trace:2": code.trace(2),
    }
    with pytest.raises(ValueError, match="not a mask"):
        code.puncture(np.arange(2) > 0)
    assert len({str(made) for made in steps.values()}) == len(steps)
    for step, made in steps.items():
        named = Code(q=2, gamma=5, then=step)
        assert np.array_equal(made.generator_matrix(), named.generator_matrix())
    assert np.array_equal(code.dual().dual().generator_matrix(), code.generator_matrix())


def test_a_group_converts_to_sympy_and_back():
    code = Code(field=2, generator=SIMPLEX)
    group = code.group()
    assert (group.order, group.complete, group.orbits, group.transitivity) == (168, True, [7], 2)
    converted = group.to_sympy()
    assert converted.order() == 168
    for given, order in [(group, 168), (converted, 168), (converted.stabilizer(6), 24), ([], 1)]:
        assert Code(code, group=given).info()["group_order"] == order


def test_numbers_of_any_size_are_exact():
    length = 2000
    assert math.factorial(length) > 10 ** getattr(sys.int_info, "default_max_str_digits", 0)
    assert Code(field=2, generator=[[1] * length]).group().order == math.factorial(length)
    assert sum(Code("hamming:7").weights()) == 2**120
    assert Code("golay:24").weights(8) == [1, 0, 0, 0, 0, 0, 0, 0, 759]


def test_a_search_that_is_cut_short_says_so():
    code = Code(field=2, generator=np.random.default_rng(0).integers(0, 2, (150, 300)))
    distance = code.distance(time=0.05)
    assert distance.d is None and distance.at_least < distance.at_most
    with pytest.raises(ValueError, match="up-to"):
        code.weights()


def test_an_equivalence_takes_the_words_of_one_code_to_the_other():
    code = Code("golay:11", maps="monomial")
    rng = np.random.default_rng(1)
    other = Code(
        field=3, generator=rng.permutation(code.generator_matrix().T).T * rng.integers(1, 3, 11) % 3
    )
    found = code.equivalent(other)
    moved = np.zeros((code.k, code.n), int)
    moved[:, found.images] = code.generator_matrix() * found.multipliers
    assert found and not (moved @ other.parity_check_matrix().T % 3).any()
    different = code.equivalent(np.eye(6, 11))
    assert different.equivalent is False and different.reason
    with pytest.raises(ValueError, match=r"over GF\(2\)"):
        code.equivalent(Code("hamming:3"))


def test_a_table_has_rows_forms_and_sets():
    table = permdec.table(q=2, gamma=range(6), errors=["weight:1", "weight:3"], rounds=2)
    assert [row["gamma"] for row in table] == [0, 2, 3, 4, 5]
    for row, sets in zip(table, table.sets, strict=True):
        assert [cell["size"] for cell in row["pd_sets"]] == [found and len(found) for found in sets]
        assert row["group_order"] % 24 == 0
    assert table.sets[-1][1] is None and table.sets[-1][0].code.k == 5
    assert "tabular" in table.to("latex") and len(table.to("csv").splitlines()) == 6
    assert permdec.table("golay:23")[0]["d"] == 7
