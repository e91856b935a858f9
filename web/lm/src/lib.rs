//! Language models as WebAssembly exports. `js/model.js` gives them their public shape.

use frostrie::format::model::{END, words};
use frostrie::{Info, LanguageModel, Marks};
use js_sys::Array;
use wasm_bindgen::prelude::*;

/// Smaller than the default allocator.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

fn text(bytes: &[u8]) -> JsValue {
    JsValue::from_str(&String::from_utf8_lossy(bytes))
}

#[wasm_bindgen]
pub struct Model(LanguageModel<Vec<u8>>);

#[wasm_bindgen]
impl Model {
    #[wasm_bindgen(constructor)]
    pub fn new(blob: Vec<u8>) -> Result<Self, JsError> {
        Info::new(&blob)?.verify_checksum()?;
        Ok(Self(LanguageModel::new(blob)?))
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn order(&self) -> usize {
        self.0.order()
    }

    pub fn has(&self, word: &str) -> bool {
        self.0.word_id(word) != self.0.unknown_id()
    }

    /// The log probability, the words, the unknown words, and the perplexity with and without those.
    pub fn score(&self, sentence: &str, begin: bool, end: bool) -> Vec<f64> {
        let score = self.0.score_sentence(sentence, Marks { begin, end });
        let (words, unknown_words) = (score.words as f64, score.unknown_words as f64);
        vec![score.log10, words, unknown_words, score.perplexity(), score.known_perplexity()]
    }

    /// For each word: itself, its log probability, the length that it matched, and if it is unknown.
    pub fn word_scores(&self, sentence: &str, begin: bool, end: bool) -> Array {
        let scores = self.0.word_scores(sentence, Marks { begin, end });
        let rows = scores.zip(words(sentence.as_bytes()).chain([END])).map(|(score, word)| {
            let (log10, matched) = (score.log10.into(), score.matched.into());
            Array::of4(&text(word), &log10, &matched, &score.is_unknown.into())
        });
        rows.collect()
    }

    pub fn next(&self, context: &str, begin: bool, prefix: &str, limit: usize) -> Array {
        let best = self.0.next_words(&self.0.state_after(context, begin), prefix, limit);
        best.into_iter().map(|(word, log10)| Array::of2(&text(&word), &log10.into())).collect()
    }
}
