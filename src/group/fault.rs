//! How a group can fail to fit its input.

use std::fmt;

/// What is wrong with a group, or with the rows that came with it. All numbers count from 0.
///
/// In the text, each number that names a vertex or a generator follows that word, so that a front
/// end can put its user's own name there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum GroupFault {
    /// The image of `vertex` is no vertex, or is that of an earlier one.
    NotAPermutation { generator: usize, vertex: usize },
    /// The cell and its image differ in colour. If it is diagonal, vertex colours may be the cause.
    MovedCell { generator: usize, cell: (usize, usize) },
    /// No row was given for the orbit of `vertex`.
    MissingOrbit { vertex: usize },
    /// Rows were given for two vertices of one orbit.
    RepeatedOrbit { vertices: [usize; 2] },
    /// An element that fixes `row` takes one of the `columns` to the other, which differs in colour.
    MovedRow { row: usize, columns: [usize; 2] },
}

impl fmt::Display for GroupFault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::NotAPermutation { generator, vertex } => write!(
                f,
                "generator {generator} is not a permutation: the image of vertex {vertex} is out \
                 of range or repeated"
            ),
            Self::MovedCell { generator, cell: (u, v) } if u == v => write!(
                f,
                "generator {generator} does not preserve the graph: it changes the colour of \
                 vertex {u}"
            ),
            Self::MovedCell { generator, cell: (u, v) } => write!(
                f,
                "generator {generator} does not preserve the graph: it changes the colour of the \
                 cell from vertex {u} to vertex {v}"
            ),
            Self::MissingOrbit { vertex } => {
                write!(f, "no row is given for the orbit of vertex {vertex}")
            }
            Self::RepeatedOrbit { vertices: [u, v] } => {
                write!(f, "vertex {u} and vertex {v} both have a row, but lie in one orbit")
            }
            Self::MovedRow { row, columns: [v, w] } => write!(
                f,
                "the row of vertex {row} is not preserved by its stabilizer, which takes vertex \
                 {v} to vertex {w}, of another colour"
            ),
        }
    }
}

impl From<GroupFault> for crate::Error {
    fn from(fault: GroupFault) -> Self {
        Self::Group(fault)
    }
}
