"""The BCH decoder of galois: 10 errors on the [127, 64, 21] code."""

from time import perf_counter

import galois
import numpy as np

WORDS = 500


def main() -> None:
    code = galois.BCH(127, 64)
    sent = code.encode(code.field.Random((WORDS, 64), seed=1))
    pattern = np.tile(np.arange(127) < 10, (WORDS, 1)).astype(int)
    received = sent + code.field(np.random.default_rng(2).permuted(pattern, axis=1))
    code.decode(received[:2])  # The first call compiles.
    before = perf_counter()
    decoded = code.decode(received, output="codeword")
    taken = perf_counter() - before
    if np.array_equal(decoded, sent):
        print(f"galois\t{taken / WORDS}")


if __name__ == "__main__":
    main()
