"""pwl beside other packages and scripts, loaded before it or after it."""

import os
import shutil
import unittest

from harness import CHECKOUT, LOAD, PACKAGE, GapTest, run

HANAKI = ["AdjacencyMatrices", "IntersectionNumber", "IsSchurian", "Valencies", "KreinParameters"]


class Neighbours(GapTest):
    def setUp(self):
        super().setUp()
        self.clone()

    def test_packages(self):
        for name in ["GRAPE", "Digraphs", "AssociationSchemes", "COCO2P"]:
            with self.subTest(name):
                if self.gap(f'TestPackageAvailability("{name}") = fail;') == "true\n":
                    self.assertNotEqual(name, "GRAPE")
                    self.skipTest(f"this GAP has no {name}")
                self.assert_neighbours(name, f'PWLTest.Run("{name.lower()}");')

    def test_names_that_others_assign(self):
        """As PAG declares a function, and Hanaki's script assigns some, before or after pwl."""
        theirs = (
            'DeclareGlobalFunction("IntersectionNumbers");\n'
            'InstallGlobalFunction(IntersectionNumbers, x -> "theirs");\n'
            + "".join(f'{name} := x -> "theirs";;\n' for name in HANAKI)
        )
        use = """
            cc := CoherentClosure(T.Petersen);;
            PWL.Valencies(cc) = [1, 6, 3] and PWL.IntersectionNumber(cc, 3, 3, 2) = 1
              and Length(PWL.IntersectionNumbers(cc, 1)) = 3 and PWL.IsSchurian(cc)
              and PWL.AdjacencyMatrices(cc)[3] = T.Petersen
              and Valencies(cc) = "theirs" and IntersectionNumbers(cc) = "theirs";
        """
        output = self.assert_true(theirs + LOAD + use)
        self.assertRegex(output, r"taken already.*IntersectionNumbers.*Valencies.*PWL\.")
        output = self.gap(LOAD + theirs + use)
        self.assertTrue(output.endswith("true\n") and "Error" not in output, output)

    def test_every_name_taken(self):
        """By a value, or by a declaration of another kind."""
        names = self.gap(
            "before := Set(NamesGVars());; before := Filtered(before, IsBoundGlobal);;\n"
            + LOAD
            + 'for name in Difference(RecNames(PWL), before) do Print(name, "\\n"); od;'
        ).split()
        self.assertIn("Fibers", names)
        use = """
            cc := PWL.PointExtension(PWL.CoherentClosure(T.Petersen), [1]);;
            PWL.IsSchurian(cc) and Length(PWL.Fibers(cc)) = 3 and EvalString(PrintString(cc)) = cc;
        """
        for take in [
            "{} := 1;;",
            'DeclareProperty("{}", IsGroup);',
            'DeclareAttribute("{}", IsGroup);',
        ]:
            with self.subTest(take):
                self.assert_true("\n".join(map(take.format, names)) + LOAD + use)

    def test_without_neighbours(self):
        output = self.gap(
            'LoadPackage("pwl", false : OnlyNeeded);; cc := CoherentClosure(IdentityMat(3));\n'
            "Size(AutomorphismGroup(cc));\nGrapeGraphOfClasses(cc, [2]);\n"
        )
        self.assertIn("order 3 and rank 2", output)
        self.assertIn("\n6\n", output)
        self.assertIn('call LoadPackage("GRAPE") first', output)


@unittest.skipUnless("PWL_FULL_GAP" in os.environ, "PWL_FULL_GAP names no full distribution of GAP")
class FullDistribution(GapTest):
    """A second, newer GAP, with the packages that Debian lacks."""

    def test_full_distribution(self):
        self.program = os.environ["PWL_FULL_GAP"]
        copy = self.pkg / "pwl"
        built = shutil.ignore_patterns("bin", "config.*")
        shutil.copytree(PACKAGE, copy, symlinks=True, ignore=built)
        (copy / "core").symlink_to(CHECKOUT)
        for step in ["./configure", "make"]:
            done = run(step, cwd=copy, env=os.environ | {"GAP": self.program})
            self.assertEqual(done.returncode, 0, done.stdout)
        self.assert_true('TestPackage("pwl");')
        self.assert_neighbours("Digraphs", 'PWLTest.Run("digraphs");')
        self.assert_neighbours(
            "AGT",
            "Length(KreinParameters([10, 3, 0, 1])) = 2"
            " and KreinParameters(CoherentClosure(PWLTest.Petersen))[2][2][1] = 4;",
        )
