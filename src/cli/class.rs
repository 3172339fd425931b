//! A class's submissions, from files, folders and zip archives as an LMS exports them.
//! Nothing is unpacked to disk.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use powerset_api::limits::shown;
use powerset_api::request::{Part, Submissions};
use powerset_formats::text::visible;
use powerset_formats::{Fault, FaultKind, Warnings};
use walkdir::WalkDir;
use zip::ZipArchive;

use super::files::{Files, cannot_read};

/// All files together may unpack to this many times the body limit.
const UNPACKED_FACTOR: usize = 8;

/// An export may hold a student's own zip, but nothing deeper is opened.
const DEEPEST_ARCHIVE: usize = 2;

const MACHINE_ENDINGS: [&str; 12] = ["", "jff", "jflap", "xml", "json", "dot", "gv", "mata", "csv", "tsv", "txt", "md"];

/// What platforms and people put beside the answers, by the name before its ending.
const PAPERWORK: [&str; 9] =
    ["readme", "index", "manifest", "imsmanifest", "metadata", "submission_metadata", "grades", "license", "comments"];

pub struct Class<'a> {
    parts: Vec<Part>,
    /// The files that are in no format of a machine, by their names.
    others: Vec<String>,
    unpacked: usize,
    files: &'a mut Files,
}

impl<'a> Class<'a> {
    pub fn is_collection(path: &Path) -> bool {
        path.is_dir() || is_archive(&path.to_string_lossy())
    }

    /// The submissions in order of their ids. A file named on its own is always one.
    pub fn gather(
        paths: &[&PathBuf],
        reference: Option<&PathBuf>,
        files: &'a mut Files,
        warnings: &mut Warnings,
    ) -> Result<Vec<Part>, String> {
        let mut class = Self { parts: Vec::new(), others: Vec::new(), unpacked: 0, files };
        let reference = reference.and_then(|path| path.canonicalize().ok());
        for path in paths {
            let (first, name) = (class.parts.len(), path.to_string_lossy());
            let prefix = if paths.len() > 1 { format!("{}/", name.trim_end_matches('/')) } else { String::new() };
            if path.is_dir() {
                class.add_folder(path, &prefix, reference.as_deref())?;
            } else if is_archive(&name) {
                let archive = File::open(path).map_err(|error| cannot_read(path, error))?;
                class.add_archive(
                    ZipArchive::new(BufReader::new(archive)).map_err(|error| cannot_read(path, error))?,
                    &prefix,
                    1,
                )?;
            } else if path.is_file() {
                let content = class.fetch(File::open(path))?;
                class.push(name.into(), content)?;
            } else {
                let content = class.files.read(path)?;
                class.push(name.into(), Ok(content))?;
            }
            class.parts[first..].sort_by(|a, b| a.file_name.cmp(&b.file_name));
        }
        class.others.sort_unstable();
        for name in &class.others {
            warnings.add(
                "file_skipped",
                format_args!("{} is not named like a machine's file, and was not graded.", visible(name)),
            );
        }
        if class.parts.is_empty() {
            return Err(format!("no submission was found: no file ends in .{}", MACHINE_ENDINGS[1..].join(", .")));
        }
        Ok(class.parts)
    }

    /// Links are not followed, since a submitted one might lead to the reference.
    fn add_folder(&mut self, folder: &Path, prefix: &str, reference: Option<&Path>) -> Result<(), String> {
        for entry in WalkDir::new(folder)
            .min_depth(1)
            .into_iter()
            .filter_entry(|entry| !is_litter(&entry.file_name().to_string_lossy()))
        {
            let entry = entry.map_err(|error| cannot_read(folder, error))?;
            let relative = entry.path().strip_prefix(folder).unwrap_or(entry.path());
            let id = format!("{prefix}{}", relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"));
            if entry.file_type().is_file() && entry.path().canonicalize().ok().as_deref() != reference {
                self.add_found(id, File::open(entry.path()), 0)?;
            } else if entry.path_is_symlink() {
                self.others.push(id);
            }
        }
        Ok(())
    }

    fn add_archive(
        &mut self,
        mut archive: ZipArchive<impl Read + Seek>,
        prefix: &str,
        depth: usize,
    ) -> Result<(), String> {
        for index in 0..archive.len() {
            let name = archive
                .name_for_index(index)
                .and_then(Result::ok)
                .map_or_else(|| format!("entry {index}"), |name| name.replace('\\', "/"));
            if !name.ends_with('/') && !name.split('/').any(is_litter) {
                self.add_found(format!("{prefix}{name}"), archive.by_index(index).map_err(io::Error::other), depth)?;
            }
        }
        Ok(())
    }

    fn add_found(&mut self, id: String, source: io::Result<impl Read>, depth: usize) -> Result<(), String> {
        let name = id.rsplit('/').next().unwrap_or_default().to_lowercase();
        let (stem, ending) = name.rsplit_once('.').unwrap_or((&name, ""));
        let opens = is_archive(&name) && depth < DEEPEST_ARCHIVE;
        if !opens && (!MACHINE_ENDINGS.contains(&ending) || PAPERWORK.contains(&stem)) {
            self.others.push(id);
            return self.check_count();
        }
        let content = self.fetch(source)?;
        match content
            .as_ref()
            .ok()
            .filter(|_| opens)
            .and_then(|bytes| ZipArchive::new(Cursor::new(bytes.as_slice())).ok())
        {
            Some(archive) => self.add_archive(archive, &format!("{id}/"), depth + 1),
            None => self.push(id, content),
        }
    }

    /// A file that cannot be had spoils only its own grade; too much in all stops the batch.
    fn fetch(&mut self, source: io::Result<impl Read>) -> Result<Result<Vec<u8>, Fault>, String> {
        let (limit, content) = (self.files.limit, source.and_then(|source| self.files.read_within(source)));
        self.unpacked += content.as_ref().map_or(0, |bytes| bytes.as_ref().map_or(limit, Vec::len));
        if self.unpacked > limit * UNPACKED_FACTOR {
            return Err(format!(
                "the submissions unpack to more than {}. Split them, or raise --body-limit",
                shown(limit * UNPACKED_FACTOR)
            ));
        }
        Ok(match content {
            Ok(Some(bytes)) => Ok(bytes),
            Ok(None) => {
                Err(Fault::new(FaultKind::TooLarge("body_limit"), format!("The file is larger than {}.", shown(limit))))
            }
            Err(error) => Err(Fault::new(FaultKind::Malformed, format!("The file cannot be opened: {error}."))),
        })
    }

    fn push(&mut self, id: String, content: Result<Vec<u8>, Fault>) -> Result<(), String> {
        self.parts.push(Part { name: "submissions".into(), file_name: Some(id), content: content.map(Into::into) });
        self.check_count()
    }

    fn check_count(&self) -> Result<(), String> {
        let is_too_many = self.parts.len() > Submissions::MOST || self.others.len() > 10 * Submissions::MOST;
        if is_too_many { Err(Submissions::too_many().to_string()) } else { Ok(()) }
    }
}

fn is_archive(name: &str) -> bool {
    name.to_lowercase().ends_with(".zip")
}

/// What operating systems and editors leave behind. It is passed over without a word.
fn is_litter(name: &str) -> bool {
    let is_hidden = name.starts_with('.') && name != "." && name != "..";
    is_hidden
        || name.starts_with("~$")
        || name.ends_with('~')
        || ["__macosx", "thumbs.db", "desktop.ini"].contains(&&*name.to_lowercase())
}
