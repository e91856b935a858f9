//! Opening and the queries that promise it allocate nothing.

use crate::common;
use crate::common::meter::largest_allocation;
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use frostrie::{Guess, Map, NgramLayout, Ngrams, Rules, Set};

#[test]
fn the_meter_sees_an_allocation() {
    assert_eq!(largest_allocation(|| drop(std::hint::black_box(vec![0_u8; 100]))), 100);
}

#[test]
fn lookups_prefixes_ids_and_the_cursor_allocate_nothing() {
    for shape in common::Shape::ALL {
        let keys = Vec::from_iter(shape.keys(&mut fastrand::Rng::with_seed(1), 2000));
        let blob = common::map(keys.iter().zip(0..));
        let text = BASE64_URL_SAFE_NO_PAD.encode(common::set(&keys, false));
        let queries = || {
            let (map, set, mut buffer) =
                (Map::new(&blob).unwrap(), Set::from_base64(&text).unwrap(), [0; 100]);
            assert!(map.get_many(&keys).flatten().eq(0..keys.len() as u64));
            for (id, key) in keys.iter().enumerate() {
                assert!(set.contains(key) && map.longest_prefix(key) == Some((key, id as u64)));
                assert!(map.rank(key) == Ok(id) && map.key_into(id, &mut buffer) == Ok(Some(key)));
                assert!(
                    key.is_empty()
                        || map
                            .scan(key, frostrie::Scan::new())
                            .eq([(0..key.len(), (&key[..], id as u64))])
                );
                let spaced = frostrie::Scan::new().any_space(true).words(true);
                assert!(
                    map.scan(key, spaced).all(|(_, (found, _))| map.scanned_key(found).count() > 0)
                );
                assert_eq!(map.cursor().step_bytes(key).unwrap().value(), map.get(key));
                assert_eq!(set.completions(key, &mut buffer).next_ref(), Some(Ok(&key[..])));
            }
            assert!(map.cursor().children().count() + map.cursor().char_children().count() > 0);
        };
        assert_eq!(largest_allocation(queries), 0);
    }
}

#[test]
fn rules_allocate_nothing() {
    let blob = common::rules([["Knútur", "Knúti"], ["Anna", "Önnu"]], Guess::Cautious);
    let query = || assert_eq!(Rules::new(&blob).unwrap().form("Bjartur", 1).unwrap().ending, "i");
    assert_eq!(largest_allocation(query), 0);
}

#[test]
fn counting_ngrams_allocates_nothing() {
    let grams = common::grams(&mut fastrand::Rng::with_seed(1), 500);
    for layout in [NgramLayout::Louds, NgramLayout::Packed] {
        let blob = common::ngrams(&grams, layout);
        let queries = || {
            let own = Ngrams::new(&blob).unwrap();
            assert!(
                grams
                    .iter()
                    .all(|(gram, &count)| own.count(gram) == Some(count) && own.score(gram) >= 0.0)
            );
        };
        assert_eq!(largest_allocation(queries), 0);
    }
}
