//! The distinct lists of edits, and the sections that hold them.

use super::edit::{self, Head};
use crate::container::Blob;
use crate::error::{Result, limit};
use crate::intern::Interner;
use crate::ints::Column;
use crate::trie::graph::NO_KEY;
use crate::trie::plan::Plan;
use crate::values::renumber;
use frostrie::format::{bit_width, tag};

/// About the bytes that an edit takes beside its tail.
const EDIT_BYTES: usize = 4;

pub struct Lists {
    /// If not, every value is spelt out.
    uses_keys: bool,
    tails: Interner<u8>,
    /// List number [`NO_KEY`] is empty.
    lists: Interner<(Head, u32)>,
    list: Vec<(Head, u32)>,
    of_empty_key: u32,
    pairs: u64,
    are_text: bool,
}

impl Lists {
    pub fn new(uses_keys: bool) -> Self {
        let (tails, mut lists, list): (_, Interner<_>, _) = Default::default();
        lists.intern(&[]);
        Self { uses_keys, tails, lists, list, of_empty_key: NO_KEY, pairs: 0, are_text: true }
    }

    /// The number of the list that gives `values` for `key`.
    pub fn add(&mut self, key: &[u8], values: &[&[u8]]) -> Result<u32> {
        self.list.clear();
        for value in values {
            let (head, tail) =
                if self.uses_keys { edit::find(key, value) } else { (Head::default(), *value) };
            self.list.push((head, self.tails.intern(tail)));
            self.are_text = self.are_text && str::from_utf8(value).is_ok();
        }
        self.pairs += values.len() as u64;
        let number = self.lists.intern(&self.list);
        if key.is_empty() {
            self.of_empty_key = number;
        }
        limit(self.lists.items().len(), i32::MAX as usize, "values that no other key shares")?;
        Ok(number)
    }

    /// About the bytes that the edits take.
    pub fn size(&self) -> usize {
        self.tails.items().len() + EDIT_BYTES * self.lists.items().len()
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

    pub fn write(&self, plan: &Plan<'_>, blob: &mut Blob) -> Result<()> {
        let mut choices =
            Vec::from_iter([self.of_empty_key].into_iter().chain(plan.endings()).map(u64::from));
        let lists =
            renumber(&mut choices, self.lists.len()).into_iter().map(|own| self.lists.get(own));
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
            .map(|index| bit_width(edits.iter().fold(0, |all, own| all | fields(own)[index])));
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
