# Builds the manual as text, HTML and PDF. Run it in this folder; it needs only GAPDoc.

LoadPackage("GAPDoc", false);
SetInfoLevel(InfoGAPDoc, 0);
Read("doc/pdf.g");

MakeGAPDocDoc("doc", "manual", [], "pwl", "nopdf");
if not IsExistingFile("doc/manual.css") then
  CopyHTMLStyleFiles("doc");
fi;
RemoveFile("doc/manual.tex");

chapters := Filtered(DirectoryContents("doc"), name -> EndsWith(name, ".txt"));
WritePlainPDF("doc/manual.pdf", List(Set(chapters), name -> StringFile(Concatenation("doc/", name))));
QuitGap(0);
