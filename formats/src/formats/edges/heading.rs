//! The line that names the columns of an edge list.

use crate::formats::table::is_corner;

const ENDS: [[&str; 2]; 5] =
    [["source", "target"], ["from", "to"], ["src", "dst"], ["node1", "node2"], ["tail", "head"]];
const WEIGHTS: [&str; 4] = ["weight", "value", "color", "colour"];

/// Where a heading puts the two vertices and the weight.
pub struct Heading {
    pub ends: [usize; 2],
    pub weight: Option<usize>,
    pub direction: Option<usize>,
    pub width: usize,
}

impl Heading {
    /// The heading in `rows[index]`, if it is one.
    pub fn of(rows: &[Vec<&str>], index: usize) -> Option<Self> {
        let row = &rows[index];
        let find = |name: &str| row.iter().position(|field| field.eq_ignore_ascii_case(name));
        let ends = ENDS.iter().find_map(|[u, v]| Some([find(u)?, find(v)?]))?;
        let states_direction = |&column: &usize| {
            let mut below = rows[index + 1..].iter().filter_map(|below| below.get(column));
            let is_type = |field: &&str| {
                ["directed", "undirected"].iter().any(|word| field.eq_ignore_ascii_case(word))
            };
            row[column].eq_ignore_ascii_case("directed") || below.any(is_type)
        };
        let direction =
            (0..row.len()).filter(|column| !ends.contains(column)).find(states_direction);
        // A third column under another name is a weight, unless it stands first or counts the rows.
        let third = (row.len() == 3 && direction.is_none()).then(|| 3 - ends[0] - ends[1]);
        let third = third.filter(|&column| column > 0 && !is_index(row[column]));
        let weight = WEIGHTS.into_iter().find_map(find).or(third);
        // A title, or the column labels of a matrix, may have such words too.
        let row_labels = rows[index + 1..].iter().map(|below| below.first());
        let labels_matrix =
            is_corner(row[0]) && row_labels.take(row.len() - 1).eq(row[1..].iter().map(Some));
        let fits = (row.len() <= 3 || weight.is_some() || direction.is_some()) && !labels_matrix;
        fits.then_some(Self { ends, weight, direction, width: row.len() })
    }

    /// Whether a column is left unread, other than the row numbers that R and pandas write first.
    pub fn ignores_data(&self, row: &[&str]) -> bool {
        self.width
            > 2 + self.weight.iter().chain(&self.direction).count() + usize::from(row[0].is_empty())
    }
}

fn is_index(name: &str) -> bool {
    ["", "id", "index", "key"].iter().any(|index| name.eq_ignore_ascii_case(index))
}

/// Whether an entry of Gephi's `Type` column, or of one called `directed`, says that the edge is an arc.
pub fn is_directed(field: &str) -> Option<bool> {
    match &*field.to_ascii_lowercase() {
        "directed" | "true" | "yes" | "1" => Some(true),
        "undirected" | "false" | "no" | "0" => Some(false),
        _ => None,
    }
}
