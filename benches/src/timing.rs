//! Timing on a noisy machine: rivals take turns, and each keeps its best round.

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 7;

/// A job that gives a checksum of its answers.
pub type Job<'a> = Box<dyn FnMut() -> u64 + 'a>;

pub fn timed<T>(job: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (black_box(job()), start.elapsed().as_secs_f64())
}

/// The best seconds of each of `jobs`, which must all give the same answer.
pub fn race(jobs: Vec<Job<'_>>) -> Vec<f64> {
    best_of(ROUNDS, jobs)
}

/// [`race`], for jobs that take seconds.
pub fn race_briefly(jobs: Vec<Job<'_>>) -> Vec<f64> {
    best_of(ROUNDS / 3, jobs)
}

fn best_of(rounds: usize, mut jobs: Vec<Job<'_>>) -> Vec<f64> {
    let (mut best, mut expected) = (vec![f64::MAX; jobs.len()], None);
    for _ in 0..rounds {
        for (job, best) in jobs.iter_mut().zip(&mut best) {
            let (answer, seconds) = timed(job);
            assert_eq!(answer, *expected.get_or_insert(answer), "the rivals disagree");
            *best = best.min(seconds);
        }
    }
    best
}

pub fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let len = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / len).exp()
}

/// The geometric mean and the greatest of each column.
pub fn summary<const N: usize>(rows: &[[f64; N]]) -> [(&'static str, [f64; N]); 2] {
    let column = |index: usize| rows.iter().map(move |row| row[index]);
    [
        ("geometric mean", std::array::from_fn(|index| geometric_mean(column(index)))),
        ("worst", std::array::from_fn(|index| column(index).fold(0.0, f64::max))),
    ]
}

/// Prints the head of a Markdown table whose columns but the first are numbers.
pub fn head(columns: &str) {
    println!("\n| {columns} |\n|---|{}", "--:|".repeat(columns.matches('|').count()));
}

/// Races frostrie, the first of `jobs`, against the named `rivals`, and prints times per item.
pub fn compare(task: &str, items: usize, rivals: &[&str], jobs: Vec<Job<'_>>) {
    let times = race(jobs);
    for (rival, time) in rivals.iter().zip(&times[1..]) {
        let [own, other] = [times[0], *time].map(|seconds| seconds * 1e9 / items as f64);
        println!("| {task}; {rival} | {own:.0} ns | {other:.0} ns | {:.3} |", own / other);
    }
}

pub fn sizes(task: &str, own: usize, other: usize) {
    println!("| {task} | {own} | {other} | {:.3} |", own as f64 / other as f64);
}
