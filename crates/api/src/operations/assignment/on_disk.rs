//! An assignment on disk as the parts of a request, for the callers that may open files.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use powerset_formats::{Fault, FaultKind};
use serde_json::json;

use super::document::files_named_in;
use crate::files::{disk, names};
use crate::problem::Problem;
use crate::request::Part;

/// The parts `assignment`, and the paths that they came from, which are no student's.
pub struct AssignmentFiles {
    pub parts: Vec<Part>,
    pub paths: Vec<PathBuf>,
}

impl AssignmentFiles {
    /// An assignment's file with those that it names, or a folder of references.
    pub fn at(path: &Path, body_limit: usize) -> Result<Self, Problem> {
        let mut files = match path.is_dir() {
            true => Self::of_folder(path, body_limit)?,
            false => Self::of_text(disk::read(path, body_limit)?, path.parent().unwrap_or(path), body_limit),
        };
        files.paths.push(path.into());
        Ok(files)
    }

    /// An assignment's text, with the files in `folder` that it names.
    pub fn of_text(text: Vec<u8>, folder: &Path, body_limit: usize) -> Self {
        let named = BTreeSet::from_iter(files_named_in(&text));
        let mut files = Self { parts: vec![part(None, text)], paths: Vec::new() };
        for name in named {
            let path = folder.join(&name);
            // One that cannot be read is reported with its question and its line.
            let content = disk::read(&path, body_limit).map(Into::into);
            let content = content.map_err(|problem| Fault::new(FaultKind::Malformed, problem.detail));
            files.parts.push(Part { content, ..part(Some(name), Vec::new()) });
            files.paths.push(path);
        }
        files
    }

    /// Each reference is a question of one point, named by its file.
    fn of_folder(folder: &Path, body_limit: usize) -> Result<Self, Problem> {
        let mut references = Vec::new();
        for entry in folder.read_dir().map_err(|error| disk::cannot_read(folder, error))? {
            let entry = entry.map_err(|error| disk::cannot_read(folder, error))?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if entry.path().is_file() && names::is_machine(&name) && !names::is_litter(&name) {
                references.push(name);
            }
        }
        if references.is_empty() {
            return Err(disk::cannot_read(folder, "as an assignment, it must hold a reference such as q1.jff"));
        }
        references.sort_by_cached_key(|name| (in_natural_order(names::split(name).0), name.clone()));
        let questions = references.iter().map(|name| json!({"id": names::split(name).0, "reference": {"file": name}}));
        let text = json!({"questions": questions.collect::<Vec<_>>()}).to_string();
        let mut files = Self::of_text(text.into(), folder, body_limit);
        // With a folder's name, errors cite no line of a text that the teacher never wrote.
        files.parts[0].file_name = Some(format!("{}/", folder.display()));
        Ok(files)
    }
}

fn part(file_name: Option<String>, content: Vec<u8>) -> Part {
    Part { name: "assignment".into(), file_name, content: Ok(content.into()) }
}

/// A key that puts `q2` before `q10`.
fn in_natural_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let name = name.to_lowercase();
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let key = |run: &[u8]| match run[0].is_ascii_digit() {
        true => {
            let digits: Vec<_> = run.iter().copied().skip_while(|&digit| digit == b'0').collect();
            (digits.len(), digits)
        }
        false => (usize::MAX, run.to_vec()),
    };
    runs.map(key).collect()
}
