"""The ctypes declarations match the header, and another library is refused."""

import ctypes
import shutil
from pathlib import Path

import pytest

import pwl
from pwl import _library
from support import ROOT, python, run

STRUCTURES = {
    "pwl_progress": _library.CProgress,
    "pwl_options": _library.COptions,
    "pwl_report": _library.CReport,
    "pwl_witness": _library.CWitness,
    "pwl_rows_class": _library.CRowsClass,
    "pwl_layer": _library.CLayer,
    "pwl_input": _library.CInput,
    "pwl_group_facts": _library.CGroupFacts,
    "pwl_rows": _library.CRows,
    "pwl_violation": _library.CViolation,
    "pwl_construction": _library.CConstruction,
}
NESTED = {("pwl_input", field): f"graph.{field}" for field in ("order", "layers", "layer_count")}


def test_declarations_match_the_header(tmp_path):
    facts = {
        f"PWL_{name}": value
        for name, value in vars(_library).items()
        if name.isupper() and isinstance(value, int)
    }
    for c_name, mirror in STRUCTURES.items():
        facts[f"sizeof({c_name})"] = ctypes.sizeof(mirror)
        for field, _ in mirror._fields_:
            c_field = NESTED.get((c_name, field), field)
            facts[f"offsetof({c_name}, {c_field})"] = getattr(mirror, field).offset
            facts[f"sizeof((({c_name} *)0)->{c_field})"] = getattr(mirror, field).size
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
