//! A zip's directory: which of its files are wanted, and whether they can be had.

use std::io::{Read, Seek};

use zip::{CompressionMethod, ZipArchive};

use super::names;

/// An export may hold a student's own zip, but nothing deeper is opened.
const DEEPEST_ARCHIVE: usize = 2;

const LONGEST_PATH: usize = 2000;

/// A file in a zip.
pub struct Entry {
    pub index: usize,
    pub path: String,
    /// What reading it costs, or `None` if it is not wanted.
    pub size: Option<usize>,
}

pub type Opened<R> = (ZipArchive<R>, Vec<Entry>);

/// Reads the directory of a zip that lies `depth` zips deep, counting itself. An error is the reason.
pub fn open<R: Read + Seek>(zip: R, prefix: &str, depth: usize) -> Result<Opened<R>, String> {
    let archive = ZipArchive::new(zip).map_err(|_| "it is damaged, cut short, or no zip at all")?;
    if archive.has_duplicate_names() {
        return Err("two of its files have the same path".into());
    }
    let mut entries = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_data(index).map_err(|error| error.to_string())?;
        let name = entry.name().map_err(|error| error.to_string())?.replace('\\', "/");
        if name.ends_with('/') || name.split('/').any(names::is_litter) {
            continue;
        }
        if prefix.len() + name.len() > LONGEST_PATH {
            return Err(format!("a path in it has more than {LONGEST_PATH} bytes"));
        }
        let is_wanted = is_wanted(&name, depth);
        if is_wanted && entry.encrypted() {
            return Err("it needs a password. Pack it again without one".into());
        }
        if is_wanted && ![CompressionMethod::Stored, CompressionMethod::Deflated].contains(&entry.compression()) {
            return Err(format!("it is compressed with {}. Pack it again with Deflate", entry.compression()));
        }
        // Entries may overlap, so packed bytes count too.
        let size = usize::try_from(entry.size().max(entry.compressed_size())).unwrap_or(usize::MAX);
        entries.push(Entry { index, path: format!("{prefix}{name}"), size: is_wanted.then_some(size) });
    }
    Ok((archive, entries))
}

pub fn is_wanted(path: &str, depth: usize) -> bool {
    names::is_machine(path) || (names::is_archive(path) && depth < DEEPEST_ARCHIVE)
}

pub fn unpacked_size(entries: &[Entry]) -> usize {
    entries.iter().filter_map(|entry| entry.size).fold(0, usize::saturating_add)
}
