"""Words in every form that users hold them, and what decoding says of them."""

import numpy as np
import pytest

from permdec import Code

FORMS = {
    "lists": np.ndarray.tolist,
    "rows": list,
    "fortran": np.asfortranarray,
    "strided": lambda words: np.repeat(words, 2, -1)[..., ::2],
    "objects": lambda words: words.astype(object),
    "unaligned": lambda words: np.frombuffer(
        b"\0" + words.astype("i8").tobytes(), "i8", offset=1
    ).reshape(words.shape),
    **{
        kind: lambda words, kind=kind: words.astype(kind)
        for kind in ["i1", "u2", ">u2", "i4", ">i8", "u8", "f2", "f8"]
    },
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_type_and_layout_reads_as_the_same_words(form, hermitian, codewords):
    sent = codewords(hermitian, 5)
    received = hermitian.corrupt(sent, "weight:6", seed=3)
    before = received.copy()
    result = hermitian.decode(form(received))
    assert np.array_equal(result.codewords, sent) and result.errors.tolist() == [6] * 5
    assert np.array_equal(hermitian.encode(form(result.messages)), sent)
    assert np.array_equal(hermitian.decode(form(received[2])).codewords, sent[2])
    assert np.array_equal(received, before)


@pytest.mark.parametrize(
    "symbol",
    [9, -1, 256, 1 << 32, -(1 << 63), 1 << 64, 0.5, float("nan"), float("inf"), 1e30, "1", 1j]
    + [np.uint8(9), np.int8(-1), np.uint16(257), np.uint64((1 << 64) - 1)],
)
def test_a_symbol_outside_the_field_never_wraps_around(symbol, hermitian):
    word = [symbol] * hermitian.n
    for words in (word, [word], np.array(word), np.array([word])):
        with pytest.raises(ValueError, match="not a (symbol of GF|whole number)"):
            hermitian.decode(words)


def test_a_wrong_shape_is_refused(hermitian):
    for shape in [(), (54,), (27, 2), (1, 1, 27)]:
        with pytest.raises(ValueError, match="word"):
            hermitian.decode(np.zeros(shape, int))
    with pytest.raises(ValueError, match="missing"):
        hermitian.encode([None] * hermitian.k)
    assert hermitian.decode(hermitian.encode(np.zeros((0, 11), int))).codewords.shape == (0, 27)


def test_every_way_to_mark_erasures_is_the_same(hermitian, codewords):
    sent, lists = codewords(hermitian, 3), [list(range(13)), [], list(range(14, 27))]
    mask = np.array([[position in erased for position in range(27)] for erased in lists])
    received = np.where(mask, (sent + 1) % 9, sent)
    assert not hermitian.decode(received).decoded.all()
    for result in [
        hermitian.decode(received, erasures=lists),
        hermitian.decode(received, erasures=np.asfortranarray(mask)),
        hermitian.decode(received, erasures=mask.tolist()),
        hermitian.decode(np.ma.array(np.where(mask, np.nan, sent), mask=mask)),
        hermitian.decode(np.where(mask, None, sent).tolist()),
    ]:
        assert np.array_equal(result.codewords, sent) and not result.errors.any()
    assert np.array_equal(hermitian.decode(received[0], erasures=range(13)).codewords, sent[0])
    assert np.array_equal(hermitian.decode(received[:2], erasures=lists[0]).codewords, sent[:2])
    for wrong in ([27], [-1], [[0], [1]], mask[:2], mask.astype(int)):
        with pytest.raises(ValueError, match="erasures"):
            hermitian.decode(received, erasures=wrong)


def test_a_word_that_is_not_decoded_says_why_and_stays_as_it_came():
    code = Code(field=2, generator=[[1, 1, 1, 1]])
    words, supports = [[1, 0, 0, 0], [1, 1, 0, 0], [1, 0, 1, 0]], [[0, 1], [2, 3]]
    result = code.decode(words, errors=supports)
    assert list(result.status) == ["decoded", "ambiguous", "uncorrectable"]
    assert list(result.status) == [code.decode(word, supports).status for word in words]
    assert result.codewords.tolist() == [[0] * 4, *words[1:]]
    assert (result.decoded.tolist(), result.errors.tolist()) == ([True, False, False], [1, 0, 0])
    assert sorted(code.candidates(words[1], supports).tolist()) == [[0] * 4, [1] * 4]


def test_a_file_of_supports_is_read_at_each_call(tmp_path):
    code, path = Code(field=2, generator=[[1] * 5]), tmp_path / "supports.txt"
    for supports, status in [("0 1", "decoded"), ("0 2", "uncorrectable")]:
        path.write_text(supports)
        assert code.decode([1, 1, 0, 0, 0], f"sets:{path}").status == status


def test_the_samples_decode_as_with_the_command(root):
    def read(name):
        return np.loadtxt(root / "samples" / name)

    result = Code(q=4, gamma=32).decode(read("damaged.txt"), errors="x-burst")
    assert np.array_equal(result.messages, read("messages.txt"))


def test_a_single_word_of_a_long_code_goes_through_a_job(codewords):
    code = Code(q=11, gamma=1200)
    sent = code.encode(codewords(code, 1)[0, : code.k])
    result = code.decode(code.corrupt(sent, "weight:3"))
    assert (result.status, result.errors) == ("decoded", 3)
    assert np.array_equal(result.codewords, sent)
