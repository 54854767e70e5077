//! `pwl draw`

use std::slice;

use super::Session;
use crate::arguments::Draw;
use crate::failure::Result;
use crate::source::Source;
use crate::{picture, rounding};

pub fn run(draw: &Draw, session: &mut Session) -> Result<bool> {
    if session.out.is_terminal {
        return Err("a PNG is of no use on a terminal: give --output FILE, or redirect it".into());
    }
    let tolerance = draw.stream.common.reading.tolerance;
    let source = Source::new(&draw.stream.files, &draw.stream.common.reading, session.memory);
    let mut subject = source.only()?;
    rounding::settle(slice::from_mut(&mut subject), tolerance, session.memory)?;
    let closure = super::closure_or_warning(&subject, &draw.variant, &session.options)
        .map_err(|failure| failure.at(&subject.place))?;
    picture::write(&mut session.out, &closure.picture(draw.size as usize)?)?;
    Ok(true)
}
