//! Criterion benchmarks of rank and select beside sucds, and of lookup and build beside fst.

use criterion::{Criterion, criterion_group, criterion_main};
use fastrand::Rng;
use frostrie::{BitVector, Set};
use sucds::bit_vectors::{Rank, Rank9Sel, Select};

const WORDS: &str = include_str!("../examples/lookup/words.txt");

fn rank_and_select(criterion: &mut Criterion) {
    let mut rng = Rng::with_seed(1);
    for percent in [2, 50] {
        let bits: Vec<_> = (0..1 << 22).map(|_| rng.u8(..100) < percent).collect();
        let bytes = frostrie_encoder::bit_vector(bits.iter().copied());
        let (own, other) =
            (BitVector::new(&bytes).unwrap(), Rank9Sel::from_bits(bits).select1_hints());
        let mut group = criterion.benchmark_group(format!("{percent}% ones"));
        group.bench_function("rank/frostrie", |b| b.iter(|| own.rank1(rng.usize(..own.len()))));
        group.bench_function("rank/sucds", |b| b.iter(|| other.rank1(rng.usize(..own.len()))));
        group.bench_function("select/frostrie", |b| {
            b.iter(|| own.select1(rng.usize(..own.count_ones())))
        });
        group.bench_function("select/sucds", |b| {
            b.iter(|| other.select1(rng.usize(..own.count_ones())))
        });
    }
}

fn lookup_and_build(criterion: &mut Criterion) {
    let (mut rng, mut keys) = (Rng::with_seed(1), Vec::from_iter(WORDS.lines()));
    keys.sort_unstable();
    let build = || {
        let mut builder = frostrie_encoder::SetBuilder::new();
        builder.extend(&keys).unwrap();
        builder.finish().unwrap()
    };
    let (own, other) = (Set::new(build()).unwrap(), fst::Set::from_iter(&keys).unwrap());
    let mut group = criterion.benchmark_group("english");
    group.bench_function("lookup/frostrie", |b| {
        b.iter(|| own.contains(keys[rng.usize(..keys.len())]))
    });
    group
        .bench_function("lookup/fst", |b| b.iter(|| other.contains(keys[rng.usize(..keys.len())])));
    group.sample_size(20).bench_function("build/frostrie", |b| b.iter(build));
    group.bench_function("build/fst", |b| b.iter(|| fst::Set::from_iter(&keys).unwrap()));
}

criterion_group!(benches, rank_and_select, lookup_and_build);
criterion_main!(benches);
