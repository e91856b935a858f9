//! The builders as WebAssembly exports. `js/builders.js` checks the arguments and calls them.

use frostrie::{Guess, NgramLayout};
use frostrie_encoder::{
    BytesMapBuilder, Duplicates, Error, FloatMapBuilder, MapBuilder, MultiMapBuilder,
    NgramsBuilder, RulesBuilder, Scratch, SetBuilder, TextMapBuilder,
};
use wasm_bindgen::prelude::*;

/// The sorter starts a thread once it holds a gibibyte, and there are none here. An entry takes
/// about this much beside its bytes.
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
    Ngrams(NgramsBuilder),
}

fn explained(error: Error) -> JsError {
    let cure = match error {
        Error::Duplicate { .. } => {
            "; choose with the option `duplicates`, or keep all values with buildMultiMap"
        }
        _ => "",
    };
    JsError::new(&format!("{error}{cure}"))
}

#[wasm_bindgen]
pub struct Builder(Kind, usize);

#[wasm_bindgen]
impl Builder {
    /// `option` asks for ids, compression, bold guesses or the packed layout, as the kind has it.
    #[wasm_bindgen(constructor)]
    pub fn new(kind: &str, option: bool, duplicates: &str, fast_suggest: bool) -> Self {
        let policy = match duplicates {
            "first" => Duplicates::First,
            "last" => Duplicates::Last,
            "sum" => Duplicates::Sum,
            "max" => Duplicates::Max,
            _ => Duplicates::Error,
        };
        let scratch = Scratch::new().memory(usize::MAX);
        let kind = match kind {
            "int" => Kind::Int(
                MapBuilder::new().fast_suggest(fast_suggest).duplicates(policy).scratch(scratch),
            ),
            "float" => Kind::Float(
                FloatMapBuilder::new()
                    .fast_suggest(fast_suggest)
                    .duplicates(policy)
                    .scratch(scratch),
            ),
            "text" | "json" => Kind::Text(
                TextMapBuilder::new()
                    .fast_suggest(fast_suggest)
                    .compress(option)
                    .json(kind == "json")
                    .duplicates(policy)
                    .scratch(scratch),
            ),
            "bytes" => Kind::Bytes(
                BytesMapBuilder::new()
                    .fast_suggest(fast_suggest)
                    .compress(option)
                    .duplicates(policy)
                    .scratch(scratch),
            ),
            "multi" => Kind::Multi(
                MultiMapBuilder::new().fast_suggest(fast_suggest).ids(option).scratch(scratch),
            ),
            "rules" => Kind::Rules(
                RulesBuilder::new(if option { Guess::Bold } else { Guess::Cautious })
                    .duplicates(policy),
            ),
            "ngrams" => Kind::Ngrams(
                NgramsBuilder::new()
                    .layout(if option { NgramLayout::Packed } else { NgramLayout::Louds })
                    .scratch(scratch),
            ),
            _ => {
                Kind::Set(SetBuilder::new().fast_suggest(fast_suggest).ids(option).scratch(scratch))
            }
        };
        Self(kind, 0)
    }

    /// A number comes as its eight bytes. For rules, `row` has the forms; for n-grams, the words.
    pub fn add(&mut self, key: &[u8], value: &[u8], row: Vec<String>) -> Result<(), JsError> {
        self.1 +=
            ENTRY_BYTES + key.len() + value.len() + row.iter().map(String::len).sum::<usize>();
        // Rules keep to the default budget, of which the sorter takes a third.
        if self.1 > if matches!(self.0, Kind::Rules(_)) { MAX_HELD / 2 } else { MAX_HELD } {
            return Err(JsError::new("too much to build in WebAssembly; use the frostrie command"));
        }
        let number = u64::from_le_bytes(value.try_into().unwrap_or_default());
        let added = match &mut self.0 {
            Kind::Set(own) => own.insert(key),
            Kind::Int(own) => own.insert(key, number),
            Kind::Float(own) => own.insert(key, f64::from_bits(number)),
            Kind::Text(own) => own.insert(key, String::from_utf8_lossy(value)),
            Kind::Bytes(own) => own.insert(key, value),
            Kind::Multi(own) => own.insert(key, value),
            Kind::Rules(own) => own.insert(row),
            Kind::Ngrams(own) => own.insert(row, number),
        };
        added.map_err(explained)
    }

    pub fn finish(self) -> Result<Vec<u8>, JsError> {
        let blob = match self.0 {
            Kind::Set(own) => own.finish(),
            Kind::Int(own) => own.finish(),
            Kind::Float(own) => own.finish(),
            Kind::Text(own) => own.finish(),
            Kind::Bytes(own) => own.finish(),
            Kind::Multi(own) => own.finish(),
            Kind::Rules(own) => own.finish(),
            Kind::Ngrams(own) => own.finish(),
        };
        blob.map_err(explained)
    }
}
