//! Lists of keys, and the queries drawn from them.

use fastrand::Rng;
use std::path::Path;

const STANDARD: &str = "english-small english webwords polish ukrainian japanese urls unicode-names \
                        german french cities wordnet chinese bigrams";
const QUERIES: usize = 200_000;

/// `names`, or the standard lists if there are none.
pub fn or_standard(names: &[String]) -> Vec<&str> {
    match names {
        [] => STANDARD.split(' ').collect(),
        _ => names.iter().map(String::as_str).collect(),
    }
}

pub fn read(name: &str) -> String {
    let paths = [format!("corpora/{name}.txt"), format!("corpora/{name}"), name.into()];
    let path = paths.iter().find(|path| Path::new(path).is_file());
    let bytes = std::fs::read(path.unwrap_or_else(|| panic!("no corpus {name}"))).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The pairs of a corpus that `pair_files.py` wrote.
pub fn pairs(name: &str) -> Vec<(String, Vec<u8>)> {
    let unhex = |text: &str| {
        let bytes = (0..text.len()).step_by(2).map(|at| u8::from_str_radix(&text[at..at + 2], 16));
        bytes.collect::<Result<Vec<u8>, _>>().unwrap()
    };
    let text = read(&format!("{name}.pairs"));
    let rows = text.lines().filter_map(|line| line.split_once('\t'));
    rows.map(|(key, value)| (String::from_utf8(unhex(key)).unwrap(), unhex(value))).collect()
}

pub fn sorted_keys(text: &str) -> Vec<&str> {
    let mut keys: Vec<_> = text.lines().filter(|line| !line.is_empty()).collect();
    keys.sort_unstable();
    keys.dedup();
    keys
}

/// Random keys, one a line, so that reading the queries misses no cache.
pub fn hits(keys: &[&str]) -> String {
    let mut rng = Rng::with_seed(1);
    (0..QUERIES).flat_map(|_| [keys[rng.usize(..keys.len())], "\n"]).collect()
}

/// Random keys with one character changed to one of another key, if that makes them no key.
pub fn misses(keys: &[&str]) -> String {
    let mut rng = Rng::with_seed(2);
    let changed = std::iter::repeat_with(|| {
        let [mut chars, other] =
            [(); 2].map(|()| Vec::from_iter(keys[rng.usize(..keys.len())].chars()));
        let at = rng.usize(..chars.len());
        chars[at] = other[rng.usize(..other.len())];
        String::from_iter(chars)
    });
    let absent = changed.filter(|key| keys.binary_search(&key.as_str()).is_err());
    absent.take(QUERIES).map(|key| key + "\n").collect()
}
