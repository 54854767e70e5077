//! How answers spell vertices, colours and bounds, for people or as JSON.

use std::fmt::{self, Display};

use pwl::Report;
use pwl_formats::Vertices;

use crate::subject::Subject;

/// Text that is written only when it is displayed, with no buffer in between.
pub fn from_fn(write: impl Fn(&mut fmt::Formatter) -> fmt::Result) -> impl Display {
    struct Lazy<F>(F);
    impl<F: Fn(&mut fmt::Formatter) -> fmt::Result> Display for Lazy<F> {
        fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
            self.0(f)
        }
    }
    Lazy(write)
}

pub fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// The items with `separator` between them.
pub fn joined<I>(items: I, separator: &str) -> impl Display
where
    I: Iterator<Item: Display> + Clone,
{
    from_fn(move |f| {
        let gap = |index| if index == 0 { "" } else { separator };
        items.clone().enumerate().try_for_each(|(index, item)| write!(f, "{}{item}", gap(index)))
    })
}

/// Speaks of a graph in its file's own terms.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub subject: &'a Subject,
    pub json: bool,
    /// The vertices are the pairs of the subject's.
    pub pairs: bool,
}

impl<'a> Words<'a> {
    pub fn new(subject: &'a Subject, json: bool) -> Self {
        Self { subject, json, pairs: false }
    }

    fn pair(self, f: &mut fmt::Formatter, u: impl Display, v: impl Display) -> fmt::Result {
        if self.json { write!(f, "[{u},{v}]") } else { write!(f, "({u},{v})") }
    }

    fn own_vertex(self, v: usize) -> impl Display {
        from_fn(move |f| match &self.subject.vertices {
            Vertices::From(first) => write!(f, "{}", first + v),
            Vertices::Labelled(labels) => {
                let plain = !self.json && labels[v].chars().all(char::is_alphanumeric);
                if plain { f.write_str(&labels[v]) } else { quoted(&labels[v]).fmt(f) }
            }
        })
    }

    pub fn vertex(self, v: usize) -> impl Display {
        let n = self.subject.order;
        from_fn(move |f| {
            if self.pairs {
                self.pair(f, self.own_vertex(v / n), self.own_vertex(v % n))
            } else {
                self.own_vertex(v).fmt(f)
            }
        })
    }

    pub fn cell(self, (u, v): (usize, usize)) -> impl Display {
        from_fn(move |f| self.pair(f, self.vertex(u), self.vertex(v)))
    }

    /// The input's colour at a cell; a list if several colourings have one there.
    pub fn color(self, cell: (usize, usize)) -> String {
        let mut values = self.subject.values(cell);
        // A number that JSON cannot spell, such as 1/3, becomes a string.
        let is_json = |value: &str| serde_json::from_str::<serde_json::Value>(value).is_ok();
        for value in values.iter_mut().filter(|value| self.json && !is_json(value)) {
            *value = quoted(value.trim_matches('"'));
        }
        if values.len() == 1 { values.concat() } else { format!("[{}]", values.join(",")) }
    }
}

/// How far to trust an answer: the closing keys of a JSON object.
pub fn json_trust(report: &Report) -> impl Display {
    from_fn(move |f| {
        if report.is_certain() {
            f.write_str(r#""certain":true,"error_bits":null"#)?;
        } else {
            write!(f, r#""certain":false,"error_bits":{}"#, bits(report))?;
        }
        write!(f, r#","seed":{}"#, report.seed)
    })
}

pub fn trust(report: &Report) -> impl Display {
    from_fn(move |f| match report.is_certain() {
        true => f.write_str("certain"),
        false => write!(f, "wrong with probability at most 2^-{}", bits(report)),
    })
}

/// Rounded down, so that the bound stays true.
fn bits(report: &Report) -> u64 {
    report.error_bits as u64
}
