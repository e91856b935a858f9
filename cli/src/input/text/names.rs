//! What people call their columns.

/// Names with spaces between.
#[derive(Clone, Copy)]
pub struct Names(&'static str);

pub const KEYS: Names = Names(
    "key keys word words name names term token string text entry item lemma base headword gram \
     ngram phrase id orð nafn nf nom nominative nefnifall singular infinitive",
);
pub const VALUES: Names = Names(
    "value values val count counts freq frequency weight score total sum rank definition meaning \
     translation description category class type tag pos gender form forms plural past participle \
     acc accusative dat dative gen genitive vocative þf þgf ef þolfall þágufall eignarfall",
);
/// These name a column only where it should hold a number: `n` may also stand for a noun.
pub const COUNTS: Names =
    Names("n c cnt num count counts count_star() count(*) count(1) freq frequency occurrences");
/// What programs write for a missing number.
pub const MISSING: Names = Names("na n/a nan null none nil unknown #n/a \\n");
/// Other words that stand where a number should, and so name no column.
pub const BAD_NUMBERS: Names = Names("inf infinity true false");
/// What a row that adds up the others is called.
pub const TOTALS: Names = Names(
    "total totals sum all overall gesamt gesamtergebnis summe totale totaal totalt summa suma \
     samtals alls razem celkem yhteensä toplam итого всего 合計 合计 总计 總計 합계",
);

impl Names {
    /// Whether `field` is one of these, in any case, perhaps with a number or a leading `#`.
    pub fn has(self, field: &[u8]) -> bool {
        let field = String::from_utf8_lossy(field).to_lowercase();
        let field = field.trim_matches(|char: char| char.is_ascii_digit() || " _.".contains(char));
        (self.0.split_whitespace())
            .any(|name| name == field || field.strip_prefix('#').map(str::trim) == Some(name))
    }
}
