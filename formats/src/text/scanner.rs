//! The text character by character, for the formats in which a line's end means little.

use crate::fault::{Result, excerpt, fault};
use crate::limits;
use crate::text::lines::{Line, Lines, too_much_filler};

/// The place in the text, which is kept between graphs since two may share a line.
#[derive(Default)]
pub struct Cursor {
    piece: Option<Line>,
    position: usize,
}

impl Cursor {
    pub fn rest(&self) -> &str {
        self.piece.as_ref().map_or("", |piece| &piece.raw[self.position..])
    }

    /// Whether the next graph can only start on another line.
    pub fn is_spent(&self) -> bool {
        let rest = self.rest().trim_start_matches(|c: char| c == ';' || c.is_whitespace());
        let continues = self.piece.as_ref().is_some_and(|piece| piece.continues);
        !continues && (rest.is_empty() || rest.starts_with('#'))
    }
}

pub struct Scanner<'s, 'a> {
    pub lines: &'s mut Lines<'a>,
    cursor: &'s mut Cursor,
    pub line: u64,
    /// The latest token.
    pub text: String,
}

impl<'s, 'a> Scanner<'s, 'a> {
    pub fn new(lines: &'s mut Lines<'a>, cursor: &'s mut Cursor) -> Self {
        let line = cursor.piece.as_ref().map_or(1, |piece| piece.number);
        Self { lines, cursor, line, text: String::new() }
    }

    /// What is at hand of the current line.
    pub fn rest(&self) -> &str {
        self.cursor.rest()
    }

    pub fn advance(&mut self, bytes: usize) {
        self.cursor.position += bytes;
    }

    /// The next character, with a newline after each line unless a backslash continues it.
    pub fn peek(&mut self) -> Result<Option<char>> {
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

    pub fn take(&mut self) -> Result<Option<char>> {
        let character = self.peek()?;
        self.advance(character.map_or(0, char::len_utf8));
        Ok(character)
    }

    /// Takes the next character if it is this one.
    pub fn eat(&mut self, wanted: char) -> Result<bool> {
        let found = self.peek()? == Some(wanted);
        self.advance(if found { wanted.len_utf8() } else { 0 });
        Ok(found)
    }

    /// Skips white space, the characters in `also`, and from one of `comments` to the line's end.
    pub fn skip(&mut self, also: &str, comments: &str) -> Result<Option<char>> {
        let mut in_comment = false;
        for _ in 0..limits::FILLER_BYTES {
            match self.peek()? {
                Some(c) if in_comment || comments.contains(c) => in_comment = c != '\n',
                Some(c) if c.is_whitespace() || also.contains(c) => (),
                other => return Ok(other),
            }
            self.take()?;
        }
        too_much_filler(self.line)
    }

    /// Adds to the token.
    pub fn push(&mut self, character: char) -> Result<()> {
        self.text.push(character);
        if self.text.len() <= limits::LINE_BYTES {
            return Ok(());
        }
        let (start, limit) = (excerpt(&self.text), limits::LINE_BYTES >> 20);
        fault(self.line, format!("{start} is longer than the limit of {limit} MiB"))
    }

    /// Adds the next characters to the token, as long as they `belong`.
    pub fn push_while(&mut self, belong: impl Fn(char) -> bool) -> Result<()> {
        while let Some(character) = self.peek()?.filter(|&c| belong(c)) {
            self.advance(character.len_utf8());
            self.push(character)?;
        }
        Ok(())
    }

    /// Adds all up to `quote` to the token, and takes that too.
    pub fn push_quoted(&mut self, quote: char) -> Result<()> {
        self.push_while(|c| c != quote)?;
        if self.eat(quote)? { Ok(()) } else { self.lines.truncated("a closing quote") }
    }

    /// Refuses the latest token.
    pub fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        fault(self.line, format!("expected {wanted}, found {}", excerpt(&self.text)))
    }

    /// Refuses what comes next.
    pub fn missing<T>(&mut self, wanted: &str) -> Result<T> {
        if self.peek()?.is_none() {
            return self.lines.truncated(wanted);
        }
        fault(self.line, format!("expected {wanted}, found {}", excerpt(self.rest().trim_end())))
    }
}

pub fn too_deep<T>(line: u64) -> Result<T> {
    fault(line, format!("nested more deeply than the limit of {}", limits::NESTING))
}
