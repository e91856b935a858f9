//! The one place that decides which members of a folder or an archive count.

use crate::input::place::note;
use crate::input::text::source::is_named;
use std::collections::HashSet;

/// How the names start that tools keep their books under: hidden files, Spark's and Hadoop's
/// markers and unfinished parts, and what macOS and Windows leave behind.
const BOOKKEEPING: [&str; 12] = [
    ".",
    "_SUCCESS",
    "_committed_",
    "_started_",
    "_temporary",
    "_spark_metadata",
    "_common_metadata",
    "_metadata",
    "_delta_log",
    "__MACOSX",
    "Thumbs.db",
    "desktop.ini",
];
const CHECKSUMS: [&str; 9] = [
    ".sha256sum",
    ".sha256",
    ".sha512",
    ".sha1",
    ".md5sum",
    ".md5",
    ".crc",
    "sha256sums",
    "md5sums",
];
const DOCUMENTS: [&str; 5] = ["readme", "license", "licence", "copying", "changelog"];

/// Whether the file or folder `name`, and all that is in it, is passed over without a word.
pub fn is_bookkeeping(name: &str) -> bool {
    name != "." && name != ".." && BOOKKEEPING.iter().any(|start| name.starts_with(start))
}

/// What the file `name` in `folder` is, if it is surely no data. `has` tells which paths there are.
fn surely_no_data(folder: &str, name: &str, has: impl Fn(&str) -> bool) -> Option<&'static str> {
    let has_vocabulary = || has(&format!("{folder}vocab")) || has(&format!("{folder}vocab.gz"));
    match name.trim_end_matches(".gz").as_bytes() {
        _ if is_named(name, &CHECKSUMS) => Some("a checksum"),
        b"vocab_cs" if has_vocabulary() => Some("Web 1T's vocabulary again, in another order"),
        b"total" if has_vocabulary() => Some("Web 1T's sum of all counts"),
        [b'1'..=b'9', b'g', b'm', b'.', b'i', b'd', b'x'] => Some("Web 1T's index of its files"),
        _ => None,
    }
}

/// What the file at `path` may be, if it may not be meant though it is read.
fn perhaps_no_data(path: &str, name: &str, has: impl Fn(&str) -> bool) -> Option<&'static str> {
    let stem = name.split('.').next().unwrap_or_default().to_ascii_lowercase();
    let original = [".gz", ".bak", ".orig", "~"].iter().find_map(|end| path.strip_suffix(end));
    match original {
        _ if DOCUMENTS.contains(&stem.as_str()) => Some("a document"),
        Some(original) if has(original) => Some("a copy of the file beside it"),
        _ => None,
    }
}

/// Who chose some files.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Chosen<'a> {
    /// They are the members of the folder or the archive of this name.
    Within(&'a str),
    /// The user named them, or a pattern in the shell did. They are all read.
    ByName,
}

/// Whether each of `paths` counts. Their parts have `/` between.
pub fn select(paths: &[String], chosen: Chosen<'_>) -> Vec<bool> {
    let all = HashSet::<&str>::from_iter(paths.iter().map(String::as_str));
    let has = |path: &str| all.contains(path);
    let counts = |path: &String| {
        let (folder, name) = path.split_at(path.rfind('/').map_or(0, |at| at + 1));
        let aside = surely_no_data(folder, name, has);
        let doubt = perhaps_no_data(path, name, has);
        let (subject, doubt) = match chosen {
            Chosen::Within(_) if path.split('/').any(is_bookkeeping) => return false,
            Chosen::Within(whole) => (format!("{whole}/{}", path.escape_debug()), doubt),
            Chosen::ByName if paths.len() > 1 => (path.clone(), aside.or(doubt)),
            Chosen::ByName => return true,
        };
        if let Some(what) = aside.filter(|_| chosen != Chosen::ByName) {
            note(subject, format_args!("passed over, as it is {what}"));
            return false;
        } else if let Some(what) = doubt {
            note(
                subject,
                format_args!(
                    "read, though it may be {what}; to leave it out, name only the other files"
                ),
            );
        }
        true
    };
    paths.iter().map(counts).collect()
}
