//! One key, one answer.

use crate::arguments::{Bytes, bytes, list, output, outputs, writable};
use crate::reader::{Reader, keys_of, with_entries};
use crate::status::{Status, found, guarded};
use crate::value::Value;
use core::ffi::c_void;
use frostrie::{AnyValue, Dictionary, Kind};

/// Whether `key` is there. It is also false on any failure; frostrie_get tells which.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_contains(
    reader: *const Reader,
    key: *const c_void,
    key_len: usize,
) -> bool {
    let status = guarded(|| found(keys_of(reader)?.contains(bytes(key, key_len)?).then_some(())));
    matches!(status, Status::FrostrieOk)
}

/// Gives the value of `key`, or FROSTRIE_ABSENT. The value is empty in a set, in a multimap
/// and in a compressed map: see frostrie_values and frostrie_copy_value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_get(
    reader: *const Reader,
    key: *const c_void,
    key_len: usize,
    value: *mut Value,
) -> Status {
    with_entries(reader, |keys| {
        let (key, value) = (bytes(key, key_len)?, output(value)?);
        value.write(keys.whole_value(found(Dictionary::get(keys, key))?).into());
        Ok(())
    })
}

/// Writes the value of `key` into `buffer` and its length to `len`, or gives FROSTRIE_ABSENT. The
/// blob is a text map or a bytes map, compressed or not. The bytes of the buffer after the value may
/// change too. With FROSTRIE_SHORT_BUFFER, `len` is the capacity that the value needs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_copy_value(
    reader: *const Reader,
    key: *const c_void,
    key_len: usize,
    buffer: *mut c_void,
    capacity: usize,
    len: *mut usize,
) -> Status {
    with_entries(reader, |map| {
        if !matches!(map.kind().uncompressed(), Kind::TextMap | Kind::BytesMap) {
            return Err(Status::FrostrieWrongKind);
        }
        let (key, buffer, len) = (bytes(key, key_len)?, writable(buffer, capacity)?, output(len)?);
        let (AnyValue::Bytes(value) | AnyValue::Text(value)) = found(found(map.get(key))?.next())?
        else {
            return Err(Status::FrostrieWrongKind);
        };
        let copied = value.copy_to(buffer);
        len.write(copied.map_or_else(|_| value.len(), <[u8]>::len));
        Ok(copied.map(drop)?)
    })
}

/// Looks up `count` keys at once, which is faster than one by one.
/// `present[i]` tells whether `keys[i]` is there. `values` may be null; if not, `values[i]` is the
/// value, or empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_get_many(
    reader: *const Reader,
    keys: *const Bytes,
    count: usize,
    present: *mut bool,
    values: *mut Value,
) -> Status {
    with_entries(reader, |all| {
        let (keys, present) = (list(keys, count)?, outputs(present, count)?.iter_mut());
        if values.is_null() {
            present
                .zip(all.contains_many(keys))
                .for_each(|(slot, is_there)| _ = slot.write(is_there));
            return Ok(());
        }
        let slots = present.zip(outputs(values, count)?);
        for ((present, slot), value) in slots.zip(all.get_many(keys)) {
            present.write(value.is_some());
            slot.write(value.map_or(frostrie::Value::None, |found| all.whole_value(found)).into());
        }
        Ok(())
    })
}

/// Gives the place of `key` among the keys in byte order, from 0, or FROSTRIE_ABSENT. A set or a
/// multimap has ids only if it was built with `--ids`. Every other map has them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_id(
    reader: *const Reader,
    key: *const c_void,
    key_len: usize,
    id: *mut usize,
) -> Status {
    guarded(|| {
        let (keys, key, id) = (keys_of(reader)?, bytes(key, key_len)?, output(id)?);
        id.write(found(keys.id(key)?)?);
        Ok(())
    })
}

/// Writes the key that has `id` into `buffer` and its length to `len`, or gives FROSTRIE_ABSENT.
/// With FROSTRIE_SHORT_BUFFER, `len` is a capacity that is enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_key(
    reader: *const Reader,
    id: usize,
    buffer: *mut c_void,
    capacity: usize,
    len: *mut usize,
) -> Status {
    guarded(|| {
        let (keys, buffer, len) = (keys_of(reader)?, writable(buffer, capacity)?, output(len)?);
        let key = keys.key_into(id, buffer);
        if key == Err(frostrie::Error::BufferTooSmall) {
            len.write(keys.max_key_len());
        }
        len.write(found(key?)?.len());
        Ok(())
    })
}
