"""Runs real GAP sessions for the tests in this folder."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[2]
CHECKOUT = PACKAGE.parent
GAP = os.environ.get("GAP", "gap")
LOAD = 'LoadPackage("pwl", false);; ReadPackage("pwl", "tst/helpers.g");; T := PWLTest;;\n'


def run(*command, **options):
    """Runs a command, with its standard error mixed into its output."""
    return subprocess.run(
        [str(word) for word in command],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        timeout=900,
        check=False,
        **options,
    )


class GapTest(unittest.TestCase):
    """Gives each test a GAP root with an empty pkg folder, outside the checkout."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.root = Path(folder.name)
        self.pkg = self.root / "pkg"
        self.pkg.mkdir()

    def clone(self):
        """Puts the checkout where a user would clone it."""
        (self.pkg / "pwl").symlink_to(CHECKOUT)

    def command(self, *flags):
        return [GAP, "-q", "-A", "-r", "-x", "4000", "-l", f"{self.root};", *flags]

    def gap(self, code, *flags, prefix=(), **options):
        """The output of a session that goes on after errors, and must reach its end."""
        script = f'{code}\nPrint("the end\\n");\n'
        done = run(*prefix, *self.command("-T", *flags), input=script, cwd=self.root, **options)
        self.assertTrue(done.stdout.endswith("the end\n"), done.stdout)
        return done.stdout.removesuffix("the end\n")

    def assert_true(self, code, *flags, **options):
        """Asserts that the last thing a session prints is `true`, and that nothing went wrong."""
        output = self.gap(code, *flags, **options)
        self.assertEqual(output.splitlines()[-1:], ["true"], output)
        self.assertNotRegex(output, "Error|Syntax warning|#W")
        return output
