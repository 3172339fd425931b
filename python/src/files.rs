//! The files of a call as the parts of a request.

use std::path::{Path, PathBuf};

use powerset_api::Problem;
use powerset_api::files::disk;
use powerset_api::operations::{AssignmentFiles, Operation};
use powerset_api::request::Part;
use pyo3::prelude::*;

/// The attributes of Python's `Request`.
#[derive(FromPyObject)]
pub struct Request {
    /// Each with its field, and perhaps a file's name.
    files: Vec<(String, Option<String>, Vec<u8>)>,
    /// Where those were read from. They are no answers, even if they lie in the class's folder.
    own_paths: Vec<PathBuf>,
    assignment_path: Option<PathBuf>,
    /// Files, folders and zips.
    class_paths: Vec<PathBuf>,
}

impl Request {
    pub fn into_parts(mut self, operation: &Operation, body_limit: usize) -> Result<Vec<Part>, Problem> {
        let part = |(name, file_name, content): (_, _, Vec<u8>)| Part { name, file_name, content: Ok(content.into()) };
        let mut parts: Vec<_> = self.files.into_iter().map(part).collect();
        if let Some(path) = &self.assignment_path {
            let assignment = AssignmentFiles::at(path, body_limit)?;
            parts.extend(assignment.parts);
            self.own_paths.extend(assignment.paths);
        }
        if !self.class_paths.is_empty() {
            let paths: Vec<&Path> = self.class_paths.iter().map(PathBuf::as_path).collect();
            let are_folders = if operation.name == "grade/batch" { paths.len() > 1 } else { disk::are_folders(&paths) };
            parts.extend(disk::submissions(&paths, are_folders, &self.own_paths, body_limit)?);
        }
        Ok(parts)
    }
}
