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

#[test]
fn the_parts_of_a_name_tell_whose_it_is() {
    for (case, name, expected) in [
        ("þf", "dóttir", "dóttur"),
        ("þgf", "son", "syni"),
        ("ef", "Auður Jónsdóttir", "Auðar Jónsdóttur"),
        ("ef", "Auður Jónsson", "Auðs Jónssonar"),
        ("ef", "Jónsdóttir, Auður", "Jónsdóttur, Auðar"),
        ("ef", "Auður Anna Briem", "Auðar Önnu Briem"),
        ("ef", "Auður", "Auður"),
        ("þgf", "Auður", "Auði"),
        ("ef", "Hafborg", "Hafborgar"),
        ("ef", "Beggi og Dísa", "Begga og Dísu"),
        ("þgf", "Alison Jónsdóttir", "Alison Jónsdóttur"),
        ("ef", "Anna Hansen", "Önnu Hansen"),
        ("þgf", "Sigríður Johnson", "Sigríði Johnson"),
        ("ef", "Jón Hansen", "Jóns Hansens"),
        ("ef", "Sturla Þór", "Sturlu Þórs"),
        ("þgf", "Anna, Jón og Anna / Jón", "Önnu, Jóni og Önnu / Jóni"),
        ("ef", "Jón 6C", "Jóns 6C"),
    ] {
        assert_eq!(decline(name, case.parse().unwrap()).to_string(), expected);
    }
}

#[test]
fn every_name_has_a_form_of_its_own_gender_also_as_a_second_name() {
    let lines = include_str!("../data/given-names.k.csv").lines();
    let entries = Vec::from_iter(lines.map(|line| Vec::from_iter(line.split(';'))));
    let genitives =
        entries.iter().filter(|own| own[10].starts_with("EFET") && own[0] != "Rikharður");
    let known =
        std::collections::BTreeSet::from_iter(genitives.map(|own| (own[0], own[2], own[9])));
    for &(name, gender, _) in known.iter().filter(|own| own.1 != "hk") {
        let full = if gender == "kvk" { format!("Anna {name}") } else { format!("Jón {name}") };
        let alone = decline(name, Case::Genitive).gender(gender.parse().ok()).to_string();
        assert!(known.contains(&(name, gender, &alone)), "{name}: {alone}");
        assert!(decline(&full, Case::Genitive).to_string().ends_with(&alone), "{full}");
    }
}

#[test]
fn every_nickname_and_other_name_has_its_forms() {
    let tables = [include_str!("../data/nicknames.tsv"), include_str!("../data/other-names.tsv")];
    for row in tables.into_iter().flat_map(str::lines) {
        assert_eq!(forms(row.split('\t').next().unwrap()).join("\t"), row);
    }
}
