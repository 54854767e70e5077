//! The comments with which KONECT and SNAP describe a list of edges.

use crate::fault::{Result, fault};
use crate::text::lines::Remark;

/// What KONECT says that the third column is. A fourth is a time.
#[derive(Clone, Copy, PartialEq)]
pub enum Third {
    Weight,
    Multiplicity,
}

#[derive(Clone, Copy, Default)]
pub struct Header {
    pub directed: Option<bool>,
    pub is_bipartite: bool,
    /// Only KONECT has one.
    pub third: Option<Third>,
    pub counts: Option<Counts>,
}

#[derive(Clone, Copy)]
pub struct Counts {
    pub line: u64,
    pub edges: u64,
    /// Of each side. Unless the graph is bipartite, both are its order.
    pub vertices: [u64; 2],
}

const KONECT_WEIGHTS: [&str; 9] = [
    "unweighted",
    "positive",
    "posweighted",
    "signed",
    "multisigned",
    "weighted",
    "multiweighted",
    "multiposweighted",
    "dynamic",
];

fn words(comment: &Remark) -> Vec<&str> {
    let (mark, rest) = comment.text.split_at_checked(1).unwrap_or_default();
    std::iter::once(mark).chain(rest.split_whitespace()).collect()
}

impl Header {
    pub fn of(comments: &[Remark]) -> Result<Self> {
        let mut header = Self::default();
        for comment in comments {
            let counts = |edges: &str, left: &str, right: &str| {
                let vertices = [left.parse().ok()?, right.parse().ok()?];
                Some(Counts { line: comment.line, edges: edges.parse().ok()?, vertices })
            };
            match words(comment)[..] {
                ["%", "sym" | "asym" | "bip", "dynamic"] => {
                    let message = "in this KONECT network edges come and go, so it is no one graph";
                    return fault(comment.line, message);
                }
                ["%", kind @ ("sym" | "asym" | "bip"), weights]
                    if KONECT_WEIGHTS.contains(&weights) =>
                {
                    header.directed = Some(kind == "asym");
                    header.is_bipartite = kind == "bip";
                    let is_counted = matches!(weights, "unweighted" | "positive");
                    header.third =
                        Some(if is_counted { Third::Multiplicity } else { Third::Weight });
                }
                ["%", edges, left, right] if header.third.is_some() => {
                    header.counts = header.counts.or(counts(edges, left, right));
                }
                ["#", kind @ ("Directed" | "Undirected"), "graph" | "graph:", ..] => {
                    header.directed = Some(kind == "Directed");
                }
                ["#", "Nodes:", order, "Edges:", edges] => {
                    header.counts = counts(edges, order, order)
                }
                _ => (),
            }
        }
        Ok(header)
    }

    pub fn is_present(&self) -> bool {
        self.directed.is_some() || self.counts.is_some()
    }
}
