//! The builders. `js/builders.js` checks the arguments and calls them.

use crate::boundary::{Bytes, or_throw, push_bytes, push_size};
use frostrie::{Guess, NgramLayout};
use frostrie_encoder::{
    BytesMapBuilder, DictionaryBuilder, Duplicates, Encode, Error, FloatMapBuilder, MapBuilder,
    MultiMapBuilder, NgramsBuilder, RulesBuilder, Scratch, SetBuilder, SuffixMapBuilder,
    TextMapBuilder,
};

/// There are no temporary files here, and a module has 4 GiB at most. An entry takes about
/// `ENTRY_BYTES` beside its own.
const MAX_HELD: usize = 1 << 29;
const ENTRY_BYTES: usize = 48;

enum Kind {
    Set(SetBuilder),
    Int(MapBuilder),
    Float(FloatMapBuilder),
    Text(TextMapBuilder),
    Bytes(BytesMapBuilder),
    Multi(MultiMapBuilder),
    Rules(RulesBuilder),
    IntSuffixes(SuffixMapBuilder<u64>),
    TextSuffixes(SuffixMapBuilder<str>),
    BytesSuffixes(SuffixMapBuilder<[u8]>),
    Ngrams(NgramsBuilder),
}

pub struct Builder {
    kind: Kind,
    held_bytes: usize,
}

fn explained(error: Error) -> String {
    let cure = match error {
        Error::Duplicate { .. } => {
            "; choose with the option `duplicates`, or keep all values with buildMultiMap"
        }
        _ => "",
    };
    format!("{error}{cure}")
}

fn scratch() -> Scratch {
    Scratch::new().memory(usize::MAX)
}

fn map<V: Encode + ?Sized>(policy: Duplicates, fast_suggest: bool) -> DictionaryBuilder<V> {
    DictionaryBuilder::new().duplicates(policy).fast_suggest(fast_suggest).scratch(scratch())
}

fn suffixes<V: Encode + ?Sized>(guess: Guess, policy: Duplicates) -> SuffixMapBuilder<V> {
    SuffixMapBuilder::new(guess).duplicates(policy).scratch(scratch())
}

/// Pushes the address of a new builder. `option` asks for ids, compression, bold guesses or the packed
/// layout, as the kind has it.
#[unsafe(no_mangle)]
extern "C" fn builder_new(
    kind: Bytes<'_>,
    option: bool,
    duplicates: Bytes<'_>,
    fast_suggest: bool,
) {
    let policy = match duplicates.text() {
        "first" => Duplicates::First,
        "last" => Duplicates::Last,
        "sum" => Duplicates::Sum,
        "max" => Duplicates::Max,
        _ => Duplicates::Error,
    };
    let guess = if option { Guess::Bold } else { Guess::Cautious };
    let layout = if option { NgramLayout::Packed } else { NgramLayout::Louds };
    let kind = match kind.text() {
        "int" => Kind::Int(map(policy, fast_suggest)),
        "float" => Kind::Float(map(policy, fast_suggest)),
        name @ ("text" | "json") => {
            Kind::Text(map::<str>(policy, fast_suggest).compress(option).json(name == "json"))
        }
        "bytes" => Kind::Bytes(map::<[u8]>(policy, fast_suggest).compress(option)),
        "multi" => Kind::Multi(
            MultiMapBuilder::new().fast_suggest(fast_suggest).ids(option).scratch(scratch()),
        ),
        "rules" => Kind::Rules(RulesBuilder::new(guess).duplicates(policy).scratch(scratch())),
        "int-suffixes" => Kind::IntSuffixes(suffixes(guess, policy)),
        "text-suffixes" => Kind::TextSuffixes(suffixes(guess, policy)),
        "bytes-suffixes" => Kind::BytesSuffixes(suffixes(guess, policy)),
        "ngrams" => Kind::Ngrams(NgramsBuilder::new().layout(layout).scratch(scratch())),
        _ => Kind::Set(SetBuilder::new().fast_suggest(fast_suggest).ids(option).scratch(scratch())),
    };
    push_size(Box::into_raw(Box::new(Builder { kind, held_bytes: 0 })).expose_provenance());
}

/// A number comes as its eight bytes. For rules the key is an array of the forms, and for n-grams of the words.
#[unsafe(no_mangle)]
extern "C" fn builder_add(builder: &mut Builder, key: Bytes<'_>, value: Bytes<'_>) {
    builder.held_bytes += ENTRY_BYTES + key.get().len() + value.get().len();
    if builder.held_bytes > MAX_HELD {
        or_throw::<()>(Err(
            "too much to build in WebAssembly; use the frostrie command from cargo or pip",
        ));
        return;
    }
    let number = u64::from_le_bytes(value.get().try_into().unwrap_or_default());
    let added = match &mut builder.kind {
        Kind::Set(set) => set.insert(key.get()),
        Kind::Int(map) => map.insert(key.get(), number),
        Kind::Float(map) => map.insert(key.get(), f64::from_bits(number)),
        Kind::Text(map) => map.insert(key.get(), value.text()),
        Kind::Bytes(map) => map.insert(key.get(), value.get()),
        Kind::Multi(map) => map.insert(key.get(), value.get()),
        Kind::Rules(rules) => rules.insert(key.items().map(String::from_utf8_lossy)),
        Kind::IntSuffixes(map) => map.insert(key.text(), number),
        Kind::TextSuffixes(map) => map.insert(key.text(), value.text()),
        Kind::BytesSuffixes(map) => map.insert(key.text(), value.get()),
        Kind::Ngrams(ngrams) => ngrams.insert(key.items(), number),
    };
    or_throw(added.map_err(explained));
}

#[unsafe(no_mangle)]
extern "C" fn builder_finish(builder: Box<Builder>) {
    let blob = match builder.kind {
        Kind::Set(set) => set.finish(),
        Kind::Int(map) => map.finish(),
        Kind::Float(map) => map.finish(),
        Kind::Text(map) => map.finish(),
        Kind::Bytes(map) => map.finish(),
        Kind::Multi(map) => map.finish(),
        Kind::Rules(rules) => rules.finish(),
        Kind::IntSuffixes(map) => map.finish(),
        Kind::TextSuffixes(map) => map.finish(),
        Kind::BytesSuffixes(map) => map.finish(),
        Kind::Ngrams(ngrams) => ngrams.finish(),
    };
    if let Some(blob) = or_throw(blob.map_err(explained)) {
        push_bytes(&blob);
    }
}

#[unsafe(no_mangle)]
extern "C" fn builder_free(_: Box<Builder>) {}
