//! Rules, suffix maps and n-grams.

use crate::boundary::{
    Bytes, push_array, push_integer, push_number, push_size, push_text, push_whole_value,
};
use crate::export_reader;
use alloc::vec::Vec;
use frostrie::Value;

type Rules = frostrie::Rules<Vec<u8>>;
type SuffixMap = frostrie::SuffixMap<Vec<u8>, Value<'static>>;
type Ngrams = frostrie::Ngrams<Vec<u8>>;

export_reader!(Rules: rules_open, rules_verify, rules_free);
export_reader!(SuffixMap: suffixes_open, suffixes_verify, suffixes_free);
export_reader!(Ngrams: ngrams_open, ngrams_verify, ngrams_free);

#[unsafe(no_mangle)]
extern "C" fn rules_columns(rules: &Rules) {
    push_size(rules.columns());
}

/// Pushes the stem and the ending of each form, as an array.
#[unsafe(no_mangle)]
extern "C" fn rules_apply(rules: &Rules, word: Bytes<'_>) {
    for form in rules.apply(word.text()).into_iter().flatten() {
        push_array(|| {
            push_text(form.stem.as_bytes());
            push_text(form.ending.as_bytes());
        });
    }
}

#[unsafe(no_mangle)]
extern "C" fn suffixes_get(map: &SuffixMap, word: Bytes<'_>) {
    push_whole_value(map.get(word.text()).unwrap_or(Value::None));
}

fn words(gram: Bytes<'_>) -> Vec<&[u8]> {
    let mut words = Vec::new();
    let pieces = gram.get().split(u8::is_ascii_whitespace);
    pieces.filter(|word| !word.is_empty()).for_each(|word| words.push(word));
    words
}

/// Pushes the number of n-grams and the order.
#[unsafe(no_mangle)]
extern "C" fn ngrams_facts(ngrams: &Ngrams) {
    push_size(ngrams.len());
    push_size(ngrams.order());
}

#[unsafe(no_mangle)]
extern "C" fn ngrams_count(ngrams: &Ngrams, gram: Bytes<'_>) {
    if let Some(count) = ngrams.count(&words(gram)[..]) {
        push_integer(count);
    }
}

#[unsafe(no_mangle)]
extern "C" fn ngrams_score(ngrams: &Ngrams, gram: Bytes<'_>) {
    push_number(ngrams.score(&words(gram)));
}

#[unsafe(no_mangle)]
extern "C" fn ngrams_top(ngrams: &Ngrams, context: Bytes<'_>, limit: usize) {
    for (word, count) in ngrams.top_followers(&words(context)[..], limit) {
        push_array(|| {
            push_text(&word);
            push_integer(count);
        });
    }
}
