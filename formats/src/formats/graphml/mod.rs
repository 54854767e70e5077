//! GraphML. No entity is expanded but XML's own five and character references, so nothing reaches
//! outside the file or grows.

mod feed;

use std::collections::HashMap;

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use crate::fault::{Fault, Place, Result, Unplaced, excerpt, fault};
use crate::foreign;
use crate::formats::mark::{Above, Mark};
use crate::graph::input::Input;
use crate::graph::network::{Link, Network};
use crate::limits;
use crate::settings::{Direction, Settings};
use crate::text::lines::{Line, Lines};
use crate::text::number::bounded;
use crate::text::scanner::too_deep;
use feed::{Feed, Piece};

/// It claims all XML, so that other kinds are refused by name.
pub const MARK: Mark = Mark { opens: |text| is_xml(text).into(), above };

fn is_xml(text: &str) -> bool {
    let starts = ["<?xml", "<!--", "<!DOCTYPE", "<!doctype", "<graphml", "<gexf", "<gxl", "<html"];
    let is_title = text.starts_with("<!--") && text.ends_with("-->") && !text.contains("<graphml");
    starts.iter().any(|start| text.starts_with(start)) && !is_title
}

fn above(line: &Line) -> Above {
    match line.text() {
        text if text.starts_with("<!--") => Above::Comment,
        text if text.starts_with('<') => Above::Data,
        _ => Above::title_if_worded(line),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Element {
    Root,
    Key { is_weight: bool },
    DefaultWeight,
    Graph,
    Node,
    Edge,
    Weight,
    Ignored,
}

/// What is known of the document, which may hold several graphs.
#[derive(Default)]
pub struct Document {
    piece: Piece,
    tree: Tree,
}

#[derive(Default)]
struct Tree {
    open: Vec<Element>,
    /// The name of the attribute that each key stands for.
    keys: HashMap<String, String>,
    default_weight: Option<String>,
    text: String,
    graph: Option<Graph>,
}

struct Graph {
    network: Network,
    directed: Option<bool>,
}

impl Document {
    /// Whether the next graph can only be in another document, on another line.
    pub fn is_spent(&self) -> bool {
        self.tree.open.is_empty() && self.piece.is_spent()
    }
}

/// Returns at the end of each graph and, with `None`, of each document.
pub fn read(
    lines: &mut Lines,
    settings: &Settings,
    document: &mut Document,
) -> Result<Option<Input>> {
    let Document { piece, tree } = document;
    let mut reader = quick_xml::Reader::from_reader(Feed { lines, piece, spent: 0, fault: None });
    reader.config_mut().expand_empty_elements = true;
    // This parser did not see the start of a document whose first graph was read before.
    reader.config_mut().allow_unmatched_ends = true;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        let feed = reader.get_mut();
        let line = feed.piece.line.max(1);
        feed.spent = 0;
        match event {
            Err(error) => {
                let message = format!("invalid XML: {}", excerpt_of_error(&error));
                return Err(feed.fault.take().unwrap_or(Fault { line, message }));
            }
            Ok(Event::Start(tag)) => tree.start(line, &tag, settings)?,
            Ok(Event::End(_)) => match tree.end(line)? {
                Element::Graph => return tree.finish_graph(line, settings, feed.lines),
                Element::Root => return Ok(None),
                _ => (),
            },
            Ok(Event::Text(text)) => tree.add_text(&text).at(line)?,
            Ok(Event::CData(text)) => tree.add_text(&text).at(line)?,
            Ok(Event::GeneralRef(name)) if tree.wants_text() => {
                let reference = format!("&{};", &*name);
                let text = quick_xml::escape::unescape(&reference).map_err(|_| entity(&reference));
                text.and_then(|text| tree.add_text(&text)).at(line)?;
            }
            Ok(Event::GeneralRef(name)) if tree.open.last() != Some(&Element::Ignored) => {
                return fault(line, entity(&name));
            }
            Ok(Event::Eof) if tree.open.is_empty() => return Ok(None),
            Ok(Event::Eof) => return feed.lines.truncated("`</graphml>`"),
            Ok(_) => (),
        }
    }
}

/// The parser's messages quote the input at any length.
fn excerpt_of_error(error: &dyn std::error::Error) -> String {
    error.to_string().chars().filter(|c| !c.is_control()).take(120).collect()
}

fn entity(text: &str) -> String {
    format!("{} has an entity, and those are not expanded", excerpt(text))
}

fn attribute(tag: &BytesStart, name: &str) -> Unplaced<Option<String>> {
    let invalid = |error| format!("invalid XML: {}", excerpt_of_error(&error));
    let Some(found) = tag.try_get_attribute(name).map_err(invalid)? else { return Ok(None) };
    bounded(&found.value)?;
    let value =
        found.normalized_value(XmlVersion::Explicit1_0).map_err(|_| entity(&found.value))?;
    Ok(Some(value.into()))
}

fn required(tag: &BytesStart, name: &str) -> Unplaced<String> {
    attribute(tag, name)?.ok_or_else(|| format!("{} lacks `{name}`", excerpt(tag.name().as_ref())))
}

/// Reads an attribute that says whether edges are directed.
fn direction(tag: &BytesStart, name: &str) -> Unplaced<Option<bool>> {
    let parse = |value: String| match &*value {
        "directed" | "true" | "1" => Ok(true),
        "undirected" | "false" | "0" => Ok(false),
        _ => Err(format!("{} is no value for `{name}`", excerpt(&value))),
    };
    attribute(tag, name)?.map(parse).transpose()
}

fn is_weight(name: &str) -> bool {
    name.eq_ignore_ascii_case("weight")
}

impl Tree {
    fn wants_text(&self) -> bool {
        matches!(self.open.last(), Some(Element::Weight | Element::DefaultWeight))
    }

    fn add_text(&mut self, text: &str) -> Unplaced<()> {
        if self.wants_text() {
            self.text.push_str(text);
            bounded(&self.text)?;
        } else if self.open.is_empty() && !text.trim().is_empty() {
            return Err(format!("expected `<graphml>`, found {}", excerpt(text.trim())));
        }
        Ok(())
    }

    fn start(&mut self, line: u64, tag: &BytesStart, settings: &Settings) -> Result<()> {
        if self.open.len() == limits::NESTING {
            return too_deep(line);
        }
        let name = tag.local_name();
        let element = match (self.open.last(), name.as_ref()) {
            (None, "graphml") => {
                *self = Self::default();
                Element::Root
            }
            (None, other) => return fault(line, foreign::by_xml_root(other)),
            (Some(Element::Root), "key") => self.declare_key(tag).at(line)?,
            (Some(Element::Key { is_weight: true }), "default") => Element::DefaultWeight,
            (Some(Element::Root), "graph") => {
                let directed = direction(tag, "edgedefault").at(line)?;
                self.graph = Some(Graph { network: Network::new(line, settings), directed });
                Element::Graph
            }
            (Some(Element::Root), "node" | "edge") => return fault(line, "expected `<graph>`"),
            (Some(Element::Graph | Element::Node | Element::Edge), _) => {
                self.within_graph(line, tag)?
            }
            _ => Element::Ignored,
        };
        self.open.push(element);
        Ok(())
    }

    fn declare_key(&mut self, tag: &BytesStart) -> Unplaced<Element> {
        let id = required(tag, "id")?;
        let name = attribute(tag, "attr.name")?.or(attribute(tag, "yfiles.type")?);
        let name = name.unwrap_or_else(|| id.clone());
        let for_edges = matches!(attribute(tag, "for")?.as_deref(), None | Some("edge" | "all"));
        if self.keys.len() == limits::ORDER {
            return Err(format!("more keys than the limit of {}", limits::ORDER));
        }
        let is_weight = for_edges && is_weight(&name);
        // Some programs give a key for vertices and one for edges the same id.
        if for_edges || !self.keys.contains_key(&id) {
            self.keys.insert(id, name);
        }
        Ok(Element::Key { is_weight })
    }

    fn within_graph(&mut self, line: u64, tag: &BytesStart) -> Result<Element> {
        let (Some(Graph { network, .. }), Some(&parent)) = (&mut self.graph, self.open.last())
        else {
            return Ok(Element::Ignored);
        };
        Ok(match (parent, tag.local_name().as_ref()) {
            (Element::Graph, "node") => {
                network.declare(line, &required(tag, "id").at(line)?)?;
                Element::Node
            }
            (Element::Graph, "edge") => {
                let mut end = |name| network.refer(line, &required(tag, name).at(line)?);
                let ends = (end("source")?, end("target")?);
                let weight = self.default_weight.as_ref().map(|text| network.weight(line, text));
                let directed = direction(tag, "directed").at(line)?;
                network.link(Link { line, ends, weight: weight.transpose()?, directed })?;
                if attribute(tag, "weight").at(line)?.is_some() {
                    network.ignore(line, "weight outside <data>");
                }
                Element::Edge
            }
            (_, "data") => {
                let id = required(tag, "key").at(line)?;
                let name = self.keys.get(&id).unwrap_or(&id);
                if parent == Element::Edge && is_weight(name) {
                    return Ok(Element::Weight);
                }
                network.ignore(line, name);
                Element::Ignored
            }
            (_, "graph" | "node" | "edge") => {
                return fault(line, "nested graphs are not supported");
            }
            (_, name @ ("hyperedge" | "locator")) => {
                return fault(line, format!("`<{name}>` is not supported"));
            }
            (_, "desc") => Element::Ignored,
            (_, name) => {
                network.ignore(line, name);
                Element::Ignored
            }
        })
    }

    fn end(&mut self, line: u64) -> Result<Element> {
        let Some(element) = self.open.pop() else { return fault(line, "a tag closes nothing") };
        match (element, &mut self.graph) {
            (Element::DefaultWeight, _) => {
                self.default_weight = Some(std::mem::take(&mut self.text))
            }
            (Element::Weight, Some(Graph { network, .. })) => {
                let weight = network.weight(line, &std::mem::take(&mut self.text))?;
                network.links.last_mut().into_iter().for_each(|link| link.weight = Some(weight));
            }
            _ => (),
        }
        Ok(element)
    }

    fn finish_graph(
        &mut self,
        line: u64,
        settings: &Settings,
        lines: &mut Lines,
    ) -> Result<Option<Input>> {
        let Some(Graph { network, directed }) = self.graph.take() else { return Ok(None) };
        let is_open =
            directed.is_none() && network.links.iter().any(|link| link.directed.is_none());
        if is_open && settings.direction == Direction::Unstated {
            let advice = "if they are arcs, give --directed";
            lines.warn(line, format!("without `edgedefault` the edges are undirected; {advice}"));
        }
        network
            .finish(directed.unwrap_or(settings.direction == Direction::Directed), lines)
            .map(Some)
    }
}
