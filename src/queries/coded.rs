//! The queries of compressed values. These need a slice, since values are lent in pieces.

use super::compiled::Queries;
use crate::format::error::Error;
use crate::tables::coded::{Coded, Head, Tail};
use crate::tables::pairs::Pairs;
use crate::trie::layout::Layout;
use crate::tuning::Cpu;

impl Pairs {
    /// Checks the structure of the values.
    #[inline]
    pub(crate) fn verify(&self, blob: &[u8], layout: &Layout) -> Result<(), Error> {
        match self {
            Self::Edits(edits) => blob.verify_edits(layout, edits),
            Self::Coded(coded) => coded.verify(blob, layout.len),
        }
    }
}

impl Coded {
    /// The first bit of the values of the key with `id`.
    #[cfg_attr(favour_speed, inline(never))]
    pub(crate) fn first_value(&self, blob: &[u8], layout: &Layout, id: usize) -> usize {
        Cpu::run(
            layout.portable,
            #[inline(always)]
            move |cpu| self.find(blob, cpu, id),
        )
    }

    /// The value at `bit`, and the first bit of its key's next value if there is one.
    #[cfg_attr(favour_speed, inline(never))]
    pub(crate) fn value_at(
        &self,
        blob: &[u8],
        layout: &Layout,
        bit: usize,
    ) -> Option<(Head, Option<usize>)> {
        Cpu::run(
            layout.portable,
            #[inline(always)]
            move |_| {
                let head = self.head(blob, bit)?;
                let next = if head.is_last { None } else { Some(self.after(blob, &head)) };
                Some((head, next))
            },
        )
    }
}

impl Tail<'_> {
    /// Writes the tail at the start of `buffer`, and gives its length if it fits. The bytes after
    /// it may change too.
    #[cfg_attr(favour_speed, inline(never))]
    pub(crate) fn copy_to(&self, buffer: &mut [u8]) -> Option<usize> {
        Cpu::run(
            false,
            #[inline(always)]
            move |_| self.decode(buffer),
        )
    }
}
