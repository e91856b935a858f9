//! A graph → the trie's sections.

use super::census::Aim;
use super::counts;
use super::graph::{Graph, MAX_EDGES};
use super::links::Linker;
use super::minimize::GraphBuilder;
use super::plan::Plan;
use crate::container::Blob;
use crate::error::Result;
use crate::sort::Sorter;
use crate::workers::Workers;
use frostrie::Kind;
use frostrie::format::tag;

/// Between these averages of run units an edge, either form of the graph may be the smaller.
const LEAST_UNITS_FOR_RUNS: usize = 2;
const MOST_UNITS_TO_UNROLL: usize = 5;

/// Adds the sections that depend on how the trie lies.
pub(crate) type More<'a> = &'a (dyn Fn(&Plan<'_>, &mut Blob) -> Result<()> + Sync);

/// A blob of `kind` that so far holds the trie of `keys`.
pub(crate) fn write_keys(
    keys: GraphBuilder,
    with_ids: bool,
    kind: Kind,
    workers: &Workers,
) -> Result<Blob> {
    write_keys_and(keys, with_ids, kind, workers, &|_, _| Ok(()))
}

/// The same, with `more` sections.
pub(crate) fn write_keys_and(
    mut keys: GraphBuilder,
    with_ids: bool,
    kind: Kind,
    workers: &Workers,
    more: More<'_>,
) -> Result<Blob> {
    let job = Job { with_ids, kind, workers, more };
    let Some(reversed) = keys.reversed.take() else { return job.smallest(keys.finish()?) };
    let (blob, reversed) =
        workers.join(keys.len(), || job.smallest(keys.finish()?), || set_of(*reversed, workers));
    let mut blob = blob?;
    blob.section(tag::REVERSED).bytes = reversed?;
    Ok(blob)
}

/// The blob of a set with the keys in `sorter`, which are UTF-8.
fn set_of(sorter: Sorter, workers: &Workers) -> Result<Vec<u8>> {
    let mut graph = GraphBuilder::new(true);
    sorter.drain(|key, _| graph.push(key))?;
    write_keys(graph, false, Kind::Set, workers)?.into_bytes()
}

struct Job<'a> {
    with_ids: bool,
    kind: Kind,
    workers: &'a Workers,
    more: More<'a>,
}

/// A blob, and what tells whether another form of its graph could be smaller.
struct Written {
    blob: Blob,
    /// The bytes of the trie but for its counts, and the bytes of the parts that its other form needs too.
    bare_bytes: u64,
    lasting_bytes: u64,
    label_planes: usize,
}

impl Job<'_> {
    fn write(&self, graph: &Graph) -> Result<Written> {
        let is_vocabulary = matches!(self.kind, Kind::Ngrams | Kind::LanguageModel);
        let aim = if is_vocabulary { Aim::Haste } else { Aim::Speed };
        let plan = Plan::new(graph, aim, self.with_ids, &mut |_| self.workers.scratch.go_on())?;
        let mut blob = Blob::new(self.kind);
        plan.write(&mut blob, self.workers)?;
        let bare_bytes = blob.len() - blob.len_of(tag::COUNTS);
        let lasting_bytes =
            [tag::ALPHABET, tag::ROWS, tag::LINKS].map(|tag| blob.len_of(tag)).iter().sum();
        (self.more)(&plan, &mut blob)?;
        Ok(Written { blob, bare_bytes, lasting_bytes, label_planes: plan.alphabet.planes })
    }

    fn write_unrolled(&self, graph: Graph) -> Result<Blob> {
        let unrolled = graph.unrolled(&self.workers.scratch)?;
        drop(graph);
        Ok(self.write(&unrolled)?.blob)
    }

    /// The smaller of the blobs of `graph` with its runs and without.
    fn smallest(&self, graph: Graph) -> Result<Blob> {
        let (edges, units) = (graph.edge_count(), graph.run_units());
        if units > MOST_UNITS_TO_UNROLL * edges || edges + units > MAX_EDGES {
            return Ok(self.write(&graph)?.blob);
        } else if units <= LEAST_UNITS_FOR_RUNS * edges {
            return self.write_unrolled(graph);
        }
        let Written { blob, bare_bytes, lasting_bytes, label_planes } = self.write(&graph)?;
        if lasting_bytes + graph.least_unrolled_bytes(units, label_planes) > bare_bytes {
            return Ok(blob);
        }
        let unrolled = self.write_unrolled(graph)?;
        Ok(if unrolled.len() <= blob.len() { unrolled } else { blob })
    }
}

impl Plan<'_> {
    /// Adds the trie's sections to `blob`.
    pub fn write(&self, blob: &mut Blob, workers: &Workers) -> Result<()> {
        let edges = &self.order.edges[..];
        blob.text_len = self.graph.totals.text_len;
        self.alphabet.write(self.graph, self.aim, blob.section(tag::ALPHABET));
        self.write_rows(blob.section(tag::ROWS));
        let (node_bits, labels) = (self.order.node_bits, 1 << self.alphabet.planes);
        let linker = Linker { edges, node_bits, labels, with_ids: self.with_ids };
        let (links, run_marks) = workers.join(
            edges.len(),
            || linker.choose(self.order.short_widths, workers),
            || self.write_runs(blob, workers),
        );
        let run_marks = run_marks?;
        workers.scratch.go_on()?;

        let is_single = |position| links.is_sparse && links.tiers[position] == 1;
        let (blocks, counts) = workers.join(
            if self.with_ids { edges.len() } else { 0 },
            || self.write_blocks(&links, &run_marks, blob),
            || self.with_ids.then(|| counts::section(edges, is_single)),
        );
        blocks?;
        if !links.targets.is_empty() {
            blob.version = 2;
            blob.section(tag::TARGETS).lists(&links.targets);
        }
        if let Some(mut counts) = counts {
            if links.is_sparse {
                counts.number(1);
                blob.version = 2;
            }
            *blob.section(tag::COUNTS) = counts;
        }
        Ok(())
    }
}
