"""The cache is tried in new processes, on a copy of its code with kernels that compile at once."""

import os
import shutil
import subprocess
import sys

import pytest

from berthplan.solver import cache
from berthplan.solver.kernels import jit

from .random_problems import compiled_only

pytestmark = compiled_only

MAIN = """
import numpy as np
from . import jit
from .callee import double

@jit.kernel
def answer(numbers):
    return double(numbers[1])

numbers = np.array([0, 21])
jit.load(lambda: answer(numbers), lambda: print("compiling"))
print(answer(numbers))
try:
    answer(numbers[:1])
except IndexError:
    print("checked")
"""
CALLEE = "from . import jit\n\n@jit.helper\ndef double(number):\n    return number * {}\n"
STATUS = "import copied.cache as c; s = c.cache_status(); print(s.present, s.sound, s.writable)"


@pytest.fixture
def kernels(tmp_path):
    folder = tmp_path / "copied" / "kernels"
    folder.mkdir(parents=True)
    shutil.copy(cache.__file__, folder.parent)
    shutil.copy(jit.__file__, folder)
    (folder / "main.py").write_text(MAIN)
    (folder / "callee.py").write_text(CALLEE.format(2))
    return folder


@pytest.fixture
def start(kernels, tmp_path):
    def start(code="import copied.kernels.main", cache=tmp_path / "cache", checks="0"):
        folders = {"NUMBA_CACHE_DIR": str(cache), "XDG_CACHE_HOME": str(cache)}
        settings = os.environ | folders | {"NUMBA_BOUNDSCHECK": checks}
        command = [sys.executable, "-B", "-c", code]
        return subprocess.Popen(
            command, cwd=tmp_path, env=settings, stdout=subprocess.PIPE, text=True
        )

    return start


def output(process):
    words = process.communicate()[0].split()
    assert process.returncode == 0
    return words


def test_the_cache_is_shared_and_never_stale(start, kernels):
    first, second = map(output, [start(), start()])
    assert first[-1] == second[-1] == "42"
    assert "compiling" in first + second
    output(start())  # Each may have thrown away what the other was still writing.
    assert output(start()) == ["42"]
    assert output(start(checks="1")) == ["compiling", "42", "checked"]
    (kernels / "callee.py").write_text(CALLEE.format(3))
    assert output(start()) == ["compiling", "63"]


def test_damaged_machine_code_is_reported_and_never_loaded(start, tmp_path):
    assert output(start(STATUS)) == ["False", "True", "True"]
    assert not (tmp_path / "cache").exists()
    output(start())
    (file,) = (tmp_path / "cache").rglob("*.nbc")
    whole = file.read_bytes()
    file.write_bytes(damaged := whole[:200] + bytes(1000) + whole[1200:])
    assert output(start(STATUS)) == ["True", "False", "True"]
    assert file.read_bytes() == damaged
    assert output(start()) == ["compiling", "42"]
    assert output(start(STATUS)) == ["True", "True", "True"]


def test_with_no_writable_folder_it_compiles_anyway(start, kernels):
    (kernels / "__pycache__").write_text("not a folder")
    nowhere = kernels / "__pycache__" / "below"
    assert output(start(STATUS, nowhere)) == ["False", "True", "False"]
    assert output(start(cache=nowhere)) == ["compiling", "42"]
