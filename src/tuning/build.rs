//! The crate's build script. An attribute such as `inline(always)` can depend only on a `cfg`, so this
//! sets those that tell the target's architecture, whether it favours speed over small code, and which
//! hints the compiler has.

use std::env::{var, var_os};
use std::process::Command;

/// The 95 of Rust 1.95, if the compiler tells it.
fn minor_version() -> Option<u32> {
    let output = Command::new(var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}

/// The name of the file in this folder that suits the target.
fn architecture() -> &'static str {
    let target = |name: &str| var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default();
    let has = |feature| target("FEATURE").split(',').any(|known| known == feature);
    let is_miri = var_os("CARGO_CFG_MIRI").is_some();
    match &*target("ARCH") {
        "x86_64" if has("sse2") => "x86_64",
        "aarch64" if has("neon") && target("ENDIAN") == "little" && !is_miri => "aarch64",
        _ => "generic",
    }
}

fn main() {
    println!("cargo::rerun-if-changed=src/tuning/build.rs");
    println!("cargo::rustc-check-cfg=cfg(architecture, values(any()))");
    println!("cargo::rustc-cfg=architecture=\"{}\"", architecture());
    let minor = minor_version().unwrap_or(0);
    for (name, holds) in [
        ("favour_speed", var("CARGO_CFG_TARGET_POINTER_WIDTH").is_ok_and(|bits| bits == "64")),
        ("has_select_unpredictable", minor >= 88),
        ("has_cold_path", minor >= 95),
    ] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
}
