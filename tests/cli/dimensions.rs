//! What goes beyond the closure: other dimensions, extensions and regularity.

use serde_json::json;

use crate::shell::{PETERSEN, Shell, cycle};

/// Whether `hash` and `compare`, which must agree, tell two graphs apart.
#[track_caller]
fn are_told_apart(shell: &Shell, arguments: &str) -> bool {
    let hashes = shell.out(&format!("pwl hash {arguments} | cut -d' ' -f1 | uniq"));
    let differ = hashes.lines().count() == 2;
    shell.expect(i32::from(differ), &format!("pwl compare {arguments}"));
    differ
}

#[test]
fn each_dimension_tells_more_apart() {
    let shell = Shell::new();
    shell.write_shrikhande_and_rook();
    shell.write("hexagon", cycle(6));
    shell.write("triangles", "0 1\n1 2\n2 0\n3 4\n4 5\n5 3\n");
    for k in 1..=3 {
        assert_eq!(are_told_apart(&shell, &format!("--dimension {k} hexagon triangles")), k > 1);
        assert_eq!(are_told_apart(&shell, &format!("--dimension {k} shrikhande rook")), k > 2);
    }
    let info = |arguments| shell.json(0, &format!("pwl info --json --dimension {arguments}"));
    assert_eq!((&info("3 rook")["rank"], &info("3 rook")["pair_rank"]), (&json!(15), &json!(3)));
    assert_eq!(info("3 shrikhande")["rank"], 31);
    let around_a_point = info("1 --fibers --points 0 hexagon");
    assert_eq!(around_a_point["fiber_vertices"], json!([[0], [1, 5], [2, 4], [3]]));
    shell.refuses("pwl info --dimension 1 --classes hexagon", "no classes of pairs");
    shell.refuses("pwl hash --dimension 5 hexagon", "invalid value");
}

#[test]
fn extensions_are_hashed_and_compared() {
    let shell = Shell::new();
    shell.write_shrikhande_and_rook();
    // The neighbours of a vertex form a hexagon in the one, and two triangles in the other.
    assert!(are_told_apart(&shell, "--points 0 shrikhande rook"));
    assert!(are_told_apart(&shell, "--two-extension shrikhande rook"));

    shell.write("path", "p sp 3 2\na 1 2 5\na 2 3 0.5\n");
    shell.write("shuffled", "p sp 3 2\na 3 1 5\na 1 2 0.5\n");
    shell.write("heavier", "p sp 3 2\na 1 2 5\na 2 3 0.7\n");
    assert!(!are_told_apart(&shell, "--two-extension path shuffled"));
    assert!(are_told_apart(&shell, "--two-extension path heavier"));
    shell.write("zeros", "p sp 3 2\nn 1 0\nn 2 0\nn 3 0\na 1 2 5\na 2 3 0.5\n");
    assert!(!are_told_apart(&shell, "--two-extension path zeros"));
    assert!(!are_told_apart(&shell, "--points 1 path zeros"));
    assert!(are_told_apart(&shell, "--points 1 path shuffled"));
    for options in ["--two-extension", "--points 1 --second-points 3 --decide"] {
        let found = shell.json(0, &format!("pwl compare --json {options} path shuffled"));
        assert_eq!(found["permutation"], json!([3, 1, 2]));
    }
    // The orbits of the dihedral group on quadruples.
    shell.write("pentagon", cycle(5));
    let found = shell.json(0, "pwl compare --json --two-extension pentagon pentagon");
    assert_eq!(found["classes"].as_array().unwrap().len(), 63);
}

#[test]
fn only_the_rooks_graph_meets_the_four_vertex_condition() {
    let shell = Shell::new();
    shell.write_shrikhande_and_rook();
    shell.out("pwl check --vertex-condition 3 shrikhande && pwl check --vertex-condition 4 rook");
    let answer = shell.json(1, "pwl check --json --vertex-condition 4 shrikhande");
    let witness = &answer["witness"];
    assert_eq!((&answer["holds"], witness["others"].as_array().unwrap().len()), (&json!(false), 2));
    assert_ne!(witness["counts"][0], witness["counts"][1]);
}

#[test]
fn a_distance_regular_graph_has_an_intersection_array() {
    let shell = Shell::new();
    let array = |graph: &str| {
        let info = shell.json(0, &format!("echo '{graph}' | pwl info --json --intersection-array"));
        info.get("intersection_array").unwrap().clone()
    };
    assert_eq!(array(PETERSEN), json!({"b": [3, 2], "c": [1, 1]}));
    assert_eq!(array(&cycle(6)), json!({"b": [2, 1, 1], "c": [1, 1, 2]}));
    for other in ["Bg", "[[0,1,2,1],[1,0,1,2],[2,1,0,1],[1,2,1,0]]"] {
        assert_eq!(array(other), json!(null));
    }
}
