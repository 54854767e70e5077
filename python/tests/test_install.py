"""A wheel, an sdist and a git URL each install, and run outside the checkout on numpy alone."""

import os
import sys
import venv

import pytest

from support import ROOT, need, run

pytestmark = pytest.mark.long

USE = """
import importlib.metadata, pathlib, sys, pwl
assert pathlib.Path(pwl.__file__).is_relative_to(sys.prefix)
assert pathlib.Path(pwl.__file__).with_name("py.typed").exists()
assert importlib.metadata.version("pwl") == pwl.__version__
found = pwl.closure([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
assert found.png().startswith(b"\\x89PNG")
print(found.matrix.tolist(), *sorted(each.name for each in importlib.metadata.distributions()))
"""


@pytest.fixture(scope="module")
def interpreter(tmp_path_factory):
    folder = tmp_path_factory.mktemp("venv")
    venv.create(folder, symlinks=True)
    return folder / "bin/python"


def source(route, folder):
    if route == "git":
        return f"git+{ROOT.as_uri()}"
    if route == "wheel":
        (wheel,) = ROOT.glob("target/python/dist/*.whl")
        return wheel
    need("build")
    run(sys.executable, "-m", "build", "--sdist", "--outdir", folder, ROOT)
    return next(folder.glob("*.tar.gz"))


@pytest.mark.parametrize("route", ["wheel", "sdist", "git"])
def test_installs(route, interpreter, tmp_path):
    # The packaging is on trial here, so the crate is compiled the quickest way.
    quick = {
        "CARGO_TARGET_DIR": str(ROOT / "target/python/cargo-unoptimised"),
        "CARGO_PROFILE_RELEASE_OPT_LEVEL": "0",
        "CARGO_PROFILE_RELEASE_CODEGEN_UNITS": "16",
    }
    pip = (sys.executable, "-m", "pip", "--python", interpreter)
    run(*pip, "uninstall", "--yes", "pwl")
    what = source(route, tmp_path)
    run(*pip, "install", "--no-compile", what, cwd=tmp_path, env=os.environ | quick)
    printed = run(interpreter, "-I", "-c", USE, cwd=tmp_path)
    assert printed == "[[0, 2, 3], [4, 1, 4], [3, 2, 0]] numpy pwl\n"
