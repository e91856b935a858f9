//! The structure of a trie, checked in time linear in its size.

use super::indices::{LEAF, Name, Position, Row, Symbol};
use super::sections::rows::Entry;
use super::steps::edges::Edge;
use super::steps::view::Trie;
use crate::bytes::source::Source;
use crate::format::constants::BLOCK;
use crate::format::error::{Error, ensure};

impl<S: Source> Trie<'_, S> {
    /// Every edge, as they lie.
    pub fn all_edges(self) -> impl Iterator<Item = Edge<S>> {
        (1..self.layout.edges()).filter_map(move |position| self.edge(Position(position)))
    }

    fn is_node(&self, position: Position) -> bool {
        position == LEAF || position.0 < self.layout.edges() && self.is_last(position.previous())
    }

    /// Whether `name` is a node's position, or the head of a row.
    fn is_name(&self, name: Name) -> bool {
        let (rows, alphabet) = (&self.layout.rows, &self.layout.alphabet);
        self.is_node(self.position_of(name))
            && rows.row(name).is_none_or(|row| rows.is_head(row, alphabet))
    }

    /// Checks what holds for a trie of any kind: each edge can be found by its symbol, and the
    /// directory leads from each to a node and to its own run.
    pub fn verify_navigation(&self) -> Result<(), Error> {
        let (layout, alphabet) = (self.layout, &self.layout.alphabet);
        ensure(alphabet.is_sound(self.source), "alphabet")?;
        ensure(self.is_last(LEAF) && self.is_last(Position(layout.edges() - 1)), "louds")?;
        ensure(self.is_name(layout.root), "root")?;
        // Each child and each run must start where the one before ends. Stopping at the first that
        // does not keeps the selects short.
        let (mut next_child, mut next_run) = (None, 1);
        for edge in self.all_edges() {
            let symbol = self.symbol(edge);
            let labelled = self.slots_with_label(edge, alphabet.label(symbol));
            ensure(symbol.0 < alphabet.len && labelled >> edge.slot() & 1 == 1, "labels")?;
            let target = self.follow(edge, symbol);
            let is_astray = !self.is_tree(edge) && self.is_astray(self.link_field(edge, symbol));
            ensure(!is_astray && self.is_name(target), "links")?;
            if self.is_tree(edge) {
                let child = Position(target.0);
                let is_next = next_child.is_none_or(|next| next == child);
                ensure(
                    is_next && child > edge.position && layout.rows.row(target).is_none(),
                    "directory",
                )?;
                next_child = Some(self.last_edge(child).next());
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
                && (self.is_tree(edge) || self.follow(edge, self.symbol(edge)) == LEAF.into())
        };
        ensure(self.layout.rows.len == 0 && self.all_edges().all(is_plain), "links")
    }

    /// Checks that each row says what the edges of its node do.
    fn verify_rows(&self) -> Result<(), Error> {
        let rows = &self.layout.rows;
        let (mut name, end) = (self.layout.edges(), self.layout.edges() + rows.len);
        // No node has two rows, which keeps this linear.
        let mut edges_left = self.layout.edges();
        while name < end {
            let row = Row(Name(name));
            let node = rows.position(self.source, row);
            let len = rows.symbols(row, &self.layout.alphabet);
            ensure(name + len < end, "rows")?;
            let mut present = (0..len)
                .filter(|&symbol| rows.entry(self.source, row, Symbol(symbol)) != Entry::default())
                .count();
            for edge in (node.0..=self.last_edge(node).0)
                .filter_map(|position| self.edge(Position(position)))
            {
                edges_left = edges_left.checked_sub(1).ok_or(Error::Damaged("rows"))?;
                let symbol = self.symbol(edge);
                if symbol.0 < len {
                    let expected = Entry {
                        is_final: self.is_final(edge.position),
                        target: if self.has_run(edge) { row.0 } else { self.follow(edge, symbol) },
                        keys_before: self.keys_before(edge.position),
                    };
                    ensure(rows.entry(self.source, row, symbol) == expected, "rows")?;
                    present = present.wrapping_sub(1);
                }
            }
            ensure(present == 0, "rows")?;
            name += len + 1;
        }
        Ok(())
    }

    /// Checks that each block's counts start where those before it end.
    fn verify_counts(&self) -> Result<(), Error> {
        let Some(counts) = &self.layout.counts else { return Ok(()) };
        let mut expected = 0;
        (0..self.layout.edges()).step_by(BLOCK).try_for_each(|position| {
            let slots = self.counted_slots(counts, Position(position));
            let (start, end) = counts.span(self.source, slots, position);
            ensure(start == core::mem::replace(&mut expected, end), "counts")
        })
    }

    /// Checks that no link leads back, and that the header and the counts tell the truth. Gives
    /// the sum over all keys but the empty one of the `weight` of their last edge.
    ///
    /// It goes depth first and remembers the totals of each node, so a shared node is read once.
    #[cfg(feature = "alloc")]
    pub fn verify_totals(&self, weight: &dyn Fn(Position) -> u64) -> Result<u64, Error> {
        /// Sums over the ends of keys that go on from a node.
        #[derive(Clone, Copy, Default)]
        struct Totals {
            keys: u64,
            bytes: u64,
            longest: u64,
            weight: u64,
        }
        #[derive(Clone, Copy)]
        enum Mark {
            New,
            OnPath,
            Done(Totals),
        }
        let mut marks = alloc::vec![Mark::New; self.layout.edges()];
        // Each node on the path, its next edge, and the totals of the edges before that.
        let mut path = alloc::vec![(self.root(), self.root(), Totals::default())];
        let mut whole = Totals::default();
        while let Some((node, position, mut sum)) = path.pop() {
            let mut is_done = node == LEAF;
            if let Some(edge) = self.edge(position) {
                let symbol = self.symbol(edge);
                let target = self.target(edge, symbol);
                let below = match marks.get_mut(target.0) {
                    Some(Mark::Done(totals)) => *totals,
                    Some(mark @ Mark::New) => {
                        *mark = Mark::OnPath;
                        path.extend([(node, position, sum), (target, target, Totals::default())]);
                        continue;
                    }
                    _ => return Err(Error::Damaged("links: they form a cycle")),
                };
                let is_counted = self.keys_before(position) as u64 == sum.keys;
                ensure(is_counted || !self.layout.has_ids(), "counts")?;
                let mut label_len = 0;
                self.spell(edge, symbol, |_, len| {
                    label_len += len as u64;
                    Some(())
                });
                let keys = below.keys + u64::from(self.is_final(position));
                let bytes = below.bytes.saturating_add(keys.saturating_mul(label_len));
                let edge_weight = if self.is_final(position) { weight(position) } else { 0 };
                sum = Totals {
                    keys: sum.keys + keys,
                    bytes: sum.bytes.saturating_add(bytes),
                    longest: sum.longest.max(below.longest + label_len),
                    weight: sum.weight.saturating_add(below.weight).saturating_add(edge_weight),
                };
                ensure(sum.keys <= self.layout.len as u64, "number of keys")?;
                is_done = self.is_last(position);
            }
            match marks.get_mut(node.0).filter(|_| is_done) {
                Some(mark) => (*mark, whole) = (Mark::Done(sum), sum),
                None => path.push((node, position.next(), sum)),
            }
        }
        let keys = whole.keys + u64::from(self.layout.has_empty_key);
        ensure(keys == self.layout.len as u64, "number of keys")?;
        let lengths = (whole.bytes.saturating_add(keys), whole.longest);
        ensure(lengths == (self.layout.text_len, self.layout.max_key_len as u64), "key lengths")?;
        Ok(whole.weight)
    }
}
