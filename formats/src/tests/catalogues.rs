//! The forms in which catalogues and common programs write graphs.

use super::*;

const ARCS: &str = "0 1 0/0 0 1/1 0 0";

/// The path on four vertices.
pub const SAMPLES: [&str; 30] = [
    "0100\n1010\n0101\n0010\n",
    "4\n0100\n1010\n0101\n0010\n",
    "order 4\n0100\n1010\n0101\n0010\n",
    "1: 2\n2: 1 3\n3: 2 4\n4: 3\n",
    "Graph 1, order 4.\n  0 : 1;\n  1 : 0\n      2;\n  2 : 1 3;\n  3 : 2;\n",
    "ann: bob\nbob: ann, cy\ncy: bob, dee\ndee: cy\n",
    "#prog.py\n# GMT Thu Jan  1 00:00:00 1970\n# \n0 1\n1 2\n2 3\n3\n",
    "n=4 $=0 g\n0: 1;\n1: 2;\n2: 3.\n",
    "!Graph 1.\n$=1 n=4\ng 2; 3 4 -4; 4;;\nx $$\n",
    "{{0, 1, 0, 0}, {1, 0, 1, 0},\n {0, 1, 0, 1}, {0, 0, 1, 0}}\n",
    "list :=\n[\n# one\n[ [0,1,0,0],\n[1,0,1,0],[0,1,0,1],[0,0,1,0] ]\n];\n",
    "[[0. 1. 0.\n  0.]\n [1. 0. 1.\n  0.]\n [0. 1. 0.\n  1.]\n [0. 0. 1.\n  0.]]\n",
    "n = 4\n0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
    "Vertices: 4\nAdjacency matrix:\n0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
    "Vertices: 4\nEdges: 3\n0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
    "1: 0 1 0 0\n2: 1 0 1 0\n3: 0 1 0 1\n4: 0 0 1 0\n",
    "Source,Target,Type\n1,2,Undirected\n2,3,Undirected\n3,4,Undirected\n",
    "source;target;weight\nann;bob;1\nbob;cy;1,0\ncy;dee;1\n",
    "(0, 1)\n(1, 2)\n(2, 3)\n",
    "[('a', 'b', None), ('b', '1', None),\n ('1', 'd', {})]\n",
    "00 01\n01 11\n11 10\n",
    "% sym unweighted\n% 3 4 4\n1 2\n2 3\n3 4\n",
    "# Undirected graph: path\n# Nodes: 4 Edges: 3\n70\t5\n70\t900\n900\t100000\n",
    "*Vertices 4\n*Edges\n1 2\n2 3\n3 4\n",
    "*Network path\n*vertices 4\n1 \"a b\"\n2 b\n3 c\n4 d\n*arcs\n*edgeslist\n2 1 3\n3 4\n",
    "*Vertices 4\n*Matrix\n0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
    "Creator \"x\"\ngraph\n[\nnode [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ]\n\
     edge [ source 1 target 2 ] edge [ source 3 target 2 ]\nedge [ source 3 target 4 ]\n]\n",
    "/* a\n * path\n */\ngraph G\n{\na -- b -- c // two\n\"c\" -- d;\n}\n",
    "strict graph { a; b -- { a c }; c -- d -- c }\n",
    "<?xml version=\"1.0\"?>\n<graphml><graph edgedefault=\"undirected\">\n\
     <node id=\"a\"/><node id=\"b\"/><node id=\"c\"/><node id=\"d\"/>\n\
     <edge source=\"a\" target=\"b\"/><edge source=\"c\" target=\"b\"/>\n\
     <edge source=\"c\" target=\"d\"/></graph>\n</graphml>\n",
];

fn graphml(keys: &str, default: &str, edges: &str) -> String {
    let nodes = r#"<node id="a"/><node id="b"/>"#;
    format!(r#"<graphml>{keys}<graph edgedefault="{default}">{nodes}{edges}</graph></graphml>"#)
}

fn only(text: &str) -> Input {
    read_all(text.as_bytes(), DETECT).unwrap().0.remove(0)
}

#[test]
fn each_is_detected_however_it_was_saved() {
    let mut wrong = Vec::new();
    for clean in SAMPLES {
        for text in [
            clean.into(),
            clean.trim_end().into(),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "  \n\n"),
            format!("\u{feff}# one\n{clean}\n# two\n"),
            format!("A path of length three\n\n{clean}"),
            format!("```\n{clean}```\n"),
        ] {
            wrong.extend(Some((shown(&text, DETECT), text)).filter(|(found, _)| found != PATH));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_file_may_hold_several_graphs_with_titles_between_them() {
    let mut wrong = Vec::new();
    for clean in SAMPLES.iter().chain(&super::SAMPLES) {
        for title in ["Graph number", "Example"] {
            let text: String =
                (1..4).map(|index| format!("{title} {index}\n\n{clean}\n")).collect();
            let found = shown(&text, DETECT);
            if !found.starts_with(&[PATH; 3].join(" | ")) || found.matches('|').count() > 2 {
                wrong.push((text, found));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn direction_and_weights_are_honoured() {
    let weight = r#"<key id="w" for="edge" attr.name="weight"><default>7</default></key>"#;
    let edge = r#"<edge source="a" target="b"/>"#;
    let own = r#"<edge source="b" target="a" directed="true"><data key="w">&#50;</data></edge>"#;
    let cases = [
        ("*Vertices 3\n*Arcs\n1 2 1\n2 3 1\n3 1 1", ARCS),
        ("*Vertices 3\n*Arcs\n1 2 5\n*Edges\n2 3", "0 5 0/0 0 1/0 1 0"),
        ("% asym unweighted\n% 3 3 3\n1 2\n2 3\n3 1", ARCS),
        ("% asym positive\n1 2 2 100\n1 2 1 200", "0 3/0 0 (warning at 2)"),
        ("% sym signed\n% 1 3 3\n1 2 -1", "0 -1 0/-1 0 0/0 0 0"),
        ("% bip unweighted\n% 2 1 2\n1 1\n1 2", "0 1 1/1 0 0/1 0 0"),
        ("% sym unweighted\n1 2\n% asym unweighted\n1 2", "0 1/1 0 | 0 1/0 0"),
        ("# Directed graph (each pair once): x\n0\t1\n1\t2\n2\t0", ARCS),
        ("Source,Target,Type,Weight\n1,2,Directed,1\n2,3,Directed,1\n3,1,Directed,1", ARCS),
        ("Source,Target,Type\n1,2,Directed\n2,3,Undirected", "0 1 0/0 0 1/0 1 0"),
        ("ann;bob;1\nbob;cy;2,5\ncy;ann;3", "0 1 3/1 0 2.5/3 2.5 0"),
        ("d n=3 g 1; 2; 0;", ARCS),
        ("Graph 1, order 3.\n0 : 1;\n1 : 2;\n2 : 0;", ARCS),
        ("[(0, 1, {'weight': 2.5})]", "0 2.5/2.5 0"),
        ("digraph { a -> b -> c -> a }", ARCS),
        ("digraph { edge [weight=2] a -> b { edge [weight=3] b -> a } a -> a }", "2 2/3 0"),
        ("digraph { a -> { b -> c } [weight=4] }", "0 4 4/0 0 1/0 0 0"),
        ("strict digraph { a -> b [weight=2]; a -> b [weight=3]; a -> b }", "0 3/0 0"),
        ("graph { a -- b; b -- a }", "0 2/2 0 (warning at 1)"),
        ("graph { a [weight=3]; a -- b [label=<<b>x</b>>] }", "0 1/1 0 (warning at 1)"),
        ("graph { \"a\" + \"b\" -- ab } graph {}", "1 | "),
        (
            "graph [ edge [ source 1 target 2 weight 2 ] node [ id 1 ] node [ id 2 ] directed 1 ]",
            "0 2/0 0",
        ),
        ("graph [ node [ id 1 graphics [ x 1 ] ] ]", "0 (warning at 1)"),
        (&graphml("", "directed", edge), "0 1/0 0"),
        (&graphml(weight, "undirected", edge), "0 7/7 0"),
        (&graphml(weight, "undirected", own), "0 0/2 0"),
        (
            &graphml("", "directed", "<node id='c'><data key='k'>\n# x</data></node>"),
            "0 0 0/0 0 0/0 0 0 (warning at 1)",
        ),
        ("<graphml><graph><node id='a'/></graph><graph/></graphml>", "0 | "),
        ("01\n10\nGroup order = 48\n\n11\n11\nThe end", "0 1/1 0 | 1 1/1 1"),
        ("source,target,directed\naa,bb,True\nbb,cc,False", "0 1 0/0 0 1/0 1 0"),
        ("array([[0., 1.],\n       [2., 0.]], dtype=float32)\nMatrix([\n[3]])", "0 1/2 0 | 3"),
        ("++\n+-", "1 1/1 -1"),
        ("+ 0\n- +", "1 0/-1 1"),
        ("[[[0,1],[1,0]], [[2]]]\n{{3}}", "0 1/1 0 | 2 | 3"),
        ("2\n1 3\n2 4\n3", PATH),
        ("Graph 1\n1 0\n0 1", "1 0/0 1"),
        ("1:\n0 1\n1 0\n\n2:\n1 1\n1 0", "0 1/1 0 | 1 1/1 0"),
        ("0:0 5 6\n0:1 7 8", "5 6/7 8"),
        ("(0,0) (0,1)\n(0,1) (1,1)", "0 1 0/1 0 1/0 1 0"),
        ("2\n  0 : 1;\n  1 : 0;\n1\n  0 : ;", "0 1/1 0 | 0"),
    ];
    assert_read(&cases, DETECT);
}

#[test]
fn a_skipped_line_that_could_matter_is_named() {
    let triangle = "0 1 1/1 0 1/1 1 0";
    for title in [
        "A directed triangle",
        "# directed",
        "Vertices: 5",
        "n = 5",
        "*Arcs",
        "5",
        "|V| = 5",
        "p tw 5 3",
        "# bipartite",
    ] {
        let found = shown(format!("{title}\n0 1\n1 2\n2 0"), DETECT);
        assert_eq!(found, format!("{triangle} (warning at 1)"), "{title}");
    }
    let cases = [
        ("# Nodes: 9 Edges: 9\n0 1\n1 2\n2 0", &*format!("{triangle} (warning at 1)")),
        ("x y\ny x\n\nSecond graph\ngraph Second", "0 1 0 0/1 0 0 0/0 0 0 1/0 0 1 0"),
        ("x x\n\nSecond graph", "1 0 0/0 0 1/0 1 0 (warning at 3)"),
        ("p edge 2 1\nd 2 L2\ne 1 2", "0 1/1 0 (warning at 2)"),
        ("p edge 2 1\nn 1 1\ne 1 2", "0 1/1 0 (warning at 2)"),
    ];
    assert_read(&cases, DETECT);
}

#[test]
fn sides_and_partitions_are_colors() {
    for (text, colors) in [
        ("% bip unweighted\n1 1\n1 2", [0, 1, 1]),
        ("*Vertices 3 2\n*Edges\n1 3", [0, 0, 1]),
        ("n=3 g 1. f=[2|0] x", [1, 2, 0]),
    ] {
        assert_eq!(only(text).vertex_colors.unwrap().cells, colors, "{text}");
    }
}

#[test]
fn names_that_differ_in_composition_are_one_vertex() {
    for text in [
        "ren\u{e9} bob\ncy rene\u{301}\nbob cy",
        "graph { ren\u{e9} -- bob -- cy -- rene\u{301} }",
        ",ren\u{e9},b,c\nrene\u{301},0,1,1\nb,1,0,1\nc,1,1,0",
    ] {
        let input = only(text);
        assert_eq!((input.order, input.vertices.find("rene\u{301}", 3)), (3, Ok(0)), "{text}");
    }
}

#[test]
fn options_settle_adjacency_lists() {
    let cubic = "2,3,4\n1,3,4\n1,2,4\n1,2,3";
    assert!(shown(cubic, DETECT).contains("--from neighbors"));
    let complete = "0 1 1 1/1 0 1 1/1 1 0 1/1 1 1 0";
    assert_read(&[(cubic, complete)], Settings { format: Some(Format::Neighbors), ..DETECT });
    let half = "1: 2 3\n2: 1\n3:";
    assert!(shown(half, DETECT).contains("--directed or --undirected"));
    assert_read(
        &[(half, "0 1 1/1 0 0/0 0 0")],
        Settings { direction: Direction::Directed, ..DETECT },
    );
    assert_read(
        &[(half, "0 1 1/1 0 0/1 0 0")],
        Settings { direction: Direction::Undirected, ..DETECT },
    );
}

#[test]
fn refusals_name_their_cause() {
    let doctype = r#"<!DOCTYPE graphml [<!ENTITY a "x"><!ENTITY b "&a;&a;">]>"#;
    let deep = |start: &str, unit: &str| format!("{start}{}", unit.repeat(1000));
    assert_refused(&[
        ("0 1 1 ann\n1 0 1 bob\n1 1 0 cy", 1, "labels in its first column"),
        ("0,1,1\n1,0,1,odd one\n1,1,0", 2, "notes"),
        ("0 1 1 a long note on this\n1 0 1 and one more on that\n1 1 0", 1, "notes"),
        ("1 2 3\n2 3 heavy\n3 4 5\n4 1 2", 2, "the weight `heavy`"),
        ("1 2 red\n2 3 red\n3 4 blue\n4 1 red", 1, "the weight `red`"),
        ("1 2 3\n2 3\n3 4 5\n4 1 2", 2, "column missing"),
        ("0 1\n1 2\n2 3\nfoo 3\n3 4\n4 5", 4, "unlike"),
        ("0110\n101\n1101\n0110", 2, "ragged"),
        ("0110\n1011\n1101", 3, "truncated"),
        ("[[0 1 ... 1]\n [1 0 ... 1]]", 1, "left out"),
        ("[[[0]], [[1]]", 1, "truncated"),
        ("(0, 1, 2)\n(2, 0, 1)\n(1, 2, 0)", 1, "ambiguous"),
        ("0 : 1;\n1 : 0", 2, "truncated"),
        ("n=3 g 1; 2", 1, "truncated"),
        ("n=3 g 1; 3.", 1, "out of range"),
        ("n=3 g 1. e 2.", 1, "commands"),
        ("*Vertices 2\n*Edges\n1 3", 3, "out of range"),
        ("*Vertices 2\n*Events\n1 2", 2, "no section"),
        ("*Vertices 2\n*Matrix\n0 1", 3, "truncated"),
        ("*Vertices 2\n1 ann\n2 bob\n*Edges\nann bob", 5, "out of range"),
        ("*Vertices 99999999", 1, "too large"),
        ("% sym dynamic\n1 2 1 5", 1, "come and go"),
        ("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", 2, "not declared"),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", 1, "before"),
        ("graph [ node [ id 1 ]", 1, "truncated"),
        ("graph { a -> b }", 1, "`--`"),
        ("graph { a -- b", 1, "truncated"),
        ("graph { a -- b [weight=1e3] }", 1, "quotes"),
        (&deep("graph [ ", "a [ "), 1, "nested"),
        (&deep("graph { a ", "{ "), 1, "nested"),
        (&deep("<graphml>", "<a>"), 1, "nested"),
        ("<graphml><graph>", 1, "truncated"),
        (&graphml("", "directed", "<hyperedge/>"), 1, "not supported"),
        (&graphml("", "directed", "<node id='c'><graph/></node>"), 1, "nested graphs"),
        (&graphml("", "directed", "<node id='c'></edge>"), 1, "invalid XML"),
        (&(doctype.to_owned() + &graphml("", "directed", "<node id='&b;'/>")), 1, "entity"),
        (&(doctype.to_owned() + &graphml("", "directed", "&b;")), 1, "entity"),
        ("<?xml version='1.0'?>\n<gexf>", 2, "networkx.read_gexf"),
        ("{\n\"nodes\": []}", 1, "JSON"),
        ("DL n=3\nformat = edgelist1\ndata:\n1 2", 1, "UCINET"),
        ("1 ann\n2 bob\n#\n1 2", 1, "Trivial Graph"),
        ("Graph 1, order 3.\n3 1\n0 2", 1, "showg -e"),
        ("(0;1)\n(1;2)\n(2;0)", 1, "brackets"),
        ("source,target\n1,2\n#REF!,3\n3,4", 3, "#REF!"),
        ("source,target,type,weight\n1,2,Arc,1\n2,3,Directed,1", 2, "`Arc`"),
        ("1 -- 2\n2 -- 3\n3 -- 4\n4 -- 1", 1, "DOT"),
        ("PK\u{3}\u{4}", 1, "xlsx"),
    ]);
    assert!(shown(b"\x93NUMPY\x01\0", DETECT).contains("numpy.savetxt"));
}
