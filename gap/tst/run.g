# Runs the tests that this installation allows, and says which it does not.

ReadPackage("pwl", "tst/helpers.g");

# Each file with the packages that it needs.
PWLTest.files := rec(
  closure := [], colors := [], errors := [], evidence := [], configuration := [], schemes := [],
  isomorphism := [], hosts := [], package := [],
  grape := ["GRAPE"], manual := ["GRAPE"], groups := ["TransGrp", "PrimGrp"], fork := ["IO"],
  digraphs := ["Digraphs"], associationschemes := ["AssociationSchemes"], coco2p := ["COCO2P"]);

# Debian has none of these, so they may be missing even under CI.
PWLTest.unpackaged := ["Digraphs", "AssociationSchemes", "COCO2P"];

# The last two exclude each other, so the user must choose.
PWLTest.Have := name -> IsPackageLoaded(name)
  or (not name in ["AssociationSchemes", "COCO2P"] and TestPackageAvailability(name) <> fail
      and LoadPackage(name, false) = true);

PWLTest.Run := name -> Test(Filename(DirectoriesPackageLibrary("pwl", "tst"),
                                     Concatenation(name, ".tst")),
                            rec(compareFunction := "uptowhitespace", showProgress := false));

PWLTest.RunAll := function()
  local passed, name, missing;
  passed := true;
  for name in Set(RecNames(PWLTest.files)) do
    missing := Filtered(PWLTest.files.(name), package -> not PWLTest.Have(package));
    if IsEmpty(missing) then
      passed := PWLTest.Run(name) and passed;
    else
      PrintTo("*stdout*", "#I  pwl: skipped ", name, ".tst, which needs ", missing[1], " loaded\n");
      if IsBound(GAPInfo.SystemEnvironment.CI) and not IsSubset(PWLTest.unpackaged, missing) then
        passed := false;
      fi;
    fi;
  od;
  return passed;
end;
