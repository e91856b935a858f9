//! A script written for an earlier release still runs.
#![cfg(unix)]

use std::process::Command;

#[test]
fn the_script_for_release_0_2_still_runs() {
    let folder = tempfile::tempdir().unwrap();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/release_0_2/client.sh");
    let mut shell = Command::new("sh");
    shell.args([script, env!("CARGO_BIN_EXE_frostrie")]).current_dir(folder.path());
    let output = shell.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
