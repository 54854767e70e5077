//! Runs every `console` block of the README and docs/. In an expected line, `...` is any text.

use std::fs;
use std::path::Path;

use crate::shell::Shell;

fn matches(expected: &str, found: &str) -> bool {
    let Some((start, rest)) = expected.split_once("...") else { return expected == found };
    found.strip_prefix(start).is_some_and(|found| {
        (0..=found.len()).any(|at| found.get(at..).is_some_and(|end| matches(rest, end)))
    })
}

#[test]
fn every_console_example_prints_what_it_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let is_page =
        |path: &std::path::PathBuf| path.exists() && path.extension() == Some("md".as_ref());
    let mut blocks = 0;
    for page in pages.chain([root.join("README.md")]).filter(is_page) {
        // The blocks of one page share a folder.
        let Some(shell) = Shell::with_nauty() else { return };
        for rest in fs::read_to_string(&page).unwrap().split("```console\n").skip(1) {
            let lines = rest.lines().take_while(|line| *line != "```");
            let (commands, expected): (Vec<_>, Vec<_>) =
                lines.partition(|line| line.starts_with("$ "));
            let script: String = commands.iter().map(|line| format!("{}\n", &line[2..])).collect();
            let out = shell.run(&format!("exec 2>&1\n{script}")).out;
            let same = out.lines().count() == expected.len()
                && expected
                    .iter()
                    .zip(out.lines())
                    .all(|(expected, found)| matches(expected, found));
            assert!(same, "{}:\n{script}printed\n{out}", page.display());
            blocks += 1;
        }
    }
    assert!(blocks > 0);
}
