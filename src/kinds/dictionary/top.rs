//! Entries by falling value.

use super::open::Dictionary;
use crate::format::kind::Kind;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// The entries whose keys start with `prefix`, lazily, by falling value and then in key order.
    /// Where the values are not numbers, as in a set, that is key order alone.
    ///
    /// Each entry costs time logarithmic in the number of keys, however many have the prefix. For
    /// the best `k`, use `top(prefix).take(k)`.
    pub fn top<'a, P: AsRef<[u8]>>(
        &'a self,
        prefix: P,
    ) -> impl Iterator<Item = V::Entry<'a, K::Owned>> + use<'a, D, V, K, P> {
        let (layout, mut in_order) = (&self.layout, self.prefix(prefix));
        let ids = if self.is_ranked() { in_order.ids() } else { 0..0 };
        let mut ranking = self.data.source().ranking(layout, self.table(), self.peaks(), ids);
        let mut budget = layout.text_len;
        core::iter::from_fn(move || {
            if !self.is_ranked() {
                return in_order.next();
            }
            let id =
                self.data.source().next_best(layout, self.table(), self.peaks(), &mut ranking)?;
            let key = self.data.source().key(layout, id)?;
            budget = budget.checked_sub(key.len() as u64 + 1)?;
            Some(self.entry(K::own(key), id))
        })
    }

    /// Known to the compiler for all but an `AnyDictionary`, so a program links only one way.
    fn is_ranked(&self) -> bool {
        let ranked = V::KINDS & (Kind::Map.bit() | Kind::FloatMap.bit());
        V::KINDS == ranked || ranked != 0 && self.kind().is_ranked()
    }
}
