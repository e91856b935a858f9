//! `frostrie draw`.

use crate::blob::Blob;
use crate::print::{Outcome, Printer};
use anyhow::Result;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie draw small.frost | dot -Tsvg > small.svg";

/// Print the graph of a small set or map for Graphviz
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Draw {
    /// A set or a map
    blob: PathBuf,
    /// Refuse a graph that has more edges than this
    #[arg(long, value_name = "N", default_value_t = 500)]
    max_edges: usize,
}

impl Draw {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let blob = Blob::open(&self.blob)?;
        let dictionary = blob.dictionary()?;
        let (edges, root) = (dictionary.edges(), dictionary.root());
        anyhow::ensure!(
            edges.len() <= self.max_edges,
            "{}: {} edges are too many to look at; build a blob of a few keys from `frostrie list \
             --prefix`, or raise --max-edges",
            blob.name,
            edges.len()
        );
        out.plain("digraph frostrie {").end()?;
        out.plain(r#"  graph [rankdir=LR, label="A key ends with a bold edge. A dashed edge is a link."]"#).end()?;
        out.plain(r#"  node [shape=circle, label="", width=0.2]"#).end()?;
        let shape = if dictionary.contains("") { "doublecircle" } else { "circle" };
        out.plain(format_args!("  {root} [shape={shape}, style=filled]")).end()?;
        for edge in edges {
            let style = if edge.is_link { "dashed" } else { "solid" };
            let (from, to, width) = (edge.from, edge.to, 1 + 2 * u8::from(edge.is_final));
            let label = label(&edge.label);
            out.plain(format_args!(
                r#"  {from} -> {to} [label="{label}", style={style}, penwidth={width}]"#
            ))
            .end()?;
        }
        out.plain("}").end()?;
        Ok(Outcome::Done)
    }
}

/// `bytes` as the inside of a Graphviz string, with none of its escapes or entities left active.
fn label(bytes: &[u8]) -> String {
    const SHOWN: usize = 200;
    let (shown, rest) = bytes.split_at(bytes.len().min(SHOWN));
    let mut text = String::new();
    for chunk in shown.utf8_chunks() {
        for char in chunk.valid().chars() {
            match char {
                ' ' => text.push('␣'),
                '\u{FFFE}' | '\u{FFFF}' => text.extend(char.escape_default()),
                _ if char.is_control() => text.extend(char.escape_default()),
                _ => text.push(char),
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text += if rest.is_empty() { "" } else { "…" };
    text.replace('\\', r"\\").replace('"', r#"\""#).replace('&', "&amp;")
}
