//! Runs any bytes through the readers of text and of Bits.js. The fuzzer uses it too.

use clap::{Parser, ValueEnum};
use frostrie_cli::input::entries::{self, Values};
use frostrie_cli::input::grams::{self, GramOptions};
use frostrie_cli::input::{Place, Source, TableOptions, inflections};

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    table: TableOptions,
    #[command(flatten)]
    grams: GramOptions,
    #[command(flatten)]
    forms: inflections::FormOptions,
}

const FLAGS: [&str; 26] = [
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
    "--value-column 2-",
    "--split-values --empty keep",
    "--empty skip --thousands .",
    "--delimiter => --quoted",
    "--comment # --inline-comments --header",
    "--at /a/0",
    "--flatten",
    "--flatten=/ --value-column word",
];

/// The first two bytes pick the flags and the reader. An error must name the file.
pub fn text(data: &[u8]) {
    static PARSED: std::sync::LazyLock<[Flags; FLAGS.len()]> = std::sync::LazyLock::new(|| {
        FLAGS.map(|flags| {
            Flags::parse_from(["frostrie"].into_iter().chain(flags.split_whitespace()))
        })
    });
    frostrie_cli::input::be_quiet();
    let [flags, reader, bytes @ ..] = data else { return };
    let Flags { table, grams, forms } = &PARSED[usize::from(*flags) % FLAGS.len()];
    let name = ["input", "input.csv", "input.json", "input.jsonl"][usize::from(reader / 16) % 4];
    let source = Source::new(name, bytes);
    let values = Values::value_variants();
    let outcome = match usize::from(reader % 16) % (values.len() + 3) {
        0 => grams::read(source, *grams, table, |_, _| Ok(())),
        1 => {
            let mut reader = inflections::Reader::new(forms, table);
            reader.read(source, &mut |_, _| Ok(())).and_then(|()| reader.finish(&mut |_, _| Ok(())))
        }
        index => {
            let mut reader = entries::Reader::new(values.get(index - 2).copied(), table);
            let take = &mut |_: &[u8], _: frostrie::Value<'_>, place: Place<'_>| {
                assert!((1..=bytes.len() as u64).contains(&place.line));
                Ok(())
            };
            reader.read(source, take).and_then(|()| reader.finish(take))
        }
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
