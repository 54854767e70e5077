//! Long answers, for people or as JSON.

use std::fmt;
use std::io::Write;

use crate::failure::Result;

/// An answer with many items: an array under a key, or indented lines.
pub struct List<'a> {
    out: &'a mut dyn Write,
    json: bool,
    is_empty: bool,
}

impl<'a> List<'a> {
    pub fn open(out: &'a mut dyn Write, key: &str, json: bool) -> Result<Self> {
        if json {
            write!(out, r#","{key}":["#)?;
        }
        Ok(Self { out, json, is_empty: true })
    }

    pub fn item(&mut self, item: impl fmt::Display) -> Result<()> {
        let before = match (self.json, std::mem::take(&mut self.is_empty)) {
            (true, true) => "",
            (true, false) => ",",
            (false, _) => "\n  ",
        };
        Ok(write!(self.out, "{before}{item}")?)
    }

    pub fn close(self) -> Result<()> {
        Ok(self.out.write_all(if self.json { b"]" } else { b"" })?)
    }
}
