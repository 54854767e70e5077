//! Why a line is not a graph.

use core::fmt;

use crate::limits;

/// Why a line is not a graph. It owns no memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Damage {
    /// This byte is not one of `?` to `~`.
    Character(u8),
    /// The line ends before the number of vertices.
    NoOrder,
    /// The line claims this many vertices.
    TooLarge(u64),
    /// The line is too short for this many vertices.
    Truncated(usize),
    /// The line is too long for this many vertices.
    TooLong(usize),
    /// The bits after the last pair are not zero.
    Padding,
    /// The line ends within an edge.
    PartOfEdge,
    /// An edge has this vertex, which the graph has not.
    OutOfRange(usize),
    /// Too many edges repeat an earlier one.
    Repeats,
    /// An incremental line has no graph to change.
    NoBase,
    /// The caller's matrix has the wrong number of cells.
    Room,
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Character(byte) => write!(f, "invalid character `{}`", byte.escape_ascii()),
            Self::NoOrder => f.write_str("truncated: the line ends before the number of vertices"),
            Self::TooLarge(n) => {
                write!(f, "too large: at least {n} vertices, where the limit is {}", limits::ORDER)
            }
            Self::Truncated(n) => write!(f, "truncated: the line is too short for {n} vertices"),
            Self::TooLong(n) => write!(f, "the line is too long for {n} vertices"),
            Self::Padding => f.write_str("the last character is corrupt"),
            Self::PartOfEdge => f.write_str("truncated within an edge"),
            Self::OutOfRange(v) => write!(f, "vertex {v} is out of range"),
            Self::Repeats => {
                write!(f, "more repeated edges than the limit of {}", limits::REPEATED_EDGES)
            }
            Self::NoBase => f.write_str(
                "incremental sparse6 must follow an undirected graph without repeated edges",
            ),
            Self::Room => f.write_str("the matrix does not have the graph's order"),
        }
    }
}

impl core::error::Error for Damage {}
