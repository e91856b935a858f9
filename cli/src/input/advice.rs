//! Tries the cures of an error before they are printed.
//!
//! The start of each file is recorded while it is read. If reading ends in a [`Problem`], the
//! recording is read again with the flags of each cure. A cure that ends in another problem is
//! joined with that one's cures, so the message gives all the flags that are needed, and shows the
//! entry that they make of the line in question.

use super::options::{Content, Empty};
use super::place::{Place, quietly};
use super::problem::{Cure, Flag, Problem, Settings};
use super::text::source::Source;
use crate::print::quoted;
use anyhow::Result;
use frostrie::Value;
use std::io::{self, Read};
use std::mem::discriminant;

/// This much of a file is recorded. A cure for a later line must only do no harm to that much.
const RECORDED_BYTES: usize = 1 << 20;
/// How many cures may be joined into one.
const MAX_JOINED: usize = 3;
const MAX_TRIALS: usize = 32;
const MAX_CURES_SHOWN: usize = 4;

/// Takes each entry of a trial.
pub type Watch<'w> = dyn FnMut(&[u8], Value<'_>, Place<'_>) -> Result<()> + 'w;

/// Passes a file's bytes on, and keeps the first of them.
struct Recorder<'a> {
    bytes: Box<dyn Read + 'a>,
    recording: Vec<u8>,
    has_ended: bool,
}

impl Read for Recorder<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let len = self.bytes.read(into)?;
        if self.recording.len() < RECORDED_BYTES {
            self.recording.extend(&into[..len]);
            self.has_ended |= len == 0 && !into.is_empty();
        }
        Ok(len)
    }
}

/// Follows a recording that lacks the end of its file. It fails any read, and remembers that.
struct Cutoff {
    is_reached: bool,
}

impl Read for Cutoff {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.is_reached = true;
        Err(io::Error::other("the recording ends here"))
    }
}

/// How reading the recording went.
#[derive(Default)]
struct Trial {
    /// What stopped it before the end of the recording.
    problem: Option<Problem>,
    /// Whether it gave an entry from the line in question or from a later one.
    has_advanced: bool,
    preview: Option<String>,
}

/// A cure that has been tried.
struct Tried {
    cure: Cure,
    /// If not, it gets past the line in question, but a later line has a problem of its own.
    reads_all: bool,
}

struct Adviser<'a, R> {
    name: &'a str,
    is_part: bool,
    recorder: &'a Recorder<'a>,
    /// The line in question.
    line: u64,
    read: R,
    trials_left: usize,
}

fn preview(key: &[u8], value: Value<'_>) -> String {
    let value = match value {
        Value::Int(int) => int.to_string(),
        Value::Float(float) => format!("{float:?}"),
        Value::Text(text) => quoted(text),
        Value::Bytes(bytes) => quoted(bytes),
        _ => return quoted(key),
    };
    format!("{} → {value}", quoted(key))
}

/// `cure` without the flags that are given already, if any are left.
fn news_in(mut cure: Cure, settings: &Settings) -> Option<Cure> {
    cure.flags.retain(|flag| settings.with(std::slice::from_ref(flag)) != *settings);
    Some(cure).filter(|cure| !cure.flags.is_empty())
}

impl<R: Fn(Source<'_>, &Settings, &mut Watch<'_>) -> Result<()>> Adviser<'_, R> {
    fn trial(&self, settings: &Settings) -> Trial {
        let (mut trial, mut has_entries) = (Trial::default(), false);
        let mut cutoff = Cutoff { is_reached: false };
        let rest = (&mut cutoff).take(u64::from(!self.recorder.has_ended));
        let mut source = Source::new(self.name, self.recorder.recording.chain(rest));
        source.is_part = self.is_part;
        let outcome = (self.read)(source, settings, &mut |key, value, place| {
            has_entries = true;
            if place.line >= self.line && !trial.has_advanced {
                trial.preview = Some(preview(key, value));
            }
            trial.has_advanced |= place.line >= self.line;
            Ok(())
        });
        trial.problem = match outcome {
            _ if cutoff.is_reached => None,
            Ok(()) if has_entries => None,
            Ok(()) => Some(Problem::new("nothing is left")),
            Err(error) => Some(Problem::of(error)),
        };
        trial
    }

    /// Those of `cures` that help under `settings`, each joined with whatever more it needs.
    fn try_cures(&mut self, cures: Vec<Cure>, settings: &Settings, depth: usize) -> Vec<Tried> {
        let mut helpful = Vec::new();
        for mut cure in cures.into_iter().filter_map(|cure| news_in(cure, settings)) {
            let Some(trials_left) = self.trials_left.checked_sub(1) else { break };
            self.trials_left = trials_left;
            let settings = settings.with(&cure.flags);
            let trial = self.trial(&settings);
            let skips_rows = cure.flags.contains(&Flag::Empty(Empty::Skip));
            cure.preview = trial.preview.filter(|_| !skips_rows);
            let Some(next) = trial.problem else {
                helpful.push(Tried { cure, reads_all: true });
                continue;
            };
            let is_past = trial.has_advanced && next.line() > self.line;
            if depth < MAX_JOINED {
                let replaces_a_flag = |other: &Cure| {
                    let is_set = |flag| cure.flags.iter().any(|set| discriminant(set) == flag);
                    other.flags.iter().map(discriminant).any(is_set)
                };
                let mut further = next.cures;
                // Skipping rows, or storing values as text, would make even a wrong cure work.
                let would_hide_failure = |other: &Cure| match other.flags[0] {
                    Flag::Empty(_) => !trial.has_advanced,
                    Flag::Values(_) => !matches!(cure.flags[..], [Flag::At(_)]),
                    _ => false,
                };
                further.retain(|other| !replaces_a_flag(other) && !would_hide_failure(other));
                for mut tried in self.try_cures(further, &settings, depth + 1) {
                    tried.cure.flags.splice(..0, cure.flags.clone());
                    tried.cure.purpose = format!("{} and {}", cure.purpose, tried.cure.purpose);
                    let has_replaced = has_flag_twice(&tried.cure);
                    helpful.extend(Some(tried).filter(|_| !has_replaced));
                }
            }
            if is_past {
                helpful.push(Tried { cure, reads_all: false });
            }
        }
        helpful
    }
}

fn has_flag_twice(cure: &Cure) -> bool {
    let kinds = Vec::from_iter(cure.flags.iter().map(discriminant));
    (1..kinds.len()).any(|index| kinds[..index].contains(&kinds[index]))
}

/// The cures that are worth printing: none that only adds flags to another.
fn best_of(mut tried: Vec<Tried>) -> Vec<Cure> {
    // A cure that stops at a later line is likely wrong if another reads all. But one that changes the
    // type of the values makes another blob, and so neither beats the others nor loses to them.
    let changes_type = |cure: &Cure| cure.flags.iter().any(|flag| matches!(flag, Flag::Values(_)));
    if tried.iter().any(|tried| tried.reads_all && !changes_type(&tried.cure)) {
        tried.retain(|tried| tried.reads_all || changes_type(&tried.cure));
    }
    let is_needless = |index: usize| {
        let this = &tried[index];
        tried.iter().enumerate().any(|(other_index, other)| {
            let is_part_of_this =
                other.cure.flags.iter().all(|flag| this.cure.flags.contains(flag));
            let is_simpler = (other.cure.flags.len(), other_index) < (this.cure.flags.len(), index);
            is_part_of_this && is_simpler && (other.reads_all || !this.reads_all)
        })
    };
    let kept = Vec::from_iter((0..tried.len()).filter(|&index| !is_needless(index)));
    let is_completed = |partial: &Cure| {
        let mut whole = kept.iter().map(|&index| &tried[index]).filter(|tried| tried.reads_all);
        whole.any(|whole| whole.cure.flags.starts_with(&partial.flags))
    };
    let kept = kept.iter().map(|&index| &tried[index]);
    let shown = kept.filter(|tried| tried.reads_all || !is_completed(&tried.cure));
    shown.take(MAX_CURES_SHOWN).map(|tried| tried.cure.clone()).collect()
}

/// Has `read` read `source`. If that fails, the error keeps only the cures that work.
///
/// `settings` are the flags that were given, and `content_of` tells what a file must hold under any
/// settings. `read_for_trial` reads as `read` does, but stores nothing.
pub fn read_or_advise(
    source: Source<'_>,
    settings: &Settings,
    content_of: impl Fn(&Settings) -> Option<Content>,
    read: impl FnOnce(Source<'_>) -> Result<()>,
    read_for_trial: impl Fn(Source<'_>, &Settings, &mut Watch<'_>) -> Result<()>,
) -> Result<()> {
    let check = |settings: &Settings| match content_of(settings) {
        Some(content) => settings.options.check(content),
        None => anyhow::bail!("this command has no --values"),
    };
    check(settings)?;
    let Source { name, bytes, is_part, .. } = source;
    let mut recorder = Recorder { bytes, recording: Vec::new(), has_ended: false };
    let Err(error) = read(Source { is_part, ..Source::new(&name, &mut recorder) }) else {
        return Ok(());
    };
    let mut problem = error.downcast::<Problem>()?;
    let cures = std::mem::take(&mut problem.cures);
    if cures.is_empty() {
        return Err(problem.into());
    } else if !recorder.has_ended {
        let missing = RECORDED_BYTES.saturating_sub(recorder.recording.len());
        _ = io::copy(&mut (&mut recorder).take(missing as u64), &mut io::sink());
    }
    let mut adviser = Adviser {
        name: &name,
        is_part,
        recorder: &recorder,
        line: problem.line(),
        read: |source: Source<'_>, settings: &Settings, watch: &mut Watch<'_>| {
            check(settings).and_then(|()| read_for_trial(source, settings, watch))
        },
        trials_left: MAX_TRIALS,
    };
    problem.cures = quietly(|| best_of(adviser.try_cures(cures, settings, 1)));
    Err(problem.into())
}
