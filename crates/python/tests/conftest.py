from pathlib import Path

import numpy as np
import pytest

import permdec


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[3]


@pytest.fixture(scope="session")
def hermitian():
    """The [27, 11, 14] code over GF(9)."""
    return permdec.Code(q=3, gamma=13)


@pytest.fixture(scope="session")
def codewords():
    def make(code, count):
        return code.encode(np.random.default_rng(0).integers(0, code.field.order, (count, code.k)))

    return make
