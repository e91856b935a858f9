"""The examples in the docstrings and in the READMEs run, and so does a program for each release."""

import doctest
import importlib
import pkgutil
import re
import runpy
from pathlib import Path

import pytest

import frostrie

MODULES = ["frostrie", *(own.name for own in pkgutil.iter_modules(frostrie.__path__, "frostrie."))]


def test_docstrings():
    modules = map(importlib.import_module, MODULES)
    results = [doctest.testmod(module, extraglobs=vars(frostrie)) for module in modules]
    assert sum(own.failed for own in results) == 0
    assert sum(own.attempted for own in results) > 20


@pytest.mark.parametrize("depth", [1, 2])
def test_readme(depth, tmp_path, monkeypatch):
    text = (Path(__file__).resolve().parents[depth] / "README.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```python\n(.*?)```", text, flags=re.DOTALL)
    monkeypatch.chdir(tmp_path)
    assert blocks
    exec("\n".join(blocks), {})


@pytest.mark.parametrize("release", ["0_2", "0_3"])
def test_the_program_for_each_release(release, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(Path(__file__).resolve().parents[2] / f"tests/release_{release}/client.py"))
