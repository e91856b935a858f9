//! Notes on whether a map's values are worth compressing.

use crate::print::tell;
use anyhow::Result;
use frostrie::{BytesMap, Kind};
use frostrie_encoder::BytesMapBuilder;

/// About this many bytes of a blob's entries are compressed to estimate the saving.
const SAMPLE_BYTES: usize = 1 << 17;
/// The sample is made of runs of neighbouring entries, whose keys share as much as in the blob.
const RUN_ENTRIES: usize = 64;
/// A saving is worth a note if it is this share of the blob, and this many bytes.
const LEAST_PERCENT: usize = 25;
const LEAST_BYTES: usize = 8 << 10;

/// Tells the user if `--compress` was given and did nothing, or was not and would do much.
pub fn advise(blob: &[u8], was_asked: bool) -> Result<()> {
    let Ok(map) = BytesMap::new(blob) else { return Ok(()) };
    if was_asked {
        let kind = map.kind();
        let reason = match map.values().any(|value| value.len() > frostrie::format::MAX_KEY_LEN) {
            true => "one is over 16 MiB",
            false => "compressing them would save nothing",
        };
        tell(format_args!("note: the values stay whole in a {kind}, since {reason}"));
    } else if blob.len() >= LEAST_BYTES && !map.is_empty() {
        let percent = percent_saved(&map)?;
        if percent >= LEAST_PERCENT && blob.len() / 100 * percent >= LEAST_BYTES {
            let reader = if map.kind() == Kind::TextMap { "TextMap" } else { "BytesMap" };
            tell(format_args!(
                "note: --compress would make the blob smaller, by {percent}% in a sample. \
                 In Rust, open it then as a CompressedMap, and not as a {reader}"
            ));
        }
    }
    Ok(())
}

/// The share of the blob's size that compressing saves on a sample of its entries.
fn percent_saved(map: &BytesMap<&[u8]>) -> Result<usize> {
    let all_bytes: usize = map.values().map(|value| value.len() + 1).sum();
    let step = RUN_ENTRIES * all_bytes.div_ceil(SAMPLE_BYTES);
    let ids = (0..map.len()).step_by(step).flat_map(|start| start..start + RUN_ENTRIES);
    let mut sample = Vec::new();
    let mut room = 2 * SAMPLE_BYTES;
    for key in ids.map_while(|id| map.key(id).ok().flatten()) {
        let value = map.get(&key).unwrap_or_default();
        let value = &value[..value.len().min(room)];
        room -= value.len();
        sample.push((key, value));
        if room == 0 {
            break;
        }
    }
    let size = |compress| {
        let entries = sample.iter().map(|(key, value)| (key, value));
        BytesMapBuilder::new().compress(compress).build(entries).map(|blob| blob.len())
    };
    let (whole, compressed) = (size(false)?, size(true)?);
    // A value that many keys share is stored once in the blob, but the sample may have it nearly
    // as often. So the saving is held to what the blob's strings take.
    let sections = frostrie::Info::new(map.as_bytes())?.sections();
    let strings: usize = sections.filter(|&(name, _)| name == "strings").map(|(_, len)| len).sum();
    Ok((whole.saturating_sub(compressed) * 100 / whole).min(strings * 100 / map.as_bytes().len()))
}
