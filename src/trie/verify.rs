//! The structure of a trie, checked in time linear in its size.

use super::sections::rows::Entry;
use super::steps::{Edge, LEAF, Trie};
use crate::bytes::source::Source;
use crate::format::constants::BLOCK;
use crate::format::error::{Error, ensure};

impl<S: Source> Trie<'_, S> {
    /// Every edge, as they lie.
    pub fn all_edges(self) -> impl Iterator<Item = Edge<S>> {
        (1..self.layout.edges()).filter_map(move |position| self.edge(position))
    }

    fn is_node(&self, position: usize) -> bool {
        position == LEAF || position < self.layout.edges() && self.is_last(position - 1)
    }

    /// Whether `name` is a node's position, or the head of a row.
    fn is_name(&self, name: usize) -> bool {
        self.is_node(self.position_of(name))
            && (!self.layout.rows.is_row(name)
                || self.layout.rows.is_head(name, &self.layout.alphabet))
    }

    /// Checks what holds for a trie of any kind: each edge can be found by its symbol, and the
    /// directory leads from each to a node and to its own run.
    pub fn verify_navigation(&self) -> Result<(), Error> {
        let (layout, alphabet) = (self.layout, &self.layout.alphabet);
        ensure(alphabet.is_sound(self.source), "alphabet")?;
        ensure(self.is_last(0) && self.is_last(layout.edges() - 1), "louds")?;
        ensure(self.is_name(layout.root), "root")?;
        // Each child and each run must start where the one before ends. Stopping at the first that
        // does not keeps the selects short.
        let (mut next_child, mut next_run) = (None, 1);
        for edge in self.all_edges() {
            let symbol = self.symbol(edge);
            let labelled = self.labelled(edge, symbol.min(alphabet.common));
            ensure(
                symbol < alphabet.len && labelled >> (edge.position % BLOCK) & 1 == 1,
                "labels",
            )?;
            let target = self.follow(edge, symbol);
            let is_astray = !self.is_tree(edge) && self.is_astray(self.link_field(edge, symbol));
            ensure(!is_astray && self.is_name(target), "links")?;
            if self.is_tree(edge) {
                let is_next = next_child.is_none_or(|next| next == target);
                ensure(
                    is_next && target > edge.position && !self.layout.rows.is_row(target),
                    "directory",
                )?;
                next_child = Some(self.last_edge(target) + 1);
            }
            if self.has_run(edge) {
                let (run, (unit, len)) = (self.run(edge), self.unit(symbol));
                ensure(
                    run.start == next_run
                        && layout.runs.is_sound(self.source, run, unit.byte(len - 1)),
                    "runs",
                )?;
                next_run = run.end;
            }
        }
        Ok(())
    }

    /// Checks a trie of keys: navigation, order, rows and, with a heap, the graph as a whole.
    pub fn verify_keys(&self) -> Result<(), Error> {
        self.verify_navigation()?;
        let mut before = None;
        for edge in self.all_edges() {
            let symbol = self.symbol(edge);
            let order = Some(self.unit(symbol).0.order());
            ensure(before < order, "order of labels")?;
            before = order.filter(|_| !self.is_last(edge.position));
            ensure(self.is_final(edge.position) || self.target(edge, symbol) != LEAF, "finals")?;
        }
        self.verify_counts()?;
        self.verify_rows()?;
        #[cfg(feature = "alloc")]
        self.verify_totals(&|_| 0)?;
        Ok(())
    }

    /// Checks a trie in which no node is shared, and which therefore has no cycle.
    pub fn verify_tree(&self) -> Result<(), Error> {
        self.verify_navigation()?;
        let is_plain = |edge| {
            !self.has_run(edge)
                && (self.is_tree(edge) || self.follow(edge, self.symbol(edge)) == LEAF)
        };
        ensure(self.layout.rows.len == 0 && self.all_edges().all(is_plain), "links")
    }

    /// Checks that each row says what the edges of its node do.
    fn verify_rows(&self) -> Result<(), Error> {
        let rows = &self.layout.rows;
        let (mut row, end) = (self.layout.edges(), self.layout.edges() + self.layout.rows.len);
        let mut edges_left = self.layout.edges();
        while row < end {
            let (node, len) = (self.position_of(row), rows.symbols(row, &self.layout.alphabet));
            ensure(row + len < end, "rows")?;
            let mut present = (0..len)
                .filter(|&at| rows.slot(self.source, row, 1 + at) != Entry::default())
                .count();
            for edge in (node..=self.last_edge(node)).filter_map(|position| self.edge(position)) {
                edges_left = edges_left.checked_sub(1).ok_or(Error::Damaged("rows"))?;
                let symbol = self.symbol(edge);
                if symbol < len {
                    let expected = Entry {
                        is_final: self.is_final(edge.position),
                        target: if self.has_run(edge) { row } else { self.follow(edge, symbol) },
                        keys_before: self.keys_before(edge.position),
                    };
                    ensure(rows.slot(self.source, row, 1 + symbol) == expected, "rows")?;
                    present = present.wrapping_sub(1);
                }
            }
            ensure(present == 0, "rows")?;
            row += len + 1;
        }
        Ok(())
    }

    /// Checks that each block's counts start where those before it end.
    fn verify_counts(&self) -> Result<(), Error> {
        let Some(counts) = &self.layout.counts else { return Ok(()) };
        let mut expected = 0;
        (0..self.layout.edges()).step_by(BLOCK).try_for_each(|position| {
            let (start, end) = counts.span(self.source, self.counted(counts, position), position);
            ensure(start == core::mem::replace(&mut expected, end), "counts")
        })
    }

    /// Checks that no link leads back, and that the header and the counts tell the truth. Gives
    /// the sum over all keys but the empty one of the `weight` of their last edge.
    #[cfg(feature = "alloc")]
    pub fn verify_totals(&self, weight: &dyn Fn(usize) -> u64) -> Result<u64, Error> {
        /// Of the keys that go on from a node: how many, their bytes, the longest, and their weight.
        #[derive(Clone, Copy, Default)]
        struct Totals(u64, u64, u64, u64);
        #[derive(Clone, Copy)]
        enum Mark {
            New,
            Open,
            Done(Totals),
        }
        let mut marks = alloc::vec![Mark::New; self.layout.edges()];
        // Each open node, its next edge, and the totals of the edges before that.
        let mut path = alloc::vec![(self.root(), self.root(), Totals::default())];
        let mut whole = Totals::default();
        while let Some((node, position, mut sum)) = path.pop() {
            let mut is_done = node == LEAF;
            if let Some(edge) = self.edge(position) {
                let symbol = self.symbol(edge);
                let target = self.target(edge, symbol);
                let below = match marks.get_mut(target) {
                    Some(Mark::Done(totals)) => *totals,
                    Some(mark @ Mark::New) => {
                        *mark = Mark::Open;
                        path.extend([(node, position, sum), (target, target, Totals::default())]);
                        continue;
                    }
                    _ => return Err(Error::Damaged("links: they form a cycle")),
                };
                let is_counted = self.keys_before(position) as u64 == sum.0;
                ensure(is_counted || !self.layout.has_ids(), "counts")?;
                let mut len = 0;
                self.spell(edge, symbol, |_, more| {
                    len += more as u64;
                    Some(())
                });
                let keys = below.0 + u64::from(self.is_final(position));
                let bytes = below.1.saturating_add(keys.saturating_mul(len));
                let own = if self.is_final(position) { weight(position) } else { 0 };
                let weights = sum.3.saturating_add(below.3).saturating_add(own);
                sum = Totals(
                    sum.0 + keys,
                    sum.1.saturating_add(bytes),
                    sum.2.max(below.2 + len),
                    weights,
                );
                ensure(sum.0 <= self.layout.len as u64, "number of keys")?;
                is_done = self.is_last(position);
            }
            match marks.get_mut(node).filter(|_| is_done) {
                Some(mark) => (*mark, whole) = (Mark::Done(sum), sum),
                None => path.push((node, position + 1, sum)),
            }
        }
        let keys = whole.0 + u64::from(self.layout.has_empty_key);
        ensure(keys == self.layout.len as u64, "number of keys")?;
        let lengths = (whole.1.saturating_add(keys), whole.2);
        ensure(lengths == (self.layout.text_len, self.layout.max_key_len as u64), "key lengths")?;
        Ok(whole.3)
    }
}
