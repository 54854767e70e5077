//! The words and marks of DOT.

use crate::fault::Result;
use crate::text::scanner::Scanner;

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    /// Its text is in `Scanner::text`.
    Name,
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
    Link {
        directed: bool,
    },
    Mark(char),
    End,
}

const KEYWORDS: [(&str, Token); 6] = [
    ("strict", Token::Strict),
    ("graph", Token::Graph),
    ("digraph", Token::Digraph),
    ("subgraph", Token::Subgraph),
    ("node", Token::Node),
    ("edge", Token::Edge),
];

fn skip_comments(scanner: &mut Scanner) -> Result<Option<char>> {
    while scanner.skip("", "#")? == Some('/') {
        scanner.take()?;
        if scanner.eat('*')? {
            let mut starred = false;
            while let Some(c) = scanner.take()?.filter(|&c| !(starred && c == '/')) {
                starred = c == '*';
            }
        } else if scanner.peek()? == Some('/') {
            while scanner.take()?.is_some_and(|c| c != '\n') {}
        } else {
            return scanner.missing("a comment after `/`");
        }
    }
    scanner.peek()
}

pub fn next_token(scanner: &mut Scanner) -> Result<Token> {
    let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii();
    let Some(first) = skip_comments(scanner)? else { return Ok(Token::End) };
    scanner.take()?;
    scanner.text.clear();
    match first {
        '"' => return quoted(scanner).map(|()| Token::Name),
        '<' => return html(scanner).map(|()| Token::Name),
        _ => scanner.push(first)?,
    }
    if first == '-' && matches!(scanner.peek()?, Some('-' | '>')) {
        let directed = scanner.take()? == Some('>');
        scanner.push(if directed { '>' } else { '-' })?;
        return Ok(Token::Link { directed });
    }
    if first.is_ascii_digit() || "-.".contains(first) {
        scanner.push_while(|c| c.is_ascii_digit() || c == '.')?;
        // Graphviz would split `1e3` in two, which nobody means.
        if scanner.peek()?.is_some_and(is_letter) || !scanner.text.contains(char::is_numeric) {
            scanner.push_while(is_letter)?;
            return scanner.unexpected("a number, or quotes round a name that starts like one");
        }
        return Ok(Token::Name);
    }
    if !is_letter(first) {
        return Ok(Token::Mark(first));
    }
    scanner.push_while(is_letter)?;
    let keyword = KEYWORDS.iter().find(|(name, _)| scanner.text.eq_ignore_ascii_case(name));
    Ok(keyword.map_or(Token::Name, |&(_, token)| token))
}

/// After the opening quote. `"a" + "b"` is one string.
fn quoted(scanner: &mut Scanner) -> Result<()> {
    loop {
        scanner.push_while(|c| c != '"' && c != '\\')?;
        match scanner.take()? {
            None => return scanner.lines.truncated("a closing quote"),
            Some('\\') if scanner.eat('"')? => scanner.push('"')?,
            Some('\\') if scanner.eat('\\')? => {
                scanner.push('\\').and_then(|()| scanner.push('\\'))?
            }
            Some('\\') => scanner.push('\\')?,
            _ if skip_comments(scanner)? != Some('+') => return Ok(()),
            _ => {
                scanner.take()?;
                skip_comments(scanner)?;
                if !scanner.eat('"')? {
                    return scanner.missing("a string after `+`");
                }
            }
        }
    }
}

/// After the opening `<`.
fn html(scanner: &mut Scanner) -> Result<()> {
    let mut depth = 1_usize;
    while let Some(c) = scanner.take()? {
        depth = depth + usize::from(c == '<') - usize::from(c == '>');
        if depth == 0 {
            return Ok(());
        }
        scanner.push(c)?;
    }
    scanner.lines.truncated("a closing `>`")
}
