//! Streets, towns and farms.
#![cfg(feature = "addresses")]

use frostrie_icelandic::{Case, decline_address};

#[test]
fn every_known_place_has_its_forms_in_any_letter_case() {
    let rows = include_str!("../data/places.tsv").lines();
    assert_eq!(rows.clone().count(), 6336);
    for row in rows.flat_map(|row| [row.to_owned(), row.to_lowercase()]) {
        let name = row.split('\t').next().unwrap();
        assert_eq!(Case::ALL.map(|case| decline_address(name, case).to_string()).join("\t"), row);
    }
    assert_eq!(decline_address("LITLA-TUNGA", Case::Dative).to_string(), "LITLU-TUNGU");
}

#[test]
fn the_rules_and_lists_fit_their_budget() {
    let files: [&[u8]; 3] = [
        include_bytes!("../data/places.frost"),
        include_bytes!("../data/place-exceptions.txt"),
        include_bytes!("../data/adjectives.txt"),
    ];
    assert!(files.concat().len() <= 4900);
}

#[test]
fn only_the_first_name_declines() {
    for (case, address, expected) in [
        ("ef", "Baugatangi 6C", "Baugatanga 6C"),
        ("þgf", "Álfheimar", "Álfheimum"),
        ("þgf", " Blorgavegur  11-13 b, 2. hæð", "Blorgavegi 11-13 b, 2. hæð"),
        ("ef", "Vík í Mýrdal", "Víkur í Mýrdal"),
        ("ef", "101 Reykjavík", "101 Reykjavíkur"),
        ("þgf", "Gamla Hringbraut", "Gömlu Hringbraut"),
        ("þgf", "Stóra Holt II", "Stóra Holti II"),
        ("þgf", "Efri-Blorgastaðir lóð", "Efri-Blorgastöðum lóð"),
        ("ef", "12", "12"),
        ("ef", "", ""),
    ] {
        assert_eq!(decline_address(address, case.parse().unwrap()).to_string(), expected);
    }
}
