//! Graphviz's DOT: `digraph { a -> b -> { c d } [weight=2] }`.

mod tokens;

use std::collections::HashMap;

use indexmap::IndexSet;

use crate::fault::{Place, Result, fault};
use crate::formats::mark::{Above, Mark, Opening};
use crate::graph::colors::out_of_memory;
use crate::graph::input::Input;
use crate::graph::network::{Link, Network, Weight};
use crate::limits;
use crate::settings::Settings;
use crate::text::lines::{Line, Lines};
use crate::text::number::bounded;
use crate::text::scanner::{Cursor, Scanner, too_deep};
use tokens::{Token, next_token};

pub const MARK: Mark = Mark { opens, above };

fn opens(text: &str) -> Opening {
    let comment = text.strip_prefix("/*").and_then(|rest| rest.split_once("*/"));
    let text = comment.map_or(text, |(_, rest)| rest);
    let (head, body) =
        text.split_once('{').map_or((text, None), |(a, b)| (a, Some(b.trim_start())));
    let mut words = head.split(|c: char| c.is_whitespace() || c == '"').filter(|w| !w.is_empty());
    let kind = words.find(|word| !word.eq_ignore_ascii_case("strict")).unwrap_or("");
    let is_head = ["graph", "digraph"].iter().any(|name| kind.eq_ignore_ascii_case(name))
        && (words.count() <= 1 || head.trim_end().ends_with('"'));
    match body {
        _ if !is_head => Opening::No,
        None | Some("") => Opening::Perhaps,
        // Under a title such as `Graph 1`, these are Mathematica's braces.
        Some(body) => (!body.strip_prefix('{').is_some_and(is_row_of_numbers)).into(),
    }
}

fn is_row_of_numbers(text: &str) -> bool {
    let row = text.split('}').next().unwrap_or(text);
    row.contains(',') && !row.contains(char::is_alphabetic)
}

fn above(line: &Line) -> Above {
    match line.text() {
        text if text.contains('{') => Above::Data,
        text if text.starts_with("/*") || text.starts_with('*') => Above::Comment,
        _ => Above::title_if_worded(line),
    }
}

/// A graph or a subgraph.
#[derive(Clone, Default)]
struct Scope {
    members: IndexSet<usize>,
    /// Set by `edge [weight=...]`.
    weight: Option<Weight>,
}

struct Parser<'s, 'a> {
    scanner: Scanner<'s, 'a>,
    token: Token,
    network: Network,
    directed: bool,
    /// In a strict graph, the position of each link.
    strict: Option<HashMap<(usize, usize), usize>>,
    /// The named subgraphs, with the weight that each has set.
    subgraphs: HashMap<String, Option<Weight>>,
    /// The weights of the scopes that are open.
    inherited: Vec<Option<Weight>>,
}

pub fn read(lines: &mut Lines, settings: &Settings, cursor: &mut Cursor) -> Result<Option<Input>> {
    let mut scanner = Scanner::new(lines, cursor);
    scanner.skip(";", "#")?;
    let token = next_token(&mut scanner)?;
    if token == Token::End {
        return Ok(None);
    }
    let network = Network::new(scanner.line, settings);
    let (subgraphs, inherited) = Default::default();
    let mut parser =
        Parser { scanner, token, network, directed: false, strict: None, subgraphs, inherited };
    parser.graph()?;
    parser.network.finish(parser.directed, parser.scanner.lines).map(Some)
}

impl Parser<'_, '_> {
    fn advance(&mut self) -> Result<()> {
        self.token = next_token(&mut self.scanner)?;
        Ok(())
    }

    fn eat(&mut self, token: Token) -> Result<bool> {
        if self.token == token { self.advance().map(|()| true) } else { Ok(false) }
    }

    fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        match self.token {
            Token::End => self.scanner.lines.truncated("a closing `}`"),
            _ => self.scanner.unexpected(wanted),
        }
    }

    fn name(&mut self) -> Result<String> {
        if self.token != Token::Name {
            return self.unexpected("a name");
        }
        let name = std::mem::take(&mut self.scanner.text);
        self.advance().map(|()| name)
    }

    fn graph(&mut self) -> Result<()> {
        self.strict = self.eat(Token::Strict)?.then(HashMap::new);
        self.directed = self.token == Token::Digraph;
        if !(self.eat(Token::Graph)? || self.eat(Token::Digraph)?) {
            return self.unexpected("`graph` or `digraph`");
        }
        self.eat(Token::Name)?;
        self.body(&mut Scope::default())
    }

    /// It stops at the closing brace, since what follows the graph's own may be anything.
    fn body(&mut self, scope: &mut Scope) -> Result<()> {
        if !self.eat(Token::Mark('{'))? {
            return self.unexpected("`{`");
        }
        while self.token != Token::Mark('}') {
            if !self.eat(Token::Mark(';'))? {
                self.statement(scope)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, scope: &mut Scope) -> Result<()> {
        let line = self.scanner.line;
        let first = match self.token {
            kind @ (Token::Graph | Token::Node | Token::Edge) => {
                self.advance()?;
                if self.token != Token::Mark('[') {
                    return self.unexpected("`[`");
                }
                scope.weight = self.attributes(kind == Token::Edge)?.or(scope.weight);
                return Ok(());
            }
            Token::Name => {
                let name = self.name()?;
                if self.eat(Token::Mark('='))? {
                    self.network.ignore(line, &name);
                    return self.name().map(drop);
                }
                self.vertices(name, scope)?
            }
            _ => self.subgraph(scope, false)?,
        };
        let links = self.chain(line, first, scope)?;
        if let Some(weight) = self.attributes(!links.is_empty())? {
            links.iter().for_each(|&link| self.network.links[link].weight = Some(weight));
        }
        Ok(())
    }

    /// Reads `-> b -> c`, and returns the positions of its links.
    fn chain(&mut self, line: u64, mut tails: Vec<usize>, scope: &mut Scope) -> Result<Vec<usize>> {
        let mut links = Vec::new();
        while let Token::Link { directed } = self.token {
            if directed != self.directed {
                return self.unexpected(if directed {
                    "`--` in a graph"
                } else {
                    "`->` in a digraph"
                });
            }
            self.advance()?;
            let heads = match self.token {
                Token::Name => self.name().and_then(|name| self.vertices(name, scope))?,
                _ => self.subgraph(scope, true)?,
            };
            let weight = scope.weight.or(self.inherited.last().copied().flatten());
            for ends in tails.iter().flat_map(|&u| heads.iter().map(move |&v| (u, v))) {
                links.try_reserve(1).map_err(out_of_memory).at(line)?;
                links.push(self.link(Link { line, ends, weight, directed: None })?);
            }
            if links.len() > self.network.links.len() + limits::REPEATED_EDGES {
                return fault(line, "a statement has more repeated edges than the limit");
            }
            tails = heads;
        }
        Ok(links)
    }

    fn link(&mut self, link: Link) -> Result<usize> {
        let (next, (u, v)) = (self.network.links.len(), link.ends);
        if let Some(known) = &mut self.strict {
            known.try_reserve(1).map_err(out_of_memory).at(link.line)?;
            let key = if self.directed { (u, v) } else { (u.min(v), u.max(v)) };
            let position = *known.entry(key).or_insert(next);
            if position != next {
                return Ok(position);
            }
        }
        self.network.link(link).map(|()| next)
    }

    /// Reads the rest of `a:port, b`.
    fn vertices(&mut self, mut name: String, scope: &mut Scope) -> Result<Vec<usize>> {
        let mut vertices = Vec::new();
        loop {
            let line = self.scanner.line;
            let vertex = self.network.mention(line, &name)?;
            scope.members.insert(vertex);
            vertices.push(vertex);
            while self.eat(Token::Mark(':'))? {
                self.network.ignore(line, "port");
                self.name()?;
            }
            if vertices.len() > limits::ORDER || !self.eat(Token::Mark(','))? {
                return Ok(vertices);
            }
            name = self.name()?;
        }
    }

    fn subgraph(&mut self, outer: &mut Scope, is_head: bool) -> Result<Vec<usize>> {
        let line = self.scanner.line;
        if !matches!(self.token, Token::Subgraph | Token::Mark('{')) {
            return self.unexpected("a vertex, a subgraph or an attribute");
        } else if self.inherited.len() == limits::NESTING {
            return too_deep(line);
        }
        let is_named = self.eat(Token::Subgraph)? && self.token == Token::Name;
        let name = is_named.then(|| self.name()).transpose()?;
        let earlier = name.as_ref().and_then(|name| self.subgraphs.get(name).copied());
        let mut scope = Scope { weight: earlier.flatten(), ..Scope::default() };
        self.inherited.push(outer.weight.or(self.inherited.last().copied().flatten()));
        self.body(&mut scope)?;
        self.inherited.pop();
        self.advance()?;
        if earlier.is_some() && (is_head || matches!(self.token, Token::Link { .. })) {
            return fault(line, "an edge to a subgraph that was opened before is not supported");
        }
        if let Some(name) = name {
            bounded(&name).at(line)?;
            if self.subgraphs.len() > limits::ORDER {
                return fault(line, format!("more subgraphs than the limit of {}", limits::ORDER));
            }
            self.subgraphs.insert(name, scope.weight);
        }
        outer.members.extend(&scope.members);
        Ok(scope.members.into_iter().collect())
    }

    /// Reads any lists in brackets, and returns the weight if they are an edge's.
    fn attributes(&mut self, of_edges: bool) -> Result<Option<Weight>> {
        let mut weight = None;
        while self.eat(Token::Mark('['))? {
            while !self.eat(Token::Mark(']'))? {
                let (line, key) = (self.scanner.line, self.name()?);
                let value = if self.eat(Token::Mark('='))? { self.name()? } else { "true".into() };
                if !(of_edges && key.eq_ignore_ascii_case("weight")) {
                    self.network.ignore(line, &key);
                } else {
                    // Graphviz writes an empty value for one that was never set.
                    let value = if value.is_empty() { "1" } else { &value };
                    weight = Some(self.network.weight(line, value)?);
                }
                if !self.eat(Token::Mark(','))? {
                    self.eat(Token::Mark(';'))?;
                }
            }
        }
        Ok(weight)
    }
}
