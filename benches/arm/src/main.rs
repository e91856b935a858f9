//! `lookups JOB BLOB FST QUERIES` looks up each line of a file, and prints how many it found.
//! `benches/run arm` builds it for another processor, and counts its instructions under QEMU.

fn main() {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [blob, fst, queries] = [1, 2, 3].map(|index| std::fs::read(&arguments[index]).unwrap());
    let set = frostrie::Set::new(&blob[..]).unwrap();
    let fst = fst::Set::new(&fst[..]).unwrap();
    let queries = Vec::from_iter(queries.split(|&byte| byte == b'\n'));
    let found = match arguments[0].as_str() {
        "frostrie" => queries.iter().filter(|key| set.contains(key)).count(),
        "batch" => set.contains_many(&queries).filter(|&is_there| is_there).count(),
        "fst" => queries.iter().filter(|key| fst.contains(key)).count(),
        // This job does all but the lookups, so that its instructions can be subtracted.
        _ => queries.len(),
    };
    println!("{found}");
}
