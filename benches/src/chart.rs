//! Size against lookup time, as SVG: a small dot for each corpus and a large one for the mean.

use crate::peers;
use crate::sets::Outcome;
use crate::timing::geometric_mean;
use std::fmt::Write;

const COLOURS: [&str; 6] = ["#0b62d6", "#d9480f", "#2b8a3e", "#862e9c", "#a67c00", "#495057"];
/// Each axis is logarithmic: its first and last power of two, and their coordinates.
const ACROSS: (i32, i32, f64, f64) = (-1, 8, 70.0, 690.0);
const UP: (i32, i32, f64, f64) = (-3, 3, 350.0, 40.0);

fn place((low, high, from, to): (i32, i32, f64, f64), ratio: f64) -> f64 {
    from + (to - from) * (ratio.log2() - f64::from(low)) / f64::from(high - low)
}

fn draw(outcomes: &[Outcome], svg: &mut String) -> std::fmt::Result {
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 410" font-family="sans-serif" font-size="13">"#
    )?;
    writeln!(
        svg,
        r#"<title>Size against lookup time</title><rect width="720" height="410" fill="white"/>"#
    )?;
    for ratio in (ACROSS.0..=ACROSS.1).map(|power| 2_f64.powi(power)) {
        let x = place(ACROSS, ratio);
        writeln!(
            svg,
            r##"<path d="M{x:.0} 40V350" stroke="#e5e5e5"/><text x="{x:.0}" y="368" text-anchor="middle">{ratio}</text>"##
        )?;
    }
    for ratio in (UP.0..=UP.1).map(|power| 2_f64.powi(power)) {
        let y = place(UP, ratio);
        writeln!(
            svg,
            r##"<path d="M70 {y:.0}H690" stroke="#e5e5e5"/><text x="62" y="{y:.0}" dy="4" text-anchor="end">{ratio}</text>"##
        )?;
    }
    writeln!(
        svg,
        r#"<text x="380" y="394" text-anchor="middle">Size ÷ the least of fst, marisa and CFSA2</text>"#
    )?;
    writeln!(
        svg,
        r#"<text transform="translate(18 195) rotate(-90)" text-anchor="middle">Time per hit ÷ fst’s</text>"#
    )?;
    writeln!(
        svg,
        r#"<text x="70" y="24">Lower left is better. Small dots are corpora, large ones their geometric mean.</text>"#
    )?;
    let x = place(ACROSS, geometric_mean(outcomes.iter().map(Outcome::cfsa2_size)));
    writeln!(
        svg,
        r##"<path d="M{x:.0} 40V350" stroke="#0b7285" stroke-dasharray="5"/><text x="{x:.0}" y="56" dx="6" fill="#0b7285" font-weight="bold">CFSA2 (mean size; not timed)</text>"##
    )?;
    for (rival, ((name, _), colour)) in peers::ALL.iter().zip(COLOURS).enumerate() {
        let points: Vec<_> = outcomes.iter().map(|outcome| outcome.standing(rival)).collect();
        writeln!(svg, r#"<g fill="{colour}">"#)?;
        for &(size, time) in &points {
            writeln!(
                svg,
                r#"<circle cx="{:.0}" cy="{:.0}" r="3" opacity=".4"/>"#,
                place(ACROSS, size),
                place(UP, time)
            )?;
        }
        let x = place(ACROSS, geometric_mean(points.iter().map(|point| point.0)));
        let y = place(UP, geometric_mean(points.iter().map(|point| point.1)));
        writeln!(
            svg,
            r#"<circle cx="{x:.0}" cy="{y:.0}" r="8"/><text x="{x:.0}" y="{y:.0}" dx="11" dy="-7" font-weight="bold">{name}</text></g>"#
        )?;
    }
    writeln!(svg, "</svg>")
}

pub fn write(outcomes: &[Outcome], path: &str) {
    let mut svg = String::new();
    draw(outcomes, &mut svg).unwrap();
    std::fs::write(path, svg).unwrap();
}
