//! A value of any kind, as one struct.

use crate::arguments::Bytes;

/// The value of a key. The field for the blob's kind holds it, and the others are 0 or empty.
#[repr(C)]
pub struct Value {
    /// Of a map.
    pub integer: u64,
    /// Of a float map.
    pub real: f64,
    /// Of a text map or a bytes map that is not compressed, and then it points into the blob. See
    /// also frostrie_values and frostrie_copy_value.
    pub bytes: Bytes,
}

impl From<frostrie::Value<'_>> for Value {
    fn from(value: frostrie::Value<'_>) -> Self {
        let none = Self { integer: 0, real: 0.0, bytes: b""[..].into() };
        match value {
            frostrie::Value::Int(integer) => Self { integer, ..none },
            frostrie::Value::Float(real) => Self { real, ..none },
            frostrie::Value::Bytes(bytes) => Self { bytes: bytes.into(), ..none },
            frostrie::Value::Text(text) => Self { bytes: text.as_bytes().into(), ..none },
            _ => none,
        }
    }
}
