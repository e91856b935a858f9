//! The distinct lists of edits, and the sections that hold them.

use crate::container::Blob;
use crate::cost;
use crate::edit::{self, Head};
use crate::error::{Result, limit};
use crate::intern::Interner;
use crate::ints::Column;
use crate::pairs::Pairs;
use crate::trie::graph::NO_KEY;
use crate::trie::minimize::GraphBuilder;
use crate::trie::plan::Plan;
use crate::trie::write::write_keys_and;
use crate::values::renumber;
use crate::workers::Workers;
use frostrie::Kind;
use frostrie::format::{bit_width, tag};

/// About the bytes that an edit takes beside its tail.
const EDIT_BYTES: usize = 4;

pub struct Lists {
    /// If not, every value is spelt out.
    uses_keys: bool,
    tails: Interner<u8>,
    /// List number [`NO_KEY`] is empty.
    lists: Interner<(Head, u32)>,
    /// A buffer for the list that is being made.
    list: Vec<(Head, u32)>,
    /// The number of each key's list.
    of_keys: Vec<u32>,
    of_empty_key: u32,
    pairs: u64,
    key_bytes: u64,
    are_text: bool,
}

impl Lists {
    /// The lists of `pairs`, with edits or with every value spelt out, whichever is smaller.
    pub fn best(pairs: &mut Pairs) -> Result<Self> {
        let mut trials = [false, true].map(Self::new);
        pairs.each_key(|key, values| {
            trials.iter_mut().try_for_each(|lists| lists.add(key, values))
        })?;
        let mut best = trials.into_iter().min_by_key(Self::size).expect("there are two");
        best.tails.seal();
        best.lists.seal();
        Ok(best)
    }

    fn new(uses_keys: bool) -> Self {
        let (tails, mut lists, list, of_keys): (_, Interner<_>, _, _) = Default::default();
        lists.intern(&[]);
        let of_empty_key = NO_KEY;
        Self {
            uses_keys,
            tails,
            lists,
            list,
            of_keys,
            of_empty_key,
            pairs: 0,
            key_bytes: 0,
            are_text: true,
        }
    }

    /// Adds the next key, whose list gives `values`.
    fn add(&mut self, key: &[u8], values: &[&[u8]]) -> Result<()> {
        self.list.clear();
        for value in values {
            let (head, tail) =
                if self.uses_keys { edit::find(key, value) } else { (Head::default(), *value) };
            self.list.push((head, self.tails.intern(tail)));
            self.are_text = self.are_text && std::str::from_utf8(value).is_ok();
        }
        self.pairs += values.len() as u64;
        self.key_bytes += key.len() as u64;
        let number = self.lists.intern(&self.list);
        if key.is_empty() {
            self.of_empty_key = number;
        }
        self.of_keys.push(number);
        limit(self.lists.items().len(), i32::MAX as usize, "values that no other key shares")
    }

    /// About the bytes that the edits take.
    pub fn size(&self) -> usize {
        self.tails.items().len() + EDIT_BYTES * self.lists.items().len()
    }

    /// Whether the values resemble their keys, as lemmas do.
    pub fn uses_keys(&self) -> bool {
        self.uses_keys
    }

    /// The bytes that an ideal code takes to name the list of every key. Coded values need at least
    /// that, where with edits the keys that end alike share one choice.
    pub fn bytes_to_name_each(&self) -> u64 {
        let keys = self.of_keys.len();
        let mut uses = vec![0; self.lists.len()];
        self.of_keys.iter().for_each(|&number| uses[number as usize] += 1);
        let costs =
            uses.into_iter().map(|uses| uses as u64 * u64::from(cost::of_share(uses, keys)));
        costs.sum::<u64>() / u64::from(8 * cost::BIT)
    }

    /// Whether the keys have more bytes than the edits, so that a blob is mostly its trie.
    pub fn is_mostly_keys(&self) -> bool {
        self.key_bytes > self.size() as u64
    }

    /// `graph` with the keys of `pairs`, from which these lists were made, and each key's list.
    pub fn add_keys(&self, pairs: &mut Pairs, mut graph: GraphBuilder) -> Result<GraphBuilder> {
        let mut numbers = self.of_keys.iter();
        pairs
            .each_key(|key, _| graph.push_with(key, *numbers.next().expect("each key has one")))?;
        Ok(graph)
    }

    /// The multimap whose `graph` comes from [`add_keys`](Self::add_keys).
    pub fn blob(&self, graph: GraphBuilder, with_ids: bool, workers: &Workers) -> Result<Blob> {
        write_keys_and(graph, with_ids, Kind::MultiMap, workers, &|plan, blob| {
            self.write(plan, blob)
        })
    }

    /// The tails end to end, the first used first, and where each starts. A tail that ends another
    /// takes no room.
    fn pool(&self, used: impl Iterator<Item = u32>) -> (Vec<u8>, Vec<u64>) {
        let mut backwards = Vec::from_iter(0..self.tails.len() as u32);
        backwards.sort_unstable_by(|&a, &b| {
            self.tails.get(b).iter().rev().cmp(self.tails.get(a).iter().rev())
        });
        let (mut homes, mut home) = (vec![0; backwards.len()], None);
        for number in backwards {
            home = home.filter(|&home| self.tails.get(home).ends_with(self.tails.get(number)));
            homes[number as usize] = *home.get_or_insert(number);
        }
        let (mut pool, mut ends) = (Vec::new(), vec![None; homes.len()]);
        let starts = Vec::from_iter(used.map(|number| {
            let home = homes[number as usize];
            let end = *ends[home as usize].get_or_insert_with(|| {
                pool.extend(self.tails.get(home));
                pool.len()
            });
            (end - self.tails.get(number).len()) as u64
        }));
        (pool, starts)
    }

    fn write(&self, plan: &Plan<'_>, blob: &mut Blob) -> Result<()> {
        let mut choices =
            Vec::from_iter([self.of_empty_key].into_iter().chain(plan.endings()).map(u64::from));
        let lists = renumber(&mut choices, self.lists.len())
            .into_iter()
            .map(|number| self.lists.get(number));
        let (mut edits, mut starts) = (Vec::new(), Vec::new());
        for list in lists {
            starts.push(edits.len() as u64);
            edits.extend(
                list.iter().zip((0..list.len()).rev()).map(|(&edit, left)| (edit, left == 0)),
            );
        }
        let section = blob.section(tag::CHOICES).number(self.pairs).sizes([self.are_text.into()]);
        plan.finals().write(section);
        Column::of(choices.into_iter().map(|list| starts[list as usize]))?.write(section)?;

        let fields = |&((head, tail), _): &((Head, u32), bool)| {
            [self.tails.get(tail).len() as u64, head.cut.into(), head.skip.into()]
        };
        let widths = [0, 1, 2]
            .map(|index| bit_width(edits.iter().fold(0, |all, edit| all | fields(edit)[index])));
        let shapes = edits.iter().map(|edit @ ((head, _), is_last)| {
            let fields = fields(edit).into_iter().zip(widths);
            let shape = fields
                .rfold(head.shift.into(), |shape: u64, (field, width)| shape << width | field);
            shape << 1 | u64::from(*is_last)
        });
        let used = || edits.iter().map(|&((_, tail), _)| tail);
        let (mut pool, mut starts) = self.pool(used());
        // Records of one size need no starts if each lies at its own index.
        let mut stride = self.tails.items().len() / self.tails.len().max(1);
        let shared = pool.len() + starts.len() * bit_width(pool.len() as u64) / 8;
        if stride * edits.len() < shared && used().all(|tail| self.tails.get(tail).len() == stride)
        {
            pool = used().flat_map(|tail| self.tails.get(tail)).copied().collect();
            starts.fill(0);
        } else {
            stride = 0;
        }
        let section = blob.section(tag::EDITS).sizes([edits.len()]).sizes(widths).sizes([stride]);
        Column::of(shapes)?.write(section)?;
        Column::of(starts)?.write(section)?;
        section.table(&pool);
        blob.version = 2;
        Ok(())
    }
}
