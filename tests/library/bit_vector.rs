//! Rank and select, against a naive count and against sucds.

use crate::common;
use fastrand::Rng;
use frostrie::BitVector;
use sucds::bit_vectors::{Rank, Rank9Sel, Select};

fn agrees(bits: &[bool]) {
    let bytes = frostrie_encoder::bit_vector(bits.iter().copied());
    let (own, other) = (BitVector::new(&bytes).unwrap(), Rank9Sel::from_bits(bits.iter().copied()));
    let (mut zeros, mut ones) = (0, 0);
    for at in 0..=bits.len() + 1 {
        assert_eq!((own.rank0(at), own.rank1(at)), (other.rank0(at), other.rank1(at)));
        assert_eq!((own.select0(at), own.select1(at)), (other.select0(at), other.select1(at)));
        assert_eq!(own.get(at), bits.get(at).copied());
        assert_eq!(own.rank1(at), (at <= bits.len()).then_some(ones));
        match bits.get(at) {
            Some(true) => {
                assert_eq!(own.select1(std::mem::replace(&mut ones, at - zeros + 1)), Some(at))
            }
            Some(false) => {
                assert_eq!(own.select0(std::mem::replace(&mut zeros, at - ones + 1)), Some(at))
            }
            None => assert_eq!(
                (own.len(), own.count_ones(), own.select1(ones)),
                (at.min(bits.len()), ones, None)
            ),
        }
    }
}

#[test]
fn any_bits_agree() {
    common::check(200, (|bits: Vec<bool>| agrees(&bits)) as fn(_));
}

#[test]
fn every_density_agrees() {
    fn property(seed: u64, len: u16) {
        let mut rng = Rng::with_seed(seed);
        let density = [0.0, 0.001, 0.02, 0.5, 0.98, 0.999, 1.0, rng.f64()][rng.usize(..8)];
        agrees(&Vec::from_iter((0..len / 8).map(|_| rng.f64() < density)));
    }
    common::check(60, property as fn(_, _));
}

#[test]
fn every_length_around_a_block_edge_agrees() {
    for len in [64, 256, 512, 1024].into_iter().flat_map(|edge| edge - 2..=edge + 2) {
        for period in [1, 2, 64, 255, usize::MAX] {
            agrees(&Vec::from_iter((1..=len).map(|at| at % period == 0)));
        }
    }
}

#[test]
fn the_rank_at_the_end_of_512_ones_is_512() {
    let bytes = frostrie_encoder::bit_vector([true; 512]);
    assert_eq!(BitVector::new(&bytes).unwrap().rank1(512), Some(512));
}

#[test]
fn damaged_bytes_never_panic() {
    let bytes = frostrie_encoder::bit_vector((0..700).map(|at| at % 3 == 0));
    for at in 0..bytes.len() {
        assert!(BitVector::new(&bytes[..at]).is_err());
        for change in [1, 0x80, 0xFF] {
            let mut changed = bytes.clone();
            changed[at] ^= change;
            common::exercise::bytes(&changed, 0);
        }
    }
}
