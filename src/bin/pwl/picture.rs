//! The library's picture of a closure, as a PNG.

use std::io::{self, Write};

use pwl::Picture;

pub fn write(out: &mut dyn Write, picture: &Picture) -> io::Result<()> {
    let width = picture.width();
    let mut encoder = png::Encoder::new(out, width as u32, width as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header().map_err(unwrapped)?;
    let mut stream = writer.stream_writer().map_err(unwrapped)?;
    let mut row = vec![[0; 3]; width];
    for y in 0..width {
        picture.write_row(y, &mut row);
        stream.write_all(row.as_flattened())?;
    }
    stream.finish().and_then(|()| writer.finish()).map_err(unwrapped)
}

fn unwrapped(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}
