//! A graph → the trie's sections.

use super::census::Aim;
use super::graph::GraphBuilder;
use super::plan::Plan;
use super::sections::runs;
use crate::container::Blob;
use crate::error::Result;
use frostrie::format::tag;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ids {
    None,
    Counted,
    WithShortcuts,
}

pub(crate) fn write_keys(keys: GraphBuilder, ids: Ids, blob: &mut Blob) -> Result<()> {
    let graph = keys.finish()?;
    let plan = Plan::new(&graph, Aim::Speed);
    plan.write(ids != Ids::None, blob)?;
    if ids == Ids::WithShortcuts {
        plan.write_shortcuts(blob.section(tag::SHORTCUTS));
    }
    Ok(())
}

impl Plan<'_> {
    /// Adds the trie's sections to `blob`, all but the shortcuts.
    pub fn write(&self, with_ids: bool, blob: &mut Blob) -> Result<()> {
        let edges = self.order.edges(self.graph);
        blob.text_len = self.graph.totals.text_len;
        self.alphabet.write(self.graph, self.aim, blob.section(tag::ALPHABET));
        self.write_rows(with_ids, blob.section(tag::ROWS));
        let run_marks = runs::write(self.graph, &edges, blob.section(tag::RUNS))?;
        self.write_blocks(&edges, &run_marks, blob)?;
        if with_ids {
            self.write_counts(&edges, blob.section(tag::COUNTS));
        }
        Ok(())
    }
}
