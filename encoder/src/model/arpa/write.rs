//! Writes a model as ARPA.

use crate::error::{Error, Result};
use crate::intern::Interner;
use frostrie::LanguageModel;
use std::io::{self, BufWriter, Write};

/// KenLM refuses a back-off weight of minus infinity, and this is what toolkits write in its place.
const LEAST_BACK_OFF: f32 = -99.0;

/// Writes `model` to `out` in the ARPA format, with digits enough to keep each weight exactly.
///
/// A context that an imported file lacked is listed, with the probability that backing off gives
/// it. That changes no score, and KenLM needs it.
///
/// ```
/// let blob = frostrie_encoder::ModelTrainer::new(2).build(["a b"])?;
/// let mut arpa = Vec::new();
/// frostrie_encoder::write_arpa(&frostrie::LanguageModel::new(blob)?, &mut arpa)?;
/// assert!(arpa.starts_with(b"\\data\\\nngram 1=5\nngram 2=3\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_arpa<D: AsRef<[u8]>>(model: &LanguageModel<D>, out: impl Write) -> Result<(), Error> {
    let mut words = Interner::default();
    for word in (0..=u32::MAX).map_while(|id| model.word(id)) {
        words.push(&word);
    }
    write_lines(model, &words, BufWriter::with_capacity(1 << 16, out)).map_err(Error::Output)
}

fn write_lines<D: AsRef<[u8]>>(
    model: &LanguageModel<D>,
    words: &Interner<u8>,
    mut out: impl Write,
) -> io::Result<()> {
    // KenLM loads no model of order 1, but does load one with an empty section of pairs.
    let lens = 1..=model.order().max(2);
    writeln!(out, "\\data\\")?;
    for len in lens.clone() {
        writeln!(out, "ngram {len}={}", model.line_count(len))?;
    }
    for len in lens {
        writeln!(out, "\n\\{len}-grams:")?;
        model.each_line(len, |ids, log10, back_off| {
            write!(out, "{log10}")?;
            for (index, &id) in ids.iter().enumerate() {
                out.write_all(if index == 0 { b"\t" } else { b" " })?;
                // Only a damaged blob has an id with no word.
                out.write_all(if (id as usize) < words.len() { words.get(id) } else { b"<unk>" })?;
            }
            match back_off {
                Some(f32::NEG_INFINITY) => writeln!(out, "\t{LEAST_BACK_OFF}"),
                Some(back_off) => writeln!(out, "\t{back_off}"),
                None => writeln!(out),
            }
        })?;
    }
    writeln!(out, "\n\\end\\")?;
    out.flush()
}
