//! Sets, maps and multimaps: ids, counts, the cursor, the graph and `verify`.

use crate::boundary::{Bytes, or_throw, push_array, push_size, push_text};
use crate::dictionary::Dictionary;

const NO_IDS: &str = "the blob has no ids; build it with the option `ids`, or with --ids";

#[unsafe(no_mangle)]
extern "C" fn dictionary_verify(dictionary: &Dictionary) {
    or_throw(dictionary.lexicon.verify());
}

#[unsafe(no_mangle)]
extern "C" fn id(dictionary: &Dictionary, key: Bytes<'_>) {
    if let Some(Some(id)) = or_throw(dictionary.lexicon.id(key.get()).map_err(|_| NO_IDS)) {
        push_size(id);
    }
}

#[unsafe(no_mangle)]
extern "C" fn key(dictionary: &Dictionary, id: usize) {
    if let Some(Some(key)) = or_throw(dictionary.lexicon.key(id).map_err(|_| NO_IDS)) {
        push_text(&key);
    }
}

#[unsafe(no_mangle)]
extern "C" fn count(
    dictionary: &Dictionary,
    prefix: Bytes<'_>,
    start: Bytes<'_>,
    stop: Bytes<'_>,
    has_stop: bool,
) {
    push_size(dictionary.within(prefix, start, stop, has_stop).count());
}

/// Pushes a result if any key starts with `path`. With `wants_children`, each character that a key goes
/// on with follows.
#[unsafe(no_mangle)]
extern "C" fn step(dictionary: &Dictionary, path: Bytes<'_>, wants_children: bool) {
    let Some(cursor) = dictionary.lexicon.cursor().step_bytes(path.get()) else { return };
    push_size(cursor.is_key());
    for (char, _) in cursor.char_children().take(if wants_children { usize::MAX } else { 0 }) {
        push_text(char.encode_utf8(&mut [0; 4]).as_bytes());
    }
}

/// Pushes the root, and then an array for each of the first `limit` edges.
#[unsafe(no_mangle)]
extern "C" fn graph(dictionary: &Dictionary, limit: usize) {
    push_size(dictionary.lexicon.root());
    for edge in dictionary.lexicon.edges().take(limit) {
        push_array(|| {
            push_text(&edge.label);
            [edge.from, edge.to, edge.is_final.into(), edge.is_link.into()]
                .into_iter()
                .for_each(push_size);
        });
    }
}
