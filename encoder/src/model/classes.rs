//! The classes of the contexts of one length. Each distinct class is stored once, commonest first.

use crate::bits::Bits;
use crate::container::Section;
use crate::error::Result;
use crate::ints::Column;
use crate::scratch::{Scratch, Spool};
use frostrie::format::bit_width;
use frostrie::format::model::Class;
use hashbrown::HashMap;
use std::cmp::Reverse;

pub(super) struct Classes {
    /// Each distinct class and how often it came, in the order that they first did.
    distinct: Vec<(Class, u64)>,
    numbers: HashMap<Class, usize>,
    /// For each context, the index of its class in `distinct`.
    contexts: Spool,
}

impl Classes {
    pub fn new(scratch: &Scratch) -> Self {
        let distinct = vec![(Class::default(), 0)];
        Self { distinct, numbers: HashMap::new(), contexts: scratch.spool() }
    }

    #[inline]
    pub fn push(&mut self, class: Class) -> Result<()> {
        // Most contexts have the class of all zeros, which is spared the hashing.
        let mut number = 0;
        if class != Class::default() {
            number = *self.numbers.entry(class).or_insert_with(|| {
                self.distinct.push((class, 0));
                self.distinct.len() - 1
            });
        }
        self.distinct[number].1 += 1;
        self.contexts.write_number(number as u64)
    }

    /// Writes the index of each context's class, and then the classes. `note` is told each context's
    /// place and that index.
    pub fn write(
        self,
        scratch: &Scratch,
        section: &mut Section,
        mut note: impl FnMut(usize, u64),
    ) -> Result<()> {
        let Self { distinct, contexts, .. } = self;
        let mut ranked = Vec::from_iter(0..distinct.len());
        ranked.sort_unstable_by_key(|&number| (Reverse(distinct[number].1), distinct[number].0));
        let mut indices = vec![0; distinct.len()];
        for (index, &number) in (0..).zip(&ranked) {
            indices[number] = index;
        }
        let (mut column, mut contexts) = (Column::new(scratch).colours(0), contexts.read()?);
        while let Some(number) = contexts.number()? {
            note(column.len, indices[number as usize]);
            column.push(indices[number as usize])?;
        }
        column.write(section)?;

        let widest = |field: usize| distinct.iter().map(|(class, _)| class.fields()[field]).max();
        let widths: [_; 4] = std::array::from_fn(|field| bit_width(widest(field).unwrap_or(0)));
        let mut rows = Bits::default();
        for &number in &ranked {
            for (value, width) in distinct[number].0.fields().into_iter().zip(widths) {
                rows.push(value, width);
            }
        }
        section.sizes([distinct.len()]).sizes(widths).bits(&rows);
        Ok(())
    }
}
