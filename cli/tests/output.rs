//! However a command that writes ends, the earlier file is whole and nothing is left behind.
#![cfg(unix)]

mod common;

use common::Folder;
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::process::Command;
use std::time::Duration;

fn rows(count: u64) -> String {
    (0..count).map(|row| format!("{} {}\t1\n", row * row % 9973, row * 7919 % 10_007)).collect()
}

/// Runs `script`, in which `$0` is the command.
fn shell(folder: &Folder, script: &str) -> std::process::Output {
    let arguments = ["-c", script, env!("CARGO_BIN_EXE_frostrie")];
    Command::new("sh").args(arguments).current_dir(folder.path("")).output().unwrap()
}

#[test]
fn spilling_on_any_threads_does_not_change_the_blob_or_leave_files() {
    let folder = Folder::new();
    folder.write("rows", rows(20_000));
    for command in ["build --values int --duplicates sum rows", "ngrams build rows"] {
        let usual = folder.run(&format!("{command} -o -")).bytes;
        for threads in [1, 3] {
            let flags = format!("--memory 64K --temp-dir . --threads {threads}");
            let spilt = folder.run(&format!("{command} {flags} -o -"));
            assert!(spilt.status == 0 && spilt.bytes == usual);
        }
    }
    assert_eq!(folder.names(), ["rows"]);
}

#[test]
fn a_full_disk_leaves_the_old_file() {
    let folder = Folder::new();
    folder.write("rows", rows(20_000)).write("out", "old");
    for command in [
        "build --values int --duplicates sum",
        "ngrams build",
        "ngrams build --memory 64K --temp-dir .",
    ] {
        let output = shell(&folder, &format!("ulimit -f 8; exec \"$0\" {command} rows -o out"));
        let is_full = String::from_utf8_lossy(&output.stderr).contains("too large");
        assert!(output.status.code() == Some(2) && is_full, "{output:?}");
        assert_eq!(
            (folder.read("out"), folder.names()),
            (b"old".into(), vec!["out".into(), "rows".into()])
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_an_error_that_keeps_the_old_file() {
    let folder = Folder::new();
    folder.write("out", "old");
    // The keys never end, and the budget is more than the limit.
    let script =
        "ulimit -d 60000; yes $(printf %04000d 0) | \"$0\" build - --raw --memory 9G -o out";
    let output = shell(&folder, script);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && message.contains("out of memory"), "{output:?}");
    assert_eq!((folder.read("out"), folder.names()), (b"old".into(), vec!["out".into()]));
}

#[test]
fn an_interrupt_while_spilling_leaves_nothing() {
    // A shell starts its background jobs with the signal ignored. The command would inherit that
    // and never end, whereas a handler here leaves it with the default.
    let ends_this_process = std::sync::Arc::new(true.into());
    signal_hook::flag::register_conditional_default(libc::SIGINT, ends_this_process).unwrap();
    let folder = Folder::new();
    let mut child =
        folder.command("ngrams build - --memory 64K --temp-dir . -o out").spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(rows(100_000).as_bytes()).unwrap();
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    assert!(!child.wait().unwrap().success() && folder.names().is_empty());
}

#[test]
fn a_signal_that_the_parent_ignores_stays_ignored() {
    let folder = Folder::new();
    // The rows overfill the pipe, so the command is reading by the time that they are written.
    let script = "trap '' INT TERM HUP; mkfifo pipe; \"$0\" build --raw - -o out < pipe & \
                  { cat rows; kill -INT $!; kill -TERM $!; kill -HUP $!; cat rows; } > pipe; wait $!";
    let output = shell(folder.write("rows", rows(20_000)), script);
    assert!(output.status.success(), "{output:?}");
    assert!(folder.read("out") == folder.run("build --raw rows -o -").bytes);
}

#[test]
fn a_kill_at_any_moment_leaves_the_old_file_or_the_new() {
    let folder = Folder::new();
    folder.make("build - -o old", "a\n").make("build --raw - -o more", rows(3000));
    let (old, new) = (folder.read("old"), folder.run("merge union old more -o -").bytes);
    for step in 0..60 {
        let mut child =
            folder.write("out", &old).command("merge union out more -o out").spawn().unwrap();
        std::thread::sleep(Duration::from_micros(10 * step * step));
        child.kill().and_then(|()| child.wait()).unwrap();
        assert!([&old, &new].contains(&&folder.read("out")));
    }
}

#[test]
fn a_bad_row_or_a_bad_target_loses_nothing() {
    let folder = Folder::new();
    folder.write("list", "a\n").write("out", "old");
    folder.run("build --values int list -o out").says(2, &["line 1"]);
    folder.run("build list -o ./list").says(2, &["also an input"]);
    folder.run("build list -o no/out").says(2, &["no/out", "folder"]);
    folder.run("build list missing -o out").says(2, &["missing", "check the path"]);
    assert_eq!(
        (folder.read("list"), folder.read("out"), folder.names().len()),
        (b"a\n".into(), b"old".into(), 2)
    );
}

#[test]
fn a_replaced_file_keeps_its_permissions_and_the_link_to_it() {
    let folder = Folder::new();
    std::fs::set_permissions(
        folder.write("out", "old").path("out"),
        PermissionsExt::from_mode(0o640),
    )
    .unwrap();
    std::os::unix::fs::symlink("out", folder.path("link")).unwrap();
    assert_eq!(folder.make("build - -o link", "a\n").run("list out").result(), (0, "a\n"));
    assert_eq!(folder.path("out").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_replaced_file_keeps_its_owner_and_its_group() {
    let folder = Folder::new();
    let path = folder.write("out", "old").path("out");
    let owner = || path.metadata().map(|metadata| (metadata.uid(), metadata.gid())).unwrap();
    // Only root may do this. For others the file stays theirs.
    _ = std::os::unix::fs::chown(&path, Some(1234), Some(5678));
    let before = owner();
    assert_eq!(folder.make("build - -o out", "a\n").run("list out").result(), (0, "a\n"));
    assert_eq!(owner(), before);
}

#[test]
#[cfg(target_os = "linux")]
fn a_replaced_file_keeps_its_access_list() {
    use rustix::fs::{XattrFlags, getxattr, setxattr};
    const ATTRIBUTE: &str = "system.posix_acl_access";
    // A version, and then the tag, the permissions and the id of each entry. User 1234 may read.
    let entries = [(1, 6, !0), (2, 4, 1234), (4, 0, !0), (16, 4, !0), (32, 0, !0)];
    let entries =
        entries.into_iter().flat_map(|(tag, permissions, id)| [tag | permissions << 16, id]);
    let list = Vec::from_iter([2].into_iter().chain(entries).flat_map(u32::to_le_bytes));
    let folder = Folder::new();
    let path = folder.write("out", "old").path("out");
    if setxattr(&path, ATTRIBUTE, &list, XattrFlags::empty()).is_ok() {
        folder.make("build - -o out", "a\n");
        let mut kept = vec![0; list.len()];
        getxattr(&path, ATTRIBUTE, &mut kept[..]).unwrap();
        assert_eq!(kept, list);
    }
}

#[test]
fn a_file_that_the_shell_has_opened_is_written_as_a_stream() {
    let folder = Folder::new();
    let text = folder.make("build - -o set", "a\n").run("export set --as base64").bytes;
    std::os::unix::fs::symlink("/dev/stdout", folder.path("link")).unwrap();
    for target in ["/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/3 3>>", "link >>"] {
        let script = format!("\"$0\" export set --as base64 -o {target} log");
        assert!(shell(folder.write("log", "earlier\n"), &script).status.success());
        assert_eq!(folder.read("log"), [b"earlier\n", &text[..]].concat(), "{target}");
    }
    shell(&folder, "{ echo a; \"$0\" export set --as base64 -o /dev/stdout; echo b; } > log");
    assert_eq!(folder.read("log"), [b"a\n", &text[..], b"b\n"].concat());
}

#[test]
fn a_dangling_link_is_followed_and_a_loop_refused() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("links")).unwrap();
    for (link, target) in [("links/a", "b"), ("links/b", "../out"), ("loop", "loop")] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    assert_eq!(folder.make("build - -o links/a", "a\n").run("list out").result(), (0, "a\n"));
    assert!(folder.path("links/a").is_symlink() && folder.path("links/b").is_symlink());
    folder.run("build - -o loop").says(2, &["loop", "another name"]);
}
