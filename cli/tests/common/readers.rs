//! Runs any bytes through the readers of text and of Bits.js. The fuzzer uses it too.

use clap::Parser;
use frostrie_cli::input::entries::{self, Values};
use frostrie_cli::input::grams::{self, GramOptions};
use frostrie_cli::input::{Source, TableOptions, inflections};

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    table: TableOptions,
    #[command(flatten)]
    grams: GramOptions,
    #[command(flatten)]
    forms: inflections::FormOptions,
}

const FLAGS: [&str; 18] = [
    "",
    "--raw",
    "-0 --header",
    "--header --thousands ,",
    "--no-header --lowercase --normalize nfc",
    "--delimiter tab --quoted --skip-lines 1",
    "--delimiter space",
    "--key-column 2",
    "--key-column word --value-column 3",
    "--encoding utf-16le",
    "--encoding shift_jis",
    "--order 3",
    "--escaped",
    "--comment # --delimiter whitespace --quoted",
    "--count-first --dialect spark",
    "--delimiter / --key-column 1",
    "--key-column word --value-column f",
    "--tags N;PL --skip-tagged",
];

/// The first two bytes pick the flags and the reader. An error must name the file.
pub fn text(data: &[u8]) {
    static PARSED: std::sync::LazyLock<[Flags; 18]> = std::sync::LazyLock::new(|| {
        FLAGS.map(|flags| {
            Flags::parse_from(["frostrie"].into_iter().chain(flags.split_whitespace()))
        })
    });
    frostrie_cli::input::be_quiet();
    let [flags, reader, bytes @ ..] = data else { return };
    let Flags { table, grams, forms } = &PARSED[usize::from(*flags) % FLAGS.len()];
    let name = ["input", "input.csv", "input.json", "input.jsonl"][usize::from(reader / 8) % 4];
    let source = Source::new(name, bytes);
    let values = [None, Some(Values::Int), Some(Values::Text), Some(Values::Line)];
    let outcome = match usize::from(reader % 8) % 6 {
        5 => grams::read(source, *grams, table, |_, _| Ok(())),
        4 => {
            let mut reader = inflections::Reader::new(forms, table);
            reader.read(source, &mut |_, _| Ok(())).and_then(|()| reader.finish(&mut |_, _| Ok(())))
        }
        index => entries::Reader::new(values[index], table).read(source, &mut |_, _, place| {
            assert!((1..=bytes.len() as u64).contains(&place.line));
            Ok(())
        }),
    };
    let message = outcome.err().map(|error| error.to_string());
    assert!(
        message
            .as_ref()
            .is_none_or(|message| message.starts_with(name) || message.starts_with("--")),
        "{message:?}"
    );
}

/// What is imported must survive being exported and imported again.
pub fn bitsjs(json: &[u8]) {
    let import = |json: &[u8]| {
        let mut words = std::collections::BTreeSet::new();
        frostrie_cli::bitsjs::read(json, |word| {
            words.insert(word.to_vec());
            Ok(())
        })
        .map(|()| Vec::from_iter(words))
    };
    if let Ok(words) = import(json) {
        assert_eq!(import(frostrie_cli::bitsjs::write(&words).unwrap().as_bytes()).unwrap(), words);
    }
}
