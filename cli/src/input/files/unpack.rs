//! An archive → the files in it.

use super::members::{self, Chosen};
use crate::input::kind::packing::{Packing, packing_of, refuse_document};
use crate::input::options::TextOptions;
use crate::input::text::source::Source;
use anyhow::{Context, Result, ensure};
use std::fs::File;
use std::io::{self, Read, Seek};

/// Archives may lie inside one another this deep.
const MAX_NESTING: usize = 4;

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
        // The folder that was zipped is meant, whatever its name.
        let top = paths.first().and_then(|path| path.split_inclusive('/').next());
        let top =
            top.filter(|top| top.ends_with('/') && paths.iter().all(|path| path.starts_with(top)));
        let folder = format!("{}/{}", whole.name, top.unwrap_or_default().escape_debug());
        let folder = folder.trim_end_matches('/');
        let paths =
            Vec::from_iter(paths.iter().map(|path| path[top.map_or(0, str::len)..].to_owned()));
        let counts = members::select(&paths, Chosen::Within(folder));
        for ((index, path), _) in indexes.into_iter().zip(&paths).zip(counts).filter(|own| own.1) {
            let member = archive.by_index(index).map_err(|error| whole.unreadable(error))?;
            let name = format!("{folder}/{}", path.escape_debug());
            self.unpack(Source { is_part: true, ..Source::new(name, member) }, None, depth + 1)?;
        }
        Ok(())
    }
}
