"""The Python package on one thread, with the work of `single_words` in benches/decoders.rs."""

import timeit
from collections.abc import Callable

import numpy as np
import permdec


def report(name: str, work: Callable[[], object], words: int, repeat: int) -> None:
    print(f"{name} x-burst\t{min(timeit.repeat(work, number=5, repeat=repeat)) / 5 / words}")


def measure(q: int, gamma: int, words: int) -> None:
    code, name = permdec.Code(q=q, gamma=gamma), f"({q}, {gamma})"
    sent = code.encode(np.random.default_rng(0).integers(0, q * q, (words, code.k)))
    received = code.corrupt(sent, "x-burst", seed=1)
    assert np.array_equal(code.decode(received, "x-burst").codewords, sent)
    report(f"batch/{name}", lambda: code.decode(received, "x-burst", threads=1), words, 40)

    def one_by_one(form: str, rows: list[object]) -> None:
        def work() -> None:
            for row in rows:
                code.decode(row, "x-burst")

        assert np.array_equal([code.decode(row, "x-burst").codewords for row in rows], sent)
        report(f"{form}/{name}", work, words, 4)

    one_by_one("array", list(received))
    one_by_one("list", received.tolist())


measure(4, 32, 4096)
measure(8, 256, 2048)
