//! An archive → the files in it.

use super::members::{self, Chosen};
use crate::input::kind::packing::{Packing, packing_of, refuse_document};
use crate::input::options::TextOptions;
use crate::input::text::source::Source;
use anyhow::{Context, Result, bail, ensure};
use std::fs::File;
use std::io::{self, Read, Seek};
use zip::CompressionMethod;

/// Archives may lie inside one another this deep.
const MAX_NESTING: usize = 4;

/// Fails for the member `name` of a zip file, if it is packed in a way that is not read.
fn check_method(name: &str, method: CompressionMethod, is_encrypted: bool) -> Result<()> {
    ensure!(!is_encrypted, "{name}: this zip file is encrypted with a password; unpack it first");
    let names = [
        (CompressionMethod::DEFLATE64, "Deflate64"),
        (CompressionMethod::BZIP2, "bzip2"),
        (CompressionMethod::LZMA, "LZMA"),
        (CompressionMethod::ZSTD, "zstd"),
        (CompressionMethod::XZ, "xz"),
        (CompressionMethod::PPMD, "PPMd"),
    ];
    if method == CompressionMethod::STORE || method == CompressionMethod::DEFLATE {
        return Ok(());
    }
    let method =
        names.iter().find(|(known, _)| *known == method).map_or("a rare method", |it| it.1);
    bail!("{name}: this zip file is compressed with {method}, which is not read; unpack it first")
}

pub struct Unpacker<'a> {
    pub options: &'a TextOptions,
    pub visit: &'a mut dyn FnMut(Source<'_>) -> Result<()>,
}

impl Unpacker<'_> {
    /// Visits `source`, or each file that is packed in it. A zip is read from `file` if given.
    pub fn unpack(
        &mut self,
        mut source: Source<'_>,
        file: Option<&File>,
        depth: usize,
    ) -> Result<()> {
        ensure!(
            depth <= MAX_NESTING,
            "{}: too many archives in one another; unpack it",
            source.name
        );
        match (packing_of(&mut source, self.options)?, file) {
            (Packing::Plain, _) => (self.visit)(source),
            (Packing::Gzip, _) => {
                let inner = source.through(flate2::read::MultiGzDecoder::new);
                // The name still ends in `.gz`, and so no longer tells of the bytes.
                match self.options.exact_end() {
                    Some(_) => (self.visit)(inner),
                    None => self.unpack(inner, None, depth + 1),
                }
            }
            (Packing::Zip, Some(file)) => self.unzip(&source, file, depth),
            (Packing::Zip, None) => {
                let mut copy = tempfile::tempfile().context("cannot make a temporary file")?;
                io::copy(&mut source.bytes, &mut copy).map_err(|error| source.unreadable(error))?;
                self.unzip(&source, copy, depth)
            }
        }
    }

    fn unzip(&mut self, whole: &Source<'_>, file: impl Read + Seek, depth: usize) -> Result<()> {
        let mut archive = zip::ZipArchive::new(file).map_err(|error| whole.unreadable(error))?;
        let (mut indexes, mut paths) = (Vec::new(), Vec::new());
        for index in 0..archive.len() {
            let member = archive.by_index_raw(index).map_err(|error| whole.unreadable(error))?;
            if member.is_file() {
                indexes.push(index);
                paths.push(String::from_utf8_lossy(member.name_raw()).replace('\\', "/"));
            }
        }
        refuse_document(&whole.name, &paths)?;
        // If all members lie in one folder, that folder counts even if its name is a hidden one.
        let top = paths.first().and_then(|path| path.split_inclusive('/').next());
        let top =
            top.filter(|top| top.ends_with('/') && paths.iter().all(|path| path.starts_with(top)));
        let folder = format!("{}/{}", whole.name, top.unwrap_or_default().escape_debug());
        let folder = folder.trim_end_matches('/');
        let paths =
            Vec::from_iter(paths.iter().map(|path| path[top.map_or(0, str::len)..].to_owned()));
        let counts = members::select(&paths, Chosen::Within(folder));
        for ((index, path), counts) in indexes.into_iter().zip(&paths).zip(counts) {
            if !counts {
                continue;
            }
            let name = format!("{folder}/{}", path.escape_debug());
            let packed = archive.by_index_raw(index).map_err(|error| whole.unreadable(error))?;
            check_method(&name, packed.compression(), packed.encrypted())?;
            drop(packed);
            let member = archive.by_index(index).map_err(|error| whole.unreadable(error))?;
            self.unpack(Source { is_part: true, ..Source::new(name, member) }, None, depth + 1)?;
        }
        Ok(())
    }
}
