"""The ctypes declarations match the header, and another library is refused."""

import ctypes
import shutil
from pathlib import Path

import pytest

import pwl
from pwl import _library
from support import ROOT, python, run

STRUCTURES = ["Progress", "Options", "Report", "Witness", "Class", "Layer", "Graph"]


def test_declarations_match_the_header(tmp_path):
    facts = {
        f"PWL_{name}": value
        for name, value in vars(_library).items()
        if name.isupper() and isinstance(value, int)
    }
    for name in STRUCTURES:
        mirror, c_name = getattr(_library, "C" + name), "pwl_" + name.lower()
        facts[f"sizeof({c_name})"] = ctypes.sizeof(mirror)
        for field, _ in mirror._fields_:
            facts[f"offsetof({c_name}, {field})"] = getattr(mirror, field).offset
            facts[f"sizeof((({c_name} *)0)->{field})"] = getattr(mirror, field).size
    checks = [f'_Static_assert({fact} == {value}, "{fact}");' for fact, value in facts.items()]
    (tmp_path / "check.c").write_text("\n".join(["#include <pwl.h>", *checks]))
    run("cc", "-fsyntax-only", f"-I{ROOT}/include", "check.c", cwd=tmp_path)


def library_source(version, abi):
    return (
        f'const char *pwl_version(void) {{ return "{version}"; }}'
        f"unsigned pwl_abi_version(void) {{ return {abi}; }}"
    )


@pytest.mark.parametrize(
    ("source", "text"),
    [
        (
            library_source("9.9.9", 1),
            f"it is 9.9.9 (ABI 1), and this package needs {pwl.__version__}",
        ),
        (library_source(pwl.__version__, 2), "wrong version"),
        ("int unrelated;", "cannot use pwl's library"),
        (None, "library is missing"),
    ],
)
def test_a_wrong_library_is_named(tmp_path, source, text):
    copy = shutil.copytree(Path(pwl.__file__).parent, tmp_path / "pwl")
    (library,) = copy.glob("libpwl*")
    library.unlink()
    if source:
        run("cc", "-shared", "-fPIC", "-xc", "-", "-o", library, input=source)
    assert text in python("try: import pwl\nexcept ImportError as e: print(e)", cwd=tmp_path)
