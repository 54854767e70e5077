//! What the parser targets share.

use clap::ValueEnum;
use pwl_formats::{Direction, Format, Input, Labels, OutputFormat, Reader, Settings, Vertices};

/// Reads `data` as one of `formats`, or by detection if there are none. Its last byte chooses the
/// options. Whatever is accepted must be a well-formed graph that survives writing and reading.
pub fn read(data: &[u8], formats: &[&str]) {
    let Some((&choice, text)) = data.split_last() else { return };
    let choice = usize::from(choice);
    let format = formats.get(choice % formats.len().max(1));
    let settings = Settings {
        format: format.map(|name| Format::from_str(name, false).unwrap()),
        labels: Labels::value_variants().get((choice >> 2 & 7) ^ 7).copied(),
        direction: [Direction::Unstated, Direction::Directed, Direction::Undirected]
            [(choice >> 5) % 3],
        names: choice % 7 == 6,
        edges_likely: choice % 11 == 0,
        memory: 1 << 16,
    };
    let Ok(mut reader) = Reader::new(Box::new(text), settings) else { return };
    // A few compressed bytes can hold a long stream.
    for _ in 0..100 {
        let Ok(Some(input)) = reader.read() else { break };
        check(&input, settings);
    }
}

fn check(input: &Input, settings: Settings) {
    let (n, cells) = (input.order, &input.matrix.cells);
    assert_eq!(cells.len(), n * n);
    assert!(input.vertex_colors.as_ref().is_none_or(|colors| colors.cells.len() == n));
    if let Vertices::Labelled(labels) = &input.vertices {
        assert!(labels.len() == n && (0..n).all(|v| input.vertices.find(&labels[v], n) == Ok(v)));
    }
    if let Some(names) = input.matrix.names().unwrap() {
        assert!(cells.iter().all(|&color| (color as usize) < names.len()));
        assert!((0..cells.len().min(9)).all(|cell| !input.matrix.value(cell).is_empty()));
    }
    if (1..12).contains(&n) {
        let mut text = Vec::new();
        OutputFormat::Csv.write(&mut text, n, cells).unwrap();
        let csv = Settings { format: Some(Format::Csv), labels: None, ..settings };
        let again = Reader::new(Box::new(&text[..]), csv).unwrap().read().unwrap().unwrap();
        assert_eq!(&again.matrix.cells, cells);
    }
}
