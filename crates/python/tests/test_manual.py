"""The Python that the READMEs, the manual and the docstrings show."""

import doctest
import importlib
import pkgutil
import re

import pytest

import permdec


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "crates/python/README.md"])
def test_the_examples_of_a_page_run_and_print_what_it_shows(page, root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, names = (root / page).read_text(encoding="utf-8"), {}
    blocks = re.findall(r"^```(python|pycon)\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    assert blocks
    for language, block in blocks:
        if language == "python":
            exec(block, names)  # noqa: S102
        else:
            test = doctest.DocTestParser().get_doctest(block, names, page, page, 0)
            assert not doctest.DocTestRunner().run(test, clear_globs=False).failed
            names = test.globs


def test_the_examples_of_the_docstrings_print_what_they_show():
    names = [f"permdec.{module.name}" for module in pkgutil.iter_modules(permdec.__path__)]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["permdec", *names]]
    assert sum(result.attempted for result in results) > 0
    assert not any(result.failed for result in results)
