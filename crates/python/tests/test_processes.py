"""Pickles, forks, threads and Ctrl-C."""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import permdec
from permdec import Code

# A search that does not end.
ENDLESS = "permdec.Code(field=2, generator=np.random.default_rng(0).integers(0, 2, (200, 400)))"


def test_codes_and_sets_pickle_without_their_files(tmp_path, codewords):
    path = tmp_path / "file"
    path.write_text("1 0 1 1 1\n0 1 1 2 3")
    made = Code(field=8, modulus="x^3+x^2+1", generator=path, maps="monomial").extend()
    found = Code(q=3, gamma=9).puncture([0]).pd_set("x-burst", rounds=1)
    found.save(path)
    loaded = permdec.load_pd_set(path)
    path.unlink()
    for code in (made, found.code, loaded.code.dual()):
        copy = pickle.loads(pickle.dumps(code))
        assert (copy.field, copy.points) == (code.field, code.points)
        assert np.array_equal(copy.generator_matrix(), code.generator_matrix())
        assert copy.group().order == code.group().order
    for original in (found, loaded):
        copy, sent = pickle.loads(pickle.dumps(original)), codewords(found.code, 9)
        assert (copy.status, len(copy)) == (original.status, len(original))
        assert np.array_equal(copy.decode(copy.code.corrupt(sent, "x-burst")).codewords, sent)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", {"fork", "spawn"} & {*multiprocessing.get_all_start_methods()})
def test_a_child_decodes_after_its_parent_has_used_threads(method, hermitian, codewords):
    sent = codewords(hermitian, 2000)
    received = hermitian.corrupt(sent, "weight:5")
    assert hermitian.decode(received[0]).decoded and hermitian.decode(received).decoded.all()
    with multiprocessing.get_context(method).Pool(1) as pool:
        one, many = pool.map_async(hermitian.decode, [received[0], received]).get(60)
    assert np.array_equal(one.codewords, sent[0]) and np.array_equal(many.codewords, sent)


@pytest.fixture
def ctrl_c():
    """Python's own handler, which a background job and SageMath both lack."""
    former = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda: os.kill(os.getpid(), signal.SIGINT)
    signal.signal(signal.SIGINT, former)


def test_other_threads_work_during_a_search_and_ctrl_c_keeps_its_bounds(
    hermitian, codewords, ctrl_c
):
    code, decoded = eval(ENDLESS), []

    def decode_and_interrupt():
        decoded.append(hermitian.decode(codewords(hermitian, 2000)).decoded.all())
        ctrl_c()

    with pytest.raises(KeyboardInterrupt) as interrupt:
        threading.Timer(0.3, decode_and_interrupt).start()
        code.distance(time=20)
    bounds = interrupt.value.result
    assert decoded == [True] and bounds.at_least == code.d_at_least < bounds.at_most


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="it needs a terminal")
def test_progress_shows_on_a_terminal_alone_and_no_other_library_is_imported():
    script = f"""import sys, numpy as np, permdec
{ENDLESS}.distance(time=1.3, threads=1)
assert not {{"galois", "sage", "sympy"}} & sys.modules.keys()"""
    screen, terminal = os.openpty()
    with subprocess.Popen([sys.executable, "-c", script], stderr=terminal) as shown:
        piped = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    os.close(terminal)
    assert (shown.returncode, piped.stderr) == (0, b"")
    with open(screen, "rb", buffering=0) as file:
        assert b"finding the distance" in file.read(4096)
