//! Whole names, as people type them.

use frostrie::{Guess, Rules};
use frostrie_encoder::RulesBuilder;
use frostrie_icelandic::{Case, decline};

fn rows() -> impl Iterator<Item = Vec<&'static str>> {
    include_str!("../data/given-names.tsv").lines().map(|line| line.split('\t').collect())
}

fn forms(name: &str) -> [String; 4] {
    Case::ALL.map(|case| decline(name, case).to_string())
}

fn dative(name: &str) -> String {
    decline(name, Case::Dative).to_string()
}

#[test]
fn every_known_name_has_its_forms_in_any_letter_case() {
    assert_eq!(rows().count(), 5336);
    for row in rows() {
        for style in [str::to_owned, str::to_uppercase, str::to_lowercase] {
            assert_eq!(
                forms(&style(row[0]))[..],
                Vec::from_iter(row.iter().map(|form| style(form)))
            );
        }
    }
}

#[test]
fn both_guesses_are_exact_and_small() {
    for (guess, most) in [(Guess::Cautious, 4900), (Guess::Bold, 3400)] {
        let mut builder = RulesBuilder::new(guess);
        rows().for_each(|row| builder.insert(row).unwrap());
        let blob = builder.finish().unwrap();
        let rules = Rules::new(&blob).unwrap();
        assert!(blob.len() <= most, "{}", blob.len());
        assert!(
            rows().all(|row| rules.apply(row[0]).unwrap().map(|form| form.to_string()).eq(row))
        );
    }
}

#[test]
fn a_full_name_is_declined_part_by_part_without_extra_space() {
    assert_eq!(dative(" Helga \t Fríða\u{A0}Smáradóttir\n"), "Helgu Fríðu Smáradóttur");
    assert_eq!(
        dative("Anna-María J. Blöndal-Jónsdóttir").split(' ').take(2).collect::<Vec<_>>(),
        ["Önnu-Maríu", "J."]
    );
}

#[test]
fn parent_names_change_only_their_last_ending() {
    assert_eq!(forms("Jónsson"), ["Jónsson", "Jónsson", "Jónssyni", "Jónssonar"]);
    assert_eq!(forms("Öldubur"), ["Öldubur", "Öldubur", "Ölduburi", "Ölduburs"]);
    assert_eq!(forms("ÖNNUDÓTTIR"), ["ÖNNUDÓTTIR", "ÖNNUDÓTTUR", "ÖNNUDÓTTUR", "ÖNNUDÓTTUR"]);
    assert_eq!(dative("Jónssonarson"), "Jónssonarsyni");
    assert_eq!(dative("Jason Jasonarson"), "Jasoni Jasonarsyni");
}

#[test]
fn decomposed_accents_are_understood() {
    assert_eq!(dative("O\u{308}rn Sma\u{301}rado\u{301}ttir"), dative("Örn Smáradóttir"));
    assert_eq!(dative("O\u{308}rn"), "Erni");
}

#[test]
fn a_name_with_no_rule_is_unchanged() {
    for name in ["", "-", "李", "R2D2", "İß", "\u{301}", &"Guðmundur".repeat(40)] {
        assert_eq!(forms(name), [name; 4]);
    }
}

#[test]
fn cases_parse_by_any_of_their_names() {
    for names in [
        ["nf", "þf", "ÞGF", "ef"],
        ["nom", "acc", "dat", "gen"],
        ["Nefnifall", "þolfall", "þágufall", "genitive"],
    ] {
        assert_eq!(names.map(str::parse), Case::ALL.map(Ok));
    }
    assert!("vocative".parse::<Case>().is_err());
}

#[cfg(feature = "strict")]
#[test]
fn strict_leaves_unknown_given_names_alone() {
    let name = "Blorgvaldur ANNA Blorgsson";
    assert_eq!(dative(name), "Blorgvaldi ÖNNU Blorgssyni");
    assert_eq!(
        frostrie_icelandic::decline_strict(name, Case::Dative).to_string(),
        "Blorgvaldur ÖNNU Blorgssyni"
    );
}

#[test]
fn punctuation_parts_names_and_stays() {
    let name = decline("Jónsson, Jón (Anna–María) Guðm.", Case::Dative);
    assert_eq!(name.to_string(), "Jónssyni, Jóni (Önnu–Maríu) Guðm.");
}
