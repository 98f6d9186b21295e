"""PD sets, simulations, and their views."""

import itertools
import json
from xml.etree import ElementTree

import numpy as np
import pytest

import permdec
from permdec import Code


def test_a_set_covers_its_family_and_survives_its_file(hermitian, codewords, tmp_path):
    found = hermitian.pd_set("weight:2", rounds=2)
    assert found.check()["lower_bound"] == found.lower_bound <= len(found) and found.guaranteed
    is_checked = ~np.isin(found.permutations, found.information_set)
    for pair in itertools.combinations(range(hermitian.n), 2):
        assert is_checked[:, pair].all(axis=1).any()
    found.save(path := tmp_path / "set.json")
    loaded, sent = permdec.load_pd_set(path), codewords(hermitian, 30)
    result = loaded.decode(hermitian.corrupt(sent, "weight:2"))
    assert np.array_equal(loaded.code.encode(result.messages), sent)
    file = json.loads(path.read_text())
    assert file["permutations"] == [member.tolist() for member in loaded]
    path.write_text(json.dumps(file | {"permutations": file["permutations"][:2]}))
    with pytest.raises(ValueError, match="set.json: not a PD set.*escapes"):
        permdec.load_pd_set(path)


def test_no_set_is_an_error_with_a_status():
    with pytest.raises(permdec.NoPdSet, match="check positions") as refusal:
        Code("hamming:3").pd_set("weight:4")
    assert refusal.value.status == "none"


def test_monomial_members_keep_the_code():
    code = Code("golay:12", maps="monomial")
    found = code.pd_set("weight:2", rounds=1)
    assert found.frobenius == [0] * len(found)
    for images, multipliers in zip(found, found.multipliers, strict=True):
        moved = np.zeros((code.k, code.n), int)
        moved[:, images] = code.generator_matrix() * multipliers
        assert not (moved @ code.parity_check_matrix().T % 3).any()


def test_shards_merge_to_the_whole_run(hermitian):
    def run(**keywords):
        return hermitian.simulate("symmetric:0.1..0.3/0.1", words=500, seed=7, **keywords)

    whole, parts = run(), [run(shard=f"{i}/3", threads=1) for i in range(3)]
    assert [row["parameter"] for row in whole] == [0.1, 0.2, 0.3]
    assert whole[0]["error_rate"] < whole[2]["error_rate"]
    assert permdec.merge(parts) == whole
    with pytest.raises(ValueError, match="missing"):
        permdec.merge(parts[1:])
    assert [row["words"] - row["correct"] for row in run(stop_after=2)] == [2, 2, 2]


def test_a_notebook_gets_pictures_and_maps(hermitian):
    found = hermitian.pd_set("x-burst", paper=True)
    rates = found.simulate(["x-burst", "weight:2"], words=50)
    assert [row["correct"] == 50 for row in rates] == [True, False]
    for shown in (hermitian, found.draw(), hermitian.draw("y-burst"), rates):
        assert ElementTree.fromstring(shown._repr_svg_()).tag.endswith("svg")
    assert found._repr_html_().count("↦") == len(found.maps()) == len(found)
    assert json.loads(found.export("pdset", to="json")) == found.permutations.tolist()
