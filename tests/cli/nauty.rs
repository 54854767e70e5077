//! nauty's formats, against nauty's own programs.

use std::collections::HashSet;

use crate::shell::Shell;

/// Both the fingerprint, which sees the values, and the closure, which sees the vertex order.
fn answers(shell: &Shell, options: &str) -> String {
    shell.out(&format!("pwl hash {options} | cut -d' ' -f1 && pwl closure {options}"))
}

#[test]
fn graphs_are_read_as_listg_reads_them() {
    let Some(shell) = Shell::with_nauty() else { return };
    // Orders on both sides of where sparse6 pads specially, and where the order takes more room.
    let orders = "2 3 4 7 8 9 15 16 17 28 32 62 63 64 65";
    let random = |options| format!("for n in {orders}; do genrang -q -S$n {options} $n 8; done");
    for script in [
        "for n in 1 2 3 4 5 6; do geng -q $n; done".into(),
        "for n in 1 2 3 4 5 6; do geng -q $n; done | copyg -qsh".into(),
        "geng -q 6 | copyg -qi".into(),
        "geng -q 4 | directg -q | copyg -qzh".into(),
        random("-g -P1/2"),
        random("-s -P1/20"),
        random("-s -P1/3 -l1"),
        random("-z -P1/3 -l1"),
    ] {
        shell.out(&format!("({script}) > graphs"));
        shell.out(r"listg -A -l0 graphs | sed 's/^Graph.*//' > matrices");
        let found = answers(&shell, "graphs");
        assert!(
            found.len() > 1000 && found == answers(&shell, "--from plain matrices"),
            "{script}"
        );
    }
}

#[test]
fn sparse6_keeps_loops_and_repeated_edges() {
    let Some(shell) = Shell::with_nauty() else { return };
    let script = "genrang -q -S1 -r4 -m4 -l2 8 50 | pwl info --json --classes";
    let mut colors = HashSet::new();
    for line in shell.out(script).lines() {
        let info: serde_json::Value = serde_json::from_str(line).unwrap();
        let mut degrees = 0;
        for class in info["classes"].as_array().unwrap() {
            let (color, is_loop) =
                (class["color"].as_u64().unwrap(), class["cell"][0] == class["cell"][1]);
            degrees += color * class["size"].as_u64().unwrap() * (1 + u64::from(is_loop));
            colors.insert((color, is_loop));
        }
        assert_eq!(degrees, 8 * 4);
    }
    assert!(colors.contains(&(2, false)) && colors.contains(&(1, true)));
}

#[test]
fn the_graphs_on_8_vertices_have_different_fingerprints_in_any_labelling() {
    let Some(shell) = Shell::with_nauty() else { return };
    let prints = shell.out("geng -q 8 | pwl hash -j 1 | cut -d' ' -f1");
    assert_eq!(prints.lines().collect::<HashSet<_>>().len(), 12346);
    assert!(prints == shell.out("geng -q 8 | ranlabg -q | pwl hash -j 5 | cut -d' ' -f1"));
}

#[test]
fn group_orders_are_nautys_for_all_graphs_on_8_vertices_and_all_digraphs_on_5() {
    let Some(shell) = Shell::with_nauty() else { return };
    for (script, count) in [("geng -q 8", 12346), ("geng -q 5 | directg -q", 9608)] {
        shell.out(&format!("{script} | ranlabg -q > graphs"));
        let expected =
            shell.out(r"pickg -V --a graphs 2>&1 >/dev/null | sed -n 's/.*groupsize=//p'");
        let found = shell.out("pwl info --json --automorphisms graphs");
        let found =
            found.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
        let found: Vec<_> =
            found.map(|info| info["group_order"].as_str().unwrap().to_owned()).collect();
        assert!(found.len() == count && found.iter().eq(expected.lines()), "{script}");
    }
}
