//! The crate's build script. It decides whether the target favours speed or small code, because an
//! attribute such as `inline(always)` can depend only on a `cfg`. `mod.rs` explains the policy.

fn main() {
    println!("cargo::rerun-if-changed=src/tuning/build.rs");
    println!("cargo::rustc-check-cfg=cfg(favour_speed)");
    if std::env::var("CARGO_CFG_TARGET_POINTER_WIDTH").is_ok_and(|bits| bits == "64") {
        println!("cargo::rustc-cfg=favour_speed");
    }
}
