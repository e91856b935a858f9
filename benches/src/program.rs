//! A peer in C++, which runs in another process and takes its turns in a race.
//!
//! The program gets its data in files. For each line of its standard input it does the job of that
//! name once, and prints a checksum of the answers.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use tempfile::TempDir;

pub struct Program(RefCell<Child>);

impl Program {
    /// Runs `script`, which must build `$0/program`, and gives the folder `$0`.
    pub fn compile(script: &str) -> TempDir {
        let dir = tempfile::tempdir().unwrap();
        let status = Command::new("sh").args(["-c", script]).arg(dir.path()).status().unwrap();
        assert!(status.success(), "docs/benchmarks.md lists the packages that this needs");
        dir
    }

    /// Starts the program in `dir`, with a file for each of `inputs` as its arguments.
    pub fn start(dir: &Path, inputs: &[&[u8]]) -> Self {
        let mut command = Command::new(dir.join("program"));
        for (index, bytes) in inputs.iter().enumerate() {
            let path = dir.join(format!("input-{index}"));
            std::fs::write(&path, bytes).unwrap();
            command.arg(path);
        }
        Self(command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap().into())
    }

    pub fn ask(&self, job: &str) -> u64 {
        let (child, mut answer) = (&mut *self.0.borrow_mut(), String::new());
        writeln!(child.stdin.as_mut().unwrap(), "{job}").unwrap();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut answer).unwrap();
        answer.trim().parse().unwrap()
    }
}

impl Drop for Program {
    /// Waiting closes the program's input, which ends it.
    fn drop(&mut self) {
        self.0.get_mut().wait().unwrap();
    }
}
