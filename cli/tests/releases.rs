//! The script written for each release still runs.
#![cfg(unix)]

use std::process::Command;

#[test]
fn the_script_for_each_release_still_runs() {
    for release in ["0_2", "0_3"] {
        let folder = tempfile::tempdir().unwrap();
        let script = format!("{}/../tests/release_{release}/client.sh", env!("CARGO_MANIFEST_DIR"));
        let mut shell = Command::new("sh");
        shell.args([&script, env!("CARGO_BIN_EXE_frostrie")]).current_dir(folder.path());
        let output = shell.output().unwrap();
        assert!(output.status.success(), "{script}: {}", String::from_utf8_lossy(&output.stderr));
    }
}
