//! Runs the command in a folder of its own.
#![allow(dead_code, reason = "each test file uses a part")]

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub bytes: Vec<u8>,
    pub err: String,
}

impl Run {
    /// The exit status and standard output.
    pub fn result(&self) -> (i32, &str) {
        (self.status, std::str::from_utf8(&self.bytes).unwrap())
    }

    #[track_caller]
    pub fn says(&self, status: i32, parts: &[&str]) {
        let has_all = parts.iter().all(|part| self.err.contains(part));
        assert!(
            self.status == status && has_all,
            "wanted {status} and {parts:?}: {} {}",
            self.status,
            self.err
        );
    }
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
        names.sort();
        names
    }

    /// `line` is split at spaces; a `␣` in it is a space within an argument, and `∅` is nothing.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_frostrie"));
        command.args(line.split_whitespace().map(|word| word.replace('␣', " ").replace('∅', "")));
        command
            .current_dir(self.0.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn pipe(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        let mut child = self.command(line).spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        let output = std::thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        Run {
            status: output.status.code().unwrap(),
            bytes: output.stdout,
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    pub fn run(&self, line: &str) -> Run {
        self.pipe(line, "")
    }

    /// Runs `command`, which writes a blob. The output is that blob's entries, with `=` between
    /// fields and `|` between lines; for rules, the forms of `talk` and `bat`.
    pub fn load(&self, command: &str) -> Run {
        let mut run = self.run(&format!("{command} -o -"));
        if run.status == 0 {
            let query = match command.split(' ').next() {
                Some("ngrams") => "ngrams list -",
                Some("rules") => "rules apply - talk bat",
                _ => "list -",
            };
            let listed = self.pipe(query, &run.bytes);
            let mut lines =
                Vec::from_iter(listed.result().1.lines().map(|line| line.replace('\t', "=")));
            lines.sort_unstable();
            run.bytes = lines.join("|").into();
        }
        run
    }

    /// Runs a command that must succeed.
    #[track_caller]
    pub fn make(&self, line: &str, input: impl AsRef<[u8]>) -> &Self {
        self.pipe(line, input).says(0, &[]);
        self
    }
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes.as_ref()).unwrap();
    packer.finish().unwrap()
}

pub fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut packer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in members {
        packer.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        packer.write_all(text.as_bytes()).unwrap();
    }
    packer.finish().unwrap().into_inner()
}

/// Checks the entries that `command` makes of `text`. With no `notes` there must be none.
#[track_caller]
pub fn loads(command: &str, text: impl AsRef<[u8]>, entries: &str, notes: &[&str]) {
    let run = Folder::new().write("file", text).load(&format!("{command} file"));
    run.says(0, notes);
    assert_eq!(run.result().1, entries, "{command}");
    assert!(!notes.is_empty() || !run.err.contains("note:"), "{}", run.err);
}

/// Checks that `command` fails on `text` with a message that has all of `parts`, and returns that.
#[track_caller]
pub fn fails(command: &str, text: impl AsRef<[u8]>, parts: &[&str]) -> String {
    let run = Folder::new().write("file", text).load(&format!("{command} file"));
    run.says(2, parts);
    run.err.lines().last().unwrap().into()
}
