//! Colour values in a normal form: codes that two graphs share just when they share the values.

use std::borrow::Cow;

use crate::runtime::memory::{collect, with_capacity, zeroed};
use crate::runtime::{Run, no_scratch};
use crate::{Error, Graph, Layer, Result, coloring::gather};

pub struct Values<'a> {
    pub order: usize,
    /// The matrices in their order, and then the vertex layers in theirs, less trailing ones of 0s.
    pub layers: Vec<Coded<'a>>,
}

pub struct Coded<'a> {
    pub of_vertices: bool,
    pub codes: Cow<'a, [u32]>,
    /// The name of each code, sorted; empty if the codes are the values.
    pub legend: Vec<&'a [u8]>,
}

impl<'a> Values<'a> {
    pub fn of(run: Run, graph: Graph<'a>) -> Result<Self> {
        let mut layers = with_capacity(graph.layers.len())?;
        for of_vertices in [false, true] {
            for layer in graph.layers.iter().filter(|layer| layer.of_vertices == of_vertices) {
                layers.push(Coded::of(run, layer)?);
            }
        }
        while layers.last().is_some_and(Coded::colors_no_vertex) {
            layers.pop();
        }
        Ok(Self { order: graph.order(), layers })
    }

    /// The code of a cell in each layer. A vertex layer has 0 off the diagonal.
    #[inline(always)]
    pub fn at(&self, u: usize, v: usize) -> impl Iterator<Item = u32> {
        self.layers.iter().map(move |layer| match layer.of_vertices {
            false => layer.codes[u * self.order + v],
            true if u == v => layer.codes[u],
            true => 0,
        })
    }

    /// Whether equal codes mean equal values in the two graphs.
    pub fn codes_match(&self, other: &Values) -> bool {
        self.layers.len() == other.layers.len()
            && (self.layers.iter().zip(&other.layers))
                .all(|(a, b)| a.of_vertices == b.of_vertices && a.legend == b.legend)
    }

    pub fn overlay(&self, run: Run) -> Result<Cow<'_, [u32]>> {
        if let [Coded { of_vertices: false, codes, .. }] = &self.layers[..] {
            return Ok(Cow::Borrowed(codes));
        }
        let layers = collect(self.layers.iter().map(|layer| Layer {
            of_vertices: layer.of_vertices,
            colors: &layer.codes,
            names: None,
        }))?;
        Ok(Cow::Owned(Graph::new(self.order, &layers)?.overlay_in(run)?))
    }
}

impl<'a> Coded<'a> {
    fn colors_no_vertex(&self) -> bool {
        self.of_vertices && self.legend.is_empty() && self.codes.iter().all(|&code| code == 0)
    }

    fn of(run: Run, layer: &Layer<'a>) -> Result<Self> {
        let of_vertices = layer.of_vertices;
        let Some(names) = layer.names else {
            return Ok(Self {
                of_vertices,
                codes: Cow::Borrowed(layer.colors),
                legend: Vec::new(),
            });
        };
        let mut is_used = zeroed::<u8>(names.len())?;
        for (step, &color) in layer.colors.iter().enumerate() {
            run.tick_at(step)?;
            *is_used
                .get_mut(color as usize)
                .ok_or(Error::InvalidArgument("a colour has no name"))? = 1;
        }
        let mut used = collect((0..names.len()).filter(|&color| is_used[color] == 1))?;

        let (mut code_of, mut legend) = (zeroed::<u32>(names.len())?, Vec::new());
        if !used
            .iter()
            .all(|&color| decimal(names[color]).map(|value| code_of[color] = value).is_some())
        {
            sort_interruptibly(run, &mut used, &|&color| names[color])?;
            legend = with_capacity(used.len())?;
            for &color in &used {
                if legend.last() != Some(&names[color]) {
                    legend.push(names[color]);
                }
                code_of[color] = legend.len() as u32 - 1;
            }
        }

        const CHUNK: usize = 1 << 14;
        let mut codes = zeroed(layer.colors.len())?;
        run.for_each(
            codes.chunks_mut(CHUNK).zip(layer.colors.chunks(CHUNK)),
            CHUNK,
            no_scratch,
            |(), (codes, colors)| {
                gather(&code_of, colors, codes);
                Ok(())
            },
        )?;
        Ok(Self { of_vertices, codes: Cow::Owned(codes), legend })
    }
}

/// Halves a long list about its median first, so that no one step takes long.
fn sort_interruptibly<T, K: Ord>(run: Run, items: &mut [T], key: &impl Fn(&T) -> K) -> Result<()> {
    run.tick()?;
    if items.len() <= 1 << 16 {
        items.sort_unstable_by_key(key);
        return Ok(());
    }
    let (low, _, high) = items.select_nth_unstable_by_key(items.len() / 2, key);
    sort_interruptibly(run, low, key)?;
    sort_interruptibly(run, high, key)
}

/// The value of a name that is a 32-bit number in decimal, with no sign or leading zero.
fn decimal(name: &[u8]) -> Option<u32> {
    matches!(name, b"0" | [b'1'..=b'9', ..]).then(|| str::from_utf8(name).ok()?.parse().ok())?
}
