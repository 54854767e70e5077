//! GAP's printed list of lists. JSON and Python print theirs alike.

use std::io::{self, Write};

use crate::fault::{Place, Result, Unplaced, excerpt, fault};
use crate::formats::table;
use crate::graph::colors::{Colors, checked_order};
use crate::graph::input::{Input, Vertices};
use crate::settings::Settings;
use crate::text::digits::RowWriter;
use crate::text::lines::{Line, Lines};
use crate::text::number::{self, Value, bounded};

/// The text after `name :=` or `return`, if it starts so.
fn after_prefix(text: &str) -> &str {
    let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_> ".contains(c));
    let assigned = text.split_once('=').filter(|(name, _)| is_name(name.trim_end_matches(':')));
    assigned.map(|(_, rest)| rest).or(text.strip_prefix("return")).unwrap_or(text).trim_start()
}

pub fn opens(text: &str) -> bool {
    let Some(rest) = after_prefix(text).strip_prefix('[') else { return false };
    // Sage and numpy print their rows without commas, and those are plain matrices.
    let spaced = || rest.trim_start_matches(['[', ' ']).split(']').next().unwrap_or("").trim();
    let rest = rest.trim_start();
    rest.is_empty()
        || rest.starts_with([']', '#'])
        || (rest.starts_with('[') && (spaced().contains([',', '"']) || spaced().contains("..")))
        || (rest.starts_with('[') && !spaced().contains(' '))
}

#[derive(PartialEq)]
enum Token {
    Open,
    Close,
    Comma,
    Dots,
    /// Its text is in `Scanner::text`, as is a string's name.
    Number,
    String,
}

/// The place in the text, which is kept between matrices since two may share a line.
#[derive(Default)]
pub struct Cursor {
    piece: Option<Line>,
    position: usize,
}

struct Scanner<'s, 'a> {
    lines: &'s mut Lines<'a>,
    cursor: &'s mut Cursor,
    line: u64,
    text: String,
}

impl Scanner<'_, '_> {
    fn rest(&self) -> &str {
        self.cursor.piece.as_ref().map_or("", |piece| &piece.raw[self.cursor.position..])
    }

    /// The next character, with a newline after each line unless GAP broke it with a backslash.
    fn peek(&mut self) -> Result<Option<char>> {
        loop {
            if let Some(character) = self.rest().chars().next() {
                return Ok(Some(character));
            }
            *self.cursor = Cursor { piece: self.lines.next_piece()?, position: 0 };
            let Some(piece) = &mut self.cursor.piece else { return Ok(None) };
            self.line = piece.number;
            if piece.raw == "\\" {
                return fault(self.line, "a line holds only a backslash");
            } else if !piece.continues && piece.raw.ends_with('\\') {
                piece.raw.pop();
            } else if !piece.continues {
                piece.raw.push('\n');
            }
        }
    }

    fn take(&mut self) -> Result<Option<char>> {
        let character = self.peek()?;
        self.cursor.position += character.map_or(0, char::len_utf8);
        Ok(character)
    }

    /// Skips white space, comments and the characters in `also`.
    fn skip(&mut self, also: &str) -> Result<Option<char>> {
        let mut comment = false;
        for _ in 0..crate::limits::FILLER_BYTES {
            match self.peek()? {
                Some(c) if comment || c == '#' => comment = c != '\n',
                Some(c) if c.is_whitespace() || also.contains(c) => (),
                other => return Ok(other),
            }
            self.take()?;
        }
        crate::text::lines::too_much_filler(self.line)
    }

    fn token(&mut self) -> Result<Token> {
        let Some(first) = self.skip("")? else { return self.lines.truncated("a closing `]`") };
        self.text.clear();
        self.text.push(first);
        self.take()?;
        Ok(match first {
            '[' => Token::Open,
            ']' => Token::Close,
            ',' => Token::Comma,
            '"' => self.string()?,
            '.' if self.peek()? == Some('.') => self.take().map(|_| Token::Dots)?,
            _ => {
                let inner = |c: &char| !c.is_whitespace() && !"[],#".contains(*c);
                while let Some(c) = self.peek()?.filter(inner) {
                    if self.rest().starts_with("..") {
                        break;
                    }
                    self.text.push(c);
                    self.take()?;
                    bounded(&self.text).at(self.line)?;
                }
                Token::Number
            }
        })
    }

    fn string(&mut self) -> Result<Token> {
        loop {
            bounded(&self.text).at(self.line)?;
            match self.take()? {
                None | Some('\n') => return fault(self.line, "truncated within a string"),
                Some('\\') => match self.take()? {
                    Some('\\') => self.text.push_str("\\\\"),
                    Some('n') => self.text.push('\n'),
                    Some('t') => self.text.push('\t'),
                    Some(quote @ ('"' | '\'')) => self.text.push(quote),
                    _ => return fault(self.line, "a string has an escape that is not supported"),
                },
                Some(character) => {
                    self.text.push(character);
                    if character == '"' {
                        return Ok(Token::String);
                    }
                }
            }
        }
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        fault(self.line, format!("expected {wanted}, found {}", excerpt(&self.text)))
    }

    /// Reads a row after its `[`, and hands each entry to `enter`.
    fn row(&mut self, mut enter: impl FnMut(Entry) -> Unplaced<()>) -> Result<()> {
        let mut start = Vec::new();
        loop {
            match self.token()? {
                Token::Close => return Ok(()),
                Token::Number => enter(Entry::Number(&self.text)).at(self.line)?,
                Token::String => enter(Entry::String(&self.text)).at(self.line)?,
                Token::Open => return fault(self.line, "brackets are nested more than two deep"),
                Token::Comma => return fault(self.line, "the row has a hole"),
                Token::Dots => return self.unexpected("an entry"),
            }
            if start.len() < 3 {
                start.push(self.text.parse::<i64>().ok().map(i128::from));
            }
            match self.token()? {
                Token::Comma => (),
                Token::Close => return Ok(()),
                Token::Dots => return self.range(&start, enter),
                _ => return self.unexpected("`,` or `]`"),
            }
        }
    }

    /// Reads the end of `[a .. z]` or `[a, b .. z]`, as GAP prints some rows.
    fn range(
        &mut self,
        start: &[Option<i128>],
        mut enter: impl FnMut(Entry) -> Unplaced<()>,
    ) -> Result<()> {
        self.token()?;
        let (from, step, last) = match (start, self.text.parse::<i64>().map(i128::from)) {
            (&[Some(a)], Ok(last)) => (a, 1, last),
            (&[Some(a), Some(b)], Ok(last)) if a != b => (b, b - a, last),
            _ => return fault(self.line, "the range is invalid"),
        };
        let steps = (last - from) / step;
        if steps < 0 || from + steps * step != last || self.token()? != Token::Close {
            return fault(self.line, "the range is invalid");
        }
        (1..=steps)
            .try_for_each(|i| enter(Entry::Number(&(from + i * step).to_string())))
            .at(self.line)
    }
}

enum Entry<'t> {
    Number(&'t str),
    String(&'t str),
}

impl Entry<'_> {
    fn value(&self) -> Unplaced<Value> {
        match *self {
            Self::Number(text) => number::parse(text),
            Self::String(name) => Ok(Value::Named(name.into())),
        }
    }
}

pub fn read(lines: &mut Lines, settings: &Settings, cursor: &mut Cursor) -> Result<Option<Input>> {
    let line = cursor.piece.as_ref().map_or(1, |piece| piece.number);
    let mut scanner = Scanner { lines, cursor, line, text: String::new() };
    if scanner.skip(";")?.is_none() {
        return Ok(None);
    }
    if !scanner.rest().starts_with('[') {
        scanner.cursor.position += scanner.rest().len() - after_prefix(scanner.rest()).len();
    }
    if scanner.token()? != Token::Open {
        return scanner.unexpected("`[`");
    }
    let start = scanner.line;
    let (mut matrix, mut n, mut rows) = (Colors::default(), 0, 0);
    loop {
        match scanner.token()? {
            Token::Close => break,
            Token::Open if rows == 0 => (matrix, n) = first_row(&mut scanner, settings)?,
            Token::Open if rows >= n => return fault(scanner.line, table::too_many_rows(n)),
            Token::Open => later_row(&mut scanner, &mut matrix, rows, n)?,
            _ => return scanner.unexpected("a row in brackets"),
        }
        rows += 1;
        match scanner.token()? {
            Token::Comma => (),
            Token::Close => break,
            _ => return scanner.unexpected("`,` or `]`"),
        }
    }
    if rows != n {
        return fault(scanner.line, format!("the matrix is not square: {rows} by {n}"));
    }
    Ok(Some(Input::matrix(start, n, matrix, Vertices::From(1))))
}

fn first_row(scanner: &mut Scanner, settings: &Settings) -> Result<(Colors, usize)> {
    let mut values = Vec::new();
    scanner.row(|entry| {
        values.push(entry.value()?);
        checked_order(values.len() as u64).map(drop)
    })?;
    let n = values.len();
    let mut matrix = Colors::zeros(n * n, settings.memory).at(scanner.line)?;
    for (cell, value) in values.into_iter().enumerate() {
        matrix.cells[cell] = matrix.color_of_value(value).at(scanner.line)?;
    }
    Ok((matrix, n))
}

fn later_row(scanner: &mut Scanner, matrix: &mut Colors, row: usize, n: usize) -> Result<()> {
    let mut count = 0;
    scanner.row(|entry| {
        if count == n {
            return Err(format!("ragged: the row has more than {n} entries"));
        }
        matrix.cells[row * n + count] = match entry {
            Entry::Number(text) => matrix.color_of(text)?,
            Entry::String(_) => matrix.color_of_value(entry.value()?)?,
        };
        count += 1;
        Ok(())
    })?;
    if count == n { Ok(()) } else { fault(scanner.line, table::ragged(count, n)) }
}

/// Classes count from 1, as in GAP.
pub fn write(out: &mut dyn Write, order: usize, cells: &[u32]) -> io::Result<()> {
    if order == 0 {
        return out.write_all(b"[ ]\n");
    }
    let mut writer = RowWriter::default();
    for (u, row) in cells.chunks(order).enumerate() {
        out.write_all(if u == 0 { b"[ [ " } else { b"  [ " })?;
        writer.write(out, row.iter().map(|class| class + 1), ", ")?;
        out.write_all(if u + 1 == order { b" ] ]\n" } else { b" ],\n" })?;
    }
    Ok(())
}
