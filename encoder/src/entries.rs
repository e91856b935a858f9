//! Keys with values, in any order → each key once, in order, by a policy for those that repeat.

use crate::error::{Error, Result};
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
    /// Add the values, in the order given. Integers fail with [`Error::Overflow`] if they pass
    /// `u64::MAX`, and values that are not numbers with [`Error::Duplicate`].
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

pub(crate) struct Entries {
    pub keys: Keys,
    kind: Kind,
    /// Whether a key may repeat with the same value even under [`Duplicates::Error`].
    pub allows_agreement: bool,
    policy: Duplicates,
    combine: Option<Combine>,
    inserted: u64,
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
        let (mut key, mut value, mut first) = (Vec::new(), Vec::new(), None);
        self.keys.sorter.drain(|next_key, mut next| {
            let second = Varint::take(&mut next);
            let Some(first) = first.filter(|_| next_key == key) else {
                first.replace(second).map_or(Ok(()), |_| take(&key, &value))?;
                next_key.clone_into(&mut key);
                next.clone_into(&mut value);
                return Ok(());
            };
            match (&mut self.combine, self.policy) {
                (Some(combine), _) => combine(&key, &mut value, next),
                (_, Duplicates::First) => {}
                (_, Duplicates::Max) if next <= value.as_slice() => {}
                (_, Duplicates::Last | Duplicates::Max) => next.clone_into(&mut value),
                (_, Duplicates::Sum) if self.kind == Kind::Map => {
                    let sum = u64::read(&value).checked_add(u64::read(next));
                    let sum = sum.ok_or_else(|| Error::Overflow { key: key.clone() })?;
                    value.clear();
                    sum.write(&mut value);
                }
                (_, Duplicates::Sum) if self.kind == Kind::FloatMap => {
                    let sum = f64::read(&value) + f64::read(next);
                    value.clear();
                    sum.write(&mut value);
                }
                _ if self.allows_agreement && next == value => {}
                _ => return Err(Error::Duplicate { key: key.clone(), first, second }),
            }
            refuse_nan(self.kind, &key, &value)
        })?;
        first.map_or(Ok(()), |_| take(&key, &value))
    }
}
