//! Formats that are known but not read, each with a way to one that is.

/// A format's name, and the advice.
type Foreign = (&'static str, &'static str);

const TO_GRAPHML: &str = "save it as GraphML in the program that wrote it";
const TO_CSV: &str = "save the sheet as CSV";

const BINARY: [(&[u8], Foreign); 16] = [
    (b"PK\x03\x04", ("a zip archive (xlsx, ods, npz)", "unzip it, or save the sheet as CSV")),
    (b"\xd0\xcf\x11\xe0", ("an Excel workbook (xls)", TO_CSV)),
    (b"\x93NUMPY", ("numpy's npy", "convert it with numpy.savetxt(OUT, numpy.load(FILE))")),
    (b"MATLAB 5.0 MAT", ("a MATLAB file", "write the matrix with writematrix")),
    (b"MATLAB 7.3 MAT", ("a MATLAB file", "write the matrix with writematrix")),
    (b"\x89HDF", ("HDF5", "write the matrix with numpy.savetxt")),
    (b"\x80\x04\x95", ("a Python pickle", "write the graph with networkx.write_graphml")),
    (b"\x80\x05\x95", ("a Python pickle", "write the graph with networkx.write_graphml")),
    (b"X\n\0\0", ("R's rds", "write the matrix with write.csv")),
    (b"PAR1\x15", ("Parquet", "convert it with pandas.read_parquet(FILE).to_csv(OUT)")),
    (b"BZh91AY&SY", ("bzip2", "pipe it through bzcat")),
    (b"\xfd7zXZ", ("xz", "pipe it through xzcat")),
    (b"\x28\xb5\x2f\xfd", ("Zstandard", "pipe it through zstdcat")),
    (b">>planar_code", ("planar code", "run plantri with -g, for graph6")),
    (b"%PDF-", ("a PDF", "copy the matrix into a text file")),
    (b"\x89PNG", ("a PNG", "give the graph itself, not its picture")),
];

/// The longest of the marks above.
pub const MAGIC_BYTES: usize = 14;

fn refusal((name, advice): Foreign) -> String {
    format!("this is {name}, which is not read; {advice}")
}

/// Whether a file that starts so may yet turn out to be binary.
pub fn may_be_binary(start: &[u8]) -> bool {
    BINARY.iter().any(|(magic, _)| magic.starts_with(start))
}

pub fn by_first_bytes(start: &[u8]) -> Option<String> {
    let found = BINARY.iter().find(|(magic, _)| start.starts_with(magic));
    found.map(|&(_, foreign)| format!("binary data: {}", refusal(foreign)))
}

pub fn by_first_line(text: &str) -> Option<String> {
    let after_brace = text.strip_prefix('{').map(str::trim_start);
    let starts = |start: &str| text.starts_with(start);
    Some(refusal(if after_brace.is_some_and(|rest| rest.starts_with('"')) {
        ("a JSON object", "load it with networkx.node_link_graph and use networkx.write_graphml")
    } else if text == "LEDA.GRAPH" {
        ("LEDA's format", "convert it with networkx.read_leda and networkx.write_graphml")
    } else if starts("(tlp ") {
        ("Tulip's format", "export it as GML")
    } else if starts("nodedef>") {
        ("GDF", "open it in Gephi and export it as GraphML")
    } else if text == "rec(" || (starts("rec(") && text.contains(":=")) {
        ("a GAP record", "print its adjacency matrix, or use the GAP package")
    } else if starts("Graph[{") {
        ("a Mathematica graph", "write Normal[AdjacencyMatrix[g]]")
    } else if text.contains(":= Graph<") || text.contains(":= Digraph<") {
        ("a Magma graph", "print AdjacencyMatrix(G)")
    } else {
        return None;
    }))
}

/// UCINET's full matrices are plain ones under a title. Its other layouts are not.
pub fn by_ucinet_header<'t>(mut lines: impl Iterator<Item = &'t str>) -> Option<String> {
    let mut header = lines.next()?.to_lowercase();
    if header.split([' ', ',']).next() != Some("dl") {
        return None;
    }
    header.extend(lines.take(4).map(str::to_lowercase));
    let is_other = ["edgelist", "nodelist", "half", "absent"].iter().any(|w| header.contains(w));
    is_other.then(|| refusal(("UCINET's DL", "export it in Pajek's format")))
}

pub fn showg_edges() -> String {
    refusal(("the output of showg -e", "give the graph6 file itself, or run showg without -e"))
}

pub fn trivial_graph_format() -> String {
    refusal(("the Trivial Graph Format", TO_GRAPHML))
}

pub fn by_xml_root(name: &str) -> String {
    refusal(match name {
        "gexf" => ("GEXF", "convert it with networkx.write_graphml(networkx.read_gexf(FILE), OUT)"),
        "gxl" => ("GXL", "convert it with Graphviz's gxl2gv"),
        "graph" => ("XGMML", TO_GRAPHML),
        "Workbook" => ("an Excel workbook", TO_CSV),
        "html" | "HTML" => ("a web page", "download the raw file instead"),
        _ => ("XML other than GraphML", TO_GRAPHML),
    })
}
