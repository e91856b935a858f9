//! Union, intersection and difference: the inputs are read side by side, in key order.

use crate::error::{Error, Result};
use crate::map::DictionaryBuilder;
use crate::multi::builder::MultiMapBuilder;
use crate::set::SetBuilder;
use crate::values::{Encode, Sealed, encode_any_as, encode_as};
use frostrie::{Dictionary, Kind, Lexicon, MultiMap, Storage, Value, ValueType};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Which keys a merge keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// Those in any input.
    Union,
    /// Those in every input.
    Intersection,
    /// Those in the first input and in no other.
    Difference,
}

/// Gives `take` each key that `operation` keeps. With the key come the index of each input that has
/// it, in their order, and its value there.
fn merge<'a, D: Storage + 'a, V: ValueType + ?Sized>(
    operation: Operation,
    inputs: impl IntoIterator<Item = &'a Dictionary<D, V>>,
    mut take: impl FnMut(&[u8], &[(usize, Value<'a>)]) -> Result<()>,
) -> Result<()> {
    // Each input's remaining entries, and the value of the key that it has in `fronts`.
    let mut inputs: Vec<_> = inputs.into_iter().map(|input| (input.iter(), Value::None)).collect();
    let (mut fronts, mut values) = (BinaryHeap::new(), Vec::new());
    // The inputs that had the last key, each with a buffer for its next.
    let mut holders: Vec<_> = (0..inputs.len()).map(|index| (Vec::new(), index)).collect();
    loop {
        for (mut buffer, index) in holders.drain(..) {
            let (entries, front) = &mut inputs[index];
            if let Some((key, value)) = entries.next_ref().map(V::split) {
                key.clone_into(&mut buffer);
                *front = value;
                fronts.push(Reverse((buffer, index)));
            }
        }
        let Some(Reverse(least)) = fronts.pop() else { return Ok(()) };
        holders.push(least);
        while fronts.peek().is_some_and(|Reverse((key, _))| *key == holders[0].0) {
            holders.extend(fronts.pop().map(|Reverse(front)| front));
        }
        let is_kept = match operation {
            Operation::Union => true,
            Operation::Intersection => holders.len() == inputs.len(),
            Operation::Difference => matches!(holders[..], [(_, 0)]),
        };
        if is_kept {
            values.clear();
            values.extend(holders.iter().map(|&(_, index)| (index, inputs[index].1)));
            take(&holders[0].0, &values)?;
        }
    }
}

impl SetBuilder {
    /// Adds the keys that `operation` keeps of `inputs`, in one pass over each. A union, with
    /// [`insert`](Self::insert) for the new keys, is also how to add keys to a blob.
    ///
    /// ```
    /// use frostrie::Set;
    /// use frostrie_encoder::{Operation, SetBuilder};
    /// let set = |keys: &[&str]| {
    ///     let mut builder = SetBuilder::new();
    ///     builder.extend(keys).unwrap();
    ///     Set::new(builder.finish().unwrap()).unwrap()
    /// };
    /// let mut builder = SetBuilder::new();
    /// builder.merge(Operation::Difference, [&set(&["a", "b"]), &set(&["b", "c"])])?;
    /// assert!(Set::new(builder.finish()?)?.iter().eq([b"a"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn merge<'a, D: Storage + 'a, V: ValueType + ?Sized>(
        &mut self,
        operation: Operation,
        inputs: impl IntoIterator<Item = &'a Dictionary<D, V>>,
    ) -> Result<(), Error> {
        merge(operation, inputs, |key, _| self.insert(key))
    }
}

impl<V: Encode + ?Sized> DictionaryBuilder<V> {
    /// Adds the entries that `operation` keeps of `inputs`, in one pass over each.
    ///
    /// A key that is in several inputs is added once for each, in their order, so the policy for
    /// duplicates decides its value. With no policy, values that agree count as one.
    ///
    /// Opened as [`frostrie::AnyDictionary`], sets may stand among the inputs to pick keys. A kept
    /// key with no value of type `V` fails with [`Error::NoValue`].
    pub fn merge<'a, D: Storage + 'a, W: ValueType + ?Sized>(
        &mut self,
        operation: Operation,
        inputs: impl IntoIterator<Item = &'a Dictionary<D, W>>,
    ) -> Result<(), Error> {
        let mut encoded = Vec::new();
        merge(operation, inputs, |key, holders| {
            encoded.extend(holders.iter().filter_map(|&(_, value)| encode_as(V::KIND, value)));
            self.insert_merged(key, &mut encoded)
        })
    }

    /// [`merge`](Self::merge), for inputs of any kind. A multimap among them only picks keys, as a
    /// set does.
    ///
    /// The blob is compressed if an input that gives it values is, and marked as JSON if all are.
    pub fn merge_lexicons<'a, D: AsRef<[u8]> + 'a>(
        &mut self,
        operation: Operation,
        inputs: impl IntoIterator<Item = &'a Lexicon<D>>,
    ) -> Result<(), Error> {
        let inputs = Vec::from_iter(inputs);
        let givers =
            inputs.iter().take(if operation == Operation::Difference { 1 } else { usize::MAX });
        let givers = Vec::from_iter(givers.filter(|input| input.kind().uncompressed() == V::KIND));
        self.compress |= givers.iter().any(|input| input.kind() != V::KIND);
        self.is_json |= !givers.is_empty() && givers.iter().all(|input| input.has_json_values());
        let mut encoded = Vec::new();
        merge(operation, inputs.iter().map(|&input| &**input), |key, holders| {
            let holders = holders.iter().map(|&(index, _)| inputs[index]);
            let maps = holders.filter(|input| input.kind() != Kind::MultiMap);
            let values = maps.filter_map(|map| map.get(key)?.next());
            encoded.extend(values.filter_map(|value| encode_any_as(V::KIND, value)));
            self.insert_merged(key, &mut encoded)
        })
    }

    /// Adds `key` with each of the `encoded` values that the inputs have for it, and empties those.
    fn insert_merged(&mut self, key: &[u8], encoded: &mut Vec<Vec<u8>>) -> Result<()> {
        if encoded.is_empty() {
            return Err(Error::NoValue { key: key.to_vec() });
        } else if self.entries.refuses_duplicates() {
            // The two zeros of a float map agree, though their bytes differ.
            let is_zero =
                |value: &[u8]| V::KIND == Kind::FloatMap && <f64 as Sealed>::read(value) == 0.0;
            encoded.dedup_by(|next, last| next == last || is_zero(next) && is_zero(last));
        }
        encoded
            .drain(..)
            .try_for_each(|value| self.entries.insert(key, |payload| payload.extend(value)))
    }
}

impl MultiMapBuilder {
    /// Adds the pairs that `operation` keeps of `inputs`. A key is left out if none of its pairs is kept.
    pub fn merge<'a, D: AsRef<[u8]> + 'a>(
        &mut self,
        operation: Operation,
        inputs: impl IntoIterator<Item = &'a MultiMap<D>>,
    ) -> Result<(), Error> {
        let inputs = Vec::from_iter(inputs);
        let givers = if operation == Operation::Union { inputs.len() } else { inputs.len().min(1) };
        let (givers, judges) = inputs.split_at(givers);
        merge(Operation::Union, givers.iter().map(|&input| &**input), |key, _| {
            let values_in =
                |input: &&MultiMap<D>| Vec::from_iter(input.get(key).map(|value| value.to_vec()));
            let mut values = Vec::from_iter(givers.iter().flat_map(values_in));
            for others in judges.iter().map(values_in) {
                values.retain(|value| {
                    others.binary_search(value).is_ok() == (operation == Operation::Intersection)
                });
            }
            values.iter().try_for_each(|value| self.insert(key, value))
        })
    }
}
