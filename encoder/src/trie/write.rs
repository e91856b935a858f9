//! A graph → the trie's sections.

use super::census::Aim;
use super::counts;
use super::graph::GraphBuilder;
use super::plan::Plan;
use crate::container::Blob;
use crate::error::Result;
use crate::sort::Sorter;
use frostrie::Kind;
use frostrie::format::tag;

/// A blob of `kind` that so far holds the trie of `keys`.
pub(crate) fn write_keys(keys: GraphBuilder, with_ids: bool, kind: Kind) -> Result<Blob> {
    write_keys_and(keys, with_ids, kind, |_, _| Ok(()))
}

/// The same, with the sections that `more` adds for the trie as it lies.
pub(crate) fn write_keys_and(
    mut keys: GraphBuilder,
    with_ids: bool,
    kind: Kind,
    more: impl Fn(&Plan<'_>, &mut Blob) -> Result<()>,
) -> Result<Blob> {
    let reversed = keys.reversed.take();
    let mut best: Option<Blob> = None;
    for graph in keys.finish()? {
        let mut own = Blob::new(kind);
        let is_vocabulary = matches!(kind, Kind::Ngrams | Kind::LanguageModel);
        let aim = if is_vocabulary { Aim::Haste } else { Aim::Speed };
        let plan = Plan::new(&graph, aim, with_ids);
        plan.write(&mut own)?;
        more(&plan, &mut own)?;
        best = best.into_iter().chain([own]).min_by_key(Blob::len);
    }
    let mut blob = best.expect("there is a graph");
    if let Some(reversed) = reversed {
        blob.section(tag::REVERSED).bytes = set_of(*reversed)?;
    }
    Ok(blob)
}

/// The blob of a set with the keys in `sorter`, which are UTF-8.
fn set_of(sorter: Sorter) -> Result<Vec<u8>> {
    let mut graph = GraphBuilder::new(true);
    sorter.drain(|key, _| graph.push(key))?;
    write_keys(graph, false, Kind::Set)?.into_bytes()
}

impl Plan<'_> {
    /// Adds the trie's sections to `blob`.
    pub fn write(&self, blob: &mut Blob) -> Result<()> {
        let links = &self.links;
        blob.text_len = self.graph.totals.text_len;
        self.alphabet.write(self.graph, self.aim, blob.section(tag::ALPHABET));
        self.write_rows(blob.section(tag::ROWS));
        let run_marks = self.write_runs(blob)?;
        self.write_blocks(run_marks, blob)?;
        if !links.targets.is_empty() {
            blob.version = 2;
            blob.section(tag::TARGETS).lists(&links.targets);
        }
        if self.with_ids {
            let is_single = |position| links.is_sparse && links.tiers[position] == 1;
            let section = blob.section(tag::COUNTS);
            counts::write(&self.edges, is_single, section);
            if links.is_sparse {
                section.number(1);
                blob.version = 2;
            }
        }
        Ok(())
    }
}
