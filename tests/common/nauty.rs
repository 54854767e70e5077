//! Group orders from nauty's `dreadnaut`, which takes simple graphs with vertex colours.

use std::fmt::Write as _;
use std::io::Write as _;
use std::process::{Command, Stdio};

use super::naive::Matrix;

/// Each bit of a colour's number gets a copy of the vertices for tails, and one for heads.
fn encode(x: &Matrix, script: &mut String) {
    let (n, numbered) = (x.n, Matrix::numbered(x.n, |u, v| x.at(u, v)));
    let copies = 2 * (usize::BITS - numbered.rank().leading_zeros()) as usize;
    writeln!(script, "n={} g", n * (copies + 1)).unwrap();
    for (copy, u) in (1..=copies).flat_map(|copy| (0..n).map(move |u| (copy, u))) {
        write!(script, "{}: {u}", copy * n + u).unwrap();
        let has_bit = |&v: &usize| copy % 2 == 1 && numbered.at(u, v) >> (copy / 2) & 1 == 1;
        (0..n).filter(has_bit).for_each(|v| write!(script, " {}", (copy + 1) * n + v).unwrap());
        script.push('\n');
    }
    let cells =
        Vec::from_iter((0..=copies).map(|copy| format!("{}:{}", copy * n, copy * n + n - 1)));
    writeln!(script, ". f=[{}] x", cells.join("|")).unwrap();
}

/// `None`, and a word about it, if nauty is missing and this is not CI.
pub fn group_orders(graphs: &[Matrix]) -> Option<Vec<f64>> {
    let mut script = "At -a -m\n".to_owned();
    graphs.iter().for_each(|x| encode(x, &mut script));
    let started = Command::new("dreadnaut").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let Ok(mut child) = started else {
        assert!(std::env::var_os("CI").is_none(), "nauty's dreadnaut is missing");
        std::io::stderr().write_all(b"\nNOT TESTED: this needs nauty's dreadnaut\n").unwrap();
        return None;
    };
    let mut input = child.stdin.take().unwrap();
    let writer = std::thread::spawn(move || input.write_all(script.as_bytes()).unwrap());
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap();
    let orders = output.split("grpsize=").skip(1).map(|rest| rest.split(';').next()?.parse().ok());
    Some(orders.collect::<Option<Vec<f64>>>().filter(|found| found.len() == graphs.len()).unwrap())
}
