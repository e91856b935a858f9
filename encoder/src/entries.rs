//! Keys with values, in any order → each key once, in order, by a policy for those that repeat.

use crate::error::{Error, Result};
use crate::exact_sum::ExactSum;
use crate::floats;
use crate::keys::Keys;
use crate::scratch::Varint;
use crate::values::{Encode, Sealed};
use frostrie::Kind;
use std::borrow::Borrow;

/// What to do when a key is given more than once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Duplicates {
    /// Fail with [`Error::Duplicate`].
    #[default]
    Error,
    /// Keep the value that was given first.
    First,
    /// Keep the value that was given last.
    Last,
    /// Add the values. Floats are added exactly and rounded once, so their order does not matter.
    /// Integers fail with [`Error::Overflow`] if they pass `u64::MAX`, and values that are not
    /// numbers with [`Error::Duplicate`].
    Sum,
    /// Keep the greatest value; for bytes and text, the last in byte order.
    Max,
}

/// Given a key, its value so far and its next value, changes the value so far.
type Combine = Box<dyn FnMut(&[u8], &mut Vec<u8>, &[u8]) + Send>;

fn refuse_nan(kind: Kind, key: &[u8], value: &[u8]) -> Result<()> {
    let is_nan = kind == Kind::FloatMap && u64::read(value) == floats::NAN;
    if is_nan { Err(Error::NotANumber { key: key.into() }) } else { Ok(()) }
}

/// The entries of one key, as far as they have been read.
struct Group {
    key: Vec<u8>,
    value: Vec<u8>,
    /// How many entries were inserted before the first of this key.
    first_index: u64,
    /// Stands in for `value` once there are floats to add.
    float_sum: Option<Box<ExactSum>>,
}

impl Group {
    /// Gives `take` the key and its final value.
    fn finish(&mut self, take: &mut impl FnMut(&[u8], &[u8]) -> Result<()>) -> Result<()> {
        if let Some(sum) = self.float_sum.take() {
            self.value.clear();
            sum.rounded().write(&mut self.value);
            refuse_nan(Kind::FloatMap, &self.key, &self.value)?;
        }
        take(&self.key, &self.value)
    }
}

pub(crate) struct Entries {
    pub keys: Keys,
    kind: Kind,
    /// Whether a key may repeat with the same value even under [`Duplicates::Error`].
    pub allows_agreement: bool,
    policy: Duplicates,
    combine: Option<Combine>,
    inserted: u64,
    /// What is sorted with a key: the entry's index as a varint, and then its value.
    payload: Vec<u8>,
}

impl Entries {
    pub fn new(kind: Kind) -> Self {
        let (keys, policy, payload) = Default::default();
        Self { keys, kind, allows_agreement: false, policy, combine: None, inserted: 0, payload }
    }

    pub fn set_policy(&mut self, policy: Duplicates) {
        (self.policy, self.combine) = (policy, None);
    }

    pub fn refuses_duplicates(&self) -> bool {
        self.policy == Duplicates::Error && self.combine.is_none()
    }

    pub fn set_combine<V: Encode + ?Sized>(
        &mut self,
        mut combine: impl FnMut(&[u8], V::Owned, V::Owned) -> V::Owned + Send + 'static,
    ) {
        self.combine = Some(Box::new(move |key, value, next| {
            let combined = combine(key, V::read(value), V::read(next));
            value.clear();
            combined.borrow().write(value);
        }));
    }

    /// Adds `key` with the value that `write` appends.
    pub fn insert(&mut self, key: &[u8], write: impl FnOnce(&mut Vec<u8>)) -> Result<()> {
        self.payload.clear();
        Varint::push(&mut self.payload, self.inserted);
        let start = self.payload.len();
        write(&mut self.payload);
        refuse_nan(self.kind, key, &self.payload[start..])?;
        self.keys.insert(key, &self.payload)?;
        self.inserted += 1;
        Ok(())
    }

    /// Gives each key and its one value to `take`, in order.
    pub fn drain(mut self, mut take: impl FnMut(&[u8], &[u8]) -> Result<()>) -> Result<()> {
        let mut group =
            Group { key: Vec::new(), value: Vec::new(), first_index: 0, float_sum: None };
        let mut has_group = false;
        self.keys.sorter.drain(|key, mut next| {
            let index = Varint::take(&mut next);
            if !has_group || key != group.key {
                if std::mem::replace(&mut has_group, true) {
                    group.finish(&mut take)?;
                }
                key.clone_into(&mut group.key);
                next.clone_into(&mut group.value);
                group.first_index = index;
                return Ok(());
            }
            let value = &mut group.value;
            match (&mut self.combine, self.policy) {
                (Some(combine), _) => combine(key, value, next),
                (_, Duplicates::First) => {}
                (_, Duplicates::Max) if next <= value.as_slice() => {}
                (_, Duplicates::Last | Duplicates::Max) => next.clone_into(value),
                (_, Duplicates::Sum) if self.kind == Kind::Map => {
                    let sum = u64::read(value).checked_add(u64::read(next));
                    let sum = sum.ok_or_else(|| Error::Overflow { key: key.into() })?;
                    value.clear();
                    sum.write(value);
                }
                (_, Duplicates::Sum) if self.kind == Kind::FloatMap => {
                    let start = || Box::new(ExactSum::starting_with(f64::read(value)));
                    group.float_sum.get_or_insert_with(start).add(f64::read(next));
                }
                _ if self.allows_agreement && next == *value => {}
                _ => {
                    let (first, second) = (group.first_index, index);
                    return Err(Error::Duplicate { key: key.into(), first, second });
                }
            }
            refuse_nan(self.kind, key, value)
        })?;
        if has_group { group.finish(&mut take) } else { Ok(()) }
    }
}
