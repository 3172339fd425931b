//! Files and folders as the parts of a request, for the callers that may open them.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};

use powerset_core::Budget;
use powerset_formats::text::visible;
use walkdir::WalkDir;

use super::collector::{Collector, read_within};
use super::names;
use crate::problem::{Code, Problem};
use crate::request::Part;

pub fn is_collection(path: &Path) -> bool {
    path.is_dir() || names::is_archive(&path.to_string_lossy())
}

/// Whether each folder and zip among these is a folder of the class, as where each is one student's.
pub fn are_folders(paths: &[&Path]) -> bool {
    paths.iter().filter(|path| is_collection(path)).count() > 1
}

/// Whether a part stands for a file that was found but not read.
pub fn is_passed_over(part: &Part) -> bool {
    part.content.as_ref().is_err_and(super::collector::is_passed_over)
}

/// The parts `submissions`: each file of these files, folders and zips, with its path as its name.
///
/// A path within a folder or a zip begins with that one's own only if `are_folders`. The teacher's
/// `own_files` are left out where they lie in a folder.
pub fn submissions(
    paths: &[&Path],
    are_folders: bool,
    own_files: &[PathBuf],
    body_limit: usize,
) -> Result<Vec<Part>, Problem> {
    let budget = &mut Budget::unlimited();
    let mut collector = Collector::new(body_limit, budget);
    let own_files: Vec<_> = own_files.iter().flat_map(|path| path.canonicalize()).collect();
    let mut parts = Vec::new();
    for &path in paths {
        let name = path.to_string_lossy();
        let prefix = if are_folders { format!("{}/", name.trim_end_matches('/')) } else { String::new() };
        if path.is_dir() {
            add_folder(&mut collector, path, &prefix, &own_files)?;
        } else if names::is_archive(&name) {
            collector.add_export(&name, &prefix, BufReader::new(open(path)?))?;
        } else if path.is_file() {
            // A file that is there but cannot be read spoils only its own grade.
            collector.add_named(name.into(), File::open(path))?;
        } else {
            collector.add_named(name.into(), Ok(open(path)?))?;
        }
        parts.append(&mut collector.take());
    }
    Ok(parts)
}

/// Links are not followed, since a submitted one might lead to the reference.
fn add_folder(collector: &mut Collector, folder: &Path, prefix: &str, own_files: &[PathBuf]) -> Result<(), Problem> {
    // With no link on the way, every path below this one is canonical too.
    let root = folder.canonicalize().map_err(|error| cannot_read(folder, error))?;
    let entries = WalkDir::new(&root).min_depth(1).sort_by_file_name().into_iter().filter_entry(|entry| {
        !names::is_litter(&entry.file_name().to_string_lossy()) && !own_files.iter().any(|own| own == entry.path())
    });
    for entry in entries {
        let entry = entry.map_err(|error| cannot_read(folder, error))?;
        let relative = entry.path().strip_prefix(&root).unwrap_or(entry.path());
        let path = format!("{prefix}{}", relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"));
        if entry.file_type().is_file() {
            collector.add_found(path, || File::open(entry.path()))?;
        } else if entry.file_type().is_symlink() {
            collector.pass_over(path, "is a link")?;
        }
    }
    Ok(())
}

/// A whole file, up to the body limit.
pub fn read(path: &Path, body_limit: usize) -> Result<Vec<u8>, Problem> {
    let file = open(path)?;
    let size = file.metadata().map_or(0, |metadata| metadata.len() as usize);
    whole(read_within(file, size, body_limit), path, body_limit)
}

/// The same for a file that is open already.
pub fn read_from(file: impl io::Read, path: &Path, body_limit: usize) -> Result<Vec<u8>, Problem> {
    whole(read_within(file, 0, body_limit), path, body_limit)
}

fn whole(read: io::Result<Option<Vec<u8>>>, path: &Path, body_limit: usize) -> Result<Vec<u8>, Problem> {
    read.map_err(|error| cannot_read(path, error))?
        .ok_or_else(|| Problem::body_too_large(&visible(&path.to_string_lossy()), body_limit))
}

fn open(path: &Path) -> Result<File, Problem> {
    File::open(path).map_err(|error| cannot_read(path, error))
}

pub fn cannot_read(path: &Path, error: impl Display) -> Problem {
    Problem::new(Code::Malformed, format!("{} cannot be opened: {error}.", visible(&path.to_string_lossy())))
}
