# A GAP package must have its manual as a PDF. This prints the text version on pages, so that a
# build does not need TeX.

# The pages of one chapter of GAPDoc's text, each as PDF drawing commands.
PlainPages := function(chapter)
  local linesPerPage, lines, special;
  linesPerPage := 66;
  chapter := SimplifiedUnicodeString(Unicode(StripEscapeSequences(
    SubstituteEscapeSequences(chapter, GAPDocTextTheme)), "UTF-8"), "ASCII");
  chapter := Encode(chapter, "ASCII");
  for special in ["\\", "(", ")"] do
    chapter := ReplacedString(chapter, special, Concatenation("\\", special));
  od;
  lines := List(SplitString(chapter, "\n"), line -> Concatenation("(", line, ") '\n"));
  return List([0 .. QuoInt(Length(lines) - 1, linesPerPage)] * linesPerPage, done ->
    Concatenation("BT /F 10 Tf 11 TL 56 790 Td\n",
                  Concatenation(lines{[done + 1 .. Minimum(done + linesPerPage, Length(lines))]}),
                  "ET"));
end;

WritePlainPDF := function(path, chapters)
  local pages, objects, page, pdf, table, i;
  SetGAPDocTextTheme("none");
  pages := Concatenation(List(chapters, PlainPages));
  objects := [
    "<< /Type /Catalog /Pages 2 0 R >>",
    StringFormatted("<< /Type /Pages /Count {} /Kids [{}] /MediaBox [0 0 595 842] >>", Length(pages),
      Concatenation(List([1 .. Length(pages)], i -> StringFormatted("{} 0 R ", 2 * i + 2)))),
    "<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>"];
  for page in pages do
    Add(objects, StringFormatted(
      "<< /Type /Page /Parent 2 0 R /Resources << /Font << /F 3 0 R >> >> /Contents {} 0 R >>",
      Length(objects) + 2));
    Add(objects, Concatenation("<< /Length ", String(Length(page)), " >>\nstream\n", page,
                               "\nendstream"));
  od;

  pdf := "%PDF-1.4\n";
  table := StringFormatted("xref\n0 {}\n0000000000 65535 f \n", Length(objects) + 1);
  for i in [1 .. Length(objects)] do
    Append(table, Concatenation(String(10^10 + Length(pdf)){[2 .. 11]}, " 00000 n \n"));
    Append(pdf, Concatenation(String(i), " 0 obj\n", objects[i], "\nendobj\n"));
  od;
  FileString(path, Concatenation(pdf, table, StringFormatted(
    "trailer\n<< /Size {} /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n", Length(objects) + 1, Length(pdf))));
end;
