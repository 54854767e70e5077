//! The closure as a PNG: a colour for each class, and the vertices grouped by fibre.

use std::f64::consts::TAU;
use std::io::{self, Write};

use pwl::Closure;

/// Cells must be this many pixels wide to spare some for a line between fibres.
const RULED_CELL: usize = 6;
const RULE: [u8; 3] = [255; 3];

pub fn write(out: &mut dyn Write, closure: &Closure, size: usize) -> io::Result<()> {
    let (n, fibers, cells) = (closure.order(), closure.report().fibers, closure.colors());
    let mut vertices: Vec<_> = (0..n).collect();
    vertices.sort_by_key(|&v| cells[v * n + v]);
    let scale = size / n.max(1);
    let width = if scale == 0 { size } else { (scale * n).max(1) };

    // The vertex that each row and column of pixels shows, or `None` for a line.
    let rule = if scale >= RULED_CELL && fibers < n { (scale / 10).clamp(1, 4) } else { 0 };
    let fiber = |position: usize| cells[vertices[position] * (n + 1)];
    let shown = |pixel: usize| {
        let position = pixel * n / width;
        let ruled = rule > 0
            && position > 0
            && pixel % scale < rule
            && fiber(position - 1) != fiber(position);
        vertices.get(position).filter(|_| !ruled).copied()
    };
    let shown: Vec<_> = (0..width).map(shown).collect();

    let mut encoder = png::Encoder::new(out, width as u32, width as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header().map_err(unwrapped)?;
    let mut stream = writer.stream_writer().map_err(unwrapped)?;
    let mut row = Vec::new();
    for (y, &u) in shown.iter().enumerate() {
        if y == 0 || shown[y - 1] != u {
            let class = |&v: &Option<usize>| u.zip(v).map(|(u, v)| cells[u * n + v]);
            row.clear();
            row.extend(shown.iter().flat_map(|v| class(v).map_or(RULE, |c| color(c, fibers))));
        }
        stream.write_all(&row)?;
    }
    stream.finish().and_then(|()| writer.finish()).map_err(unwrapped)
}

fn unwrapped(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}

/// Diagonal classes are dark. Steps that are far from any simple fraction keep the hue and the
/// lightness of neighbouring numbers far apart, whatever the rank.
fn color(class: u32, fibers: usize) -> [u8; 3] {
    let spread = |step: f64| (f64::from(class) * step).fract();
    let (hue, shade, vivid) = (
        spread(0.618_033_988_749_895),
        spread(0.754_877_666_246_693),
        spread(0.569_840_290_998_053),
    );
    let (light, chroma) = match (class as usize) < fibers {
        true => (0.12 + 0.1 * shade, 0.08),
        false => (0.42 + 0.36 * shade, 0.14 + 0.14 * vivid),
    };
    [0.0, 1.0, 2.0].map(|third| {
        let level = light + chroma * (TAU * (hue + 0.95 + third / 3.0)).cos();
        (level.clamp(0.0, 0.98) * 255.0) as u8
    })
}
