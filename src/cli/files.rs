//! Reading files and standard input, up to the body limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use powerset_api::problem::Problem;
use powerset_formats::text::visible;

pub struct Files {
    pub limit: usize,
    has_read_stdin: bool,
}

impl Files {
    pub fn new(limit: usize) -> Self {
        Self { limit, has_read_stdin: false }
    }

    pub fn read(&mut self, path: &Path) -> Result<Vec<u8>, String> {
        let content = if path != Path::new("-") {
            File::open(path).and_then(|file| self.read_within(file))
        } else if std::mem::replace(&mut self.has_read_stdin, true) {
            return Err("standard input can stand for only one file".into());
        } else {
            self.read_within(io::stdin())
        };
        content
            .map_err(|error| cannot_read(path, error))?
            .ok_or_else(|| Problem::body_too_large(&shown(path), self.limit).to_string())
    }

    /// `None` past the limit. What a file says of its own size is not trusted.
    pub fn read_within(&self, source: impl Read) -> io::Result<Option<Vec<u8>>> {
        let mut bytes = Vec::new();
        source.take(self.limit as u64 + 1).read_to_end(&mut bytes)?;
        Ok((bytes.len() <= self.limit).then_some(bytes))
    }
}

pub fn shown(path: &Path) -> String {
    visible(&path.to_string_lossy()).into_owned()
}

pub fn cannot_read(path: &Path, error: impl std::fmt::Display) -> String {
    format!("cannot read {}: {error}", shown(path))
}
