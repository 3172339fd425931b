//! Collecting files and opening zips, within the limits on a class.

use std::io::{self, Cursor, Read, Seek};

use powerset_core::Budget;
use powerset_formats::text::quoted;
use powerset_formats::{Fault, FaultKind};
use zip::ZipArchive;

use super::directory::{Entry, Opened, is_wanted, open, unpacked_size};
use super::names;
use crate::limits::shown;
use crate::problem::{Code, Problem};
use crate::request::Part;

/// The most files of a class, those that are passed over included.
pub const MOST_FILES: usize = 200_000;

/// All files together may unpack to this many times the body limit.
const UNPACKED_FACTOR: usize = 8;

const MOST_ENTRIES_OF_A_STUDENT: usize = 2000;

/// What a file costs beside its name and content: its entry in a zip's directory, and its part.
const BYTES_FOR_A_FILE: usize = 400;

/// Starting to inflate a file clears tables and a window.
const WORK_TO_INFLATE: usize = 4000;

pub struct Collector<'a> {
    parts: Vec<Part>,
    body_limit: usize,
    /// How many more bytes may be read or unpacked.
    room: usize,
    budget: &'a mut Budget,
}

impl<'a> Collector<'a> {
    pub fn new(body_limit: usize, budget: &'a mut Budget) -> Self {
        Self { parts: Vec::new(), body_limit, room: body_limit.saturating_mul(UNPACKED_FACTOR), budget }
    }

    /// The files since the last call, in order of their paths.
    pub fn take(&mut self) -> Vec<Part> {
        self.parts.sort_by(|a, b| a.file_name.cmp(&b.file_name));
        std::mem::take(&mut self.parts)
    }

    /// Adds the files of a zip that the teacher gave. If it cannot be opened, nobody is graded.
    pub fn add_export(&mut self, name: &str, prefix: &str, zip: impl Read + Seek) -> Result<(), Problem> {
        let (archive, entries) = open(zip, prefix, 1).map_err(|reason| {
            Problem::new(Code::Malformed, format!("The zip {} cannot be opened: {reason}.", quoted(name)))
        })?;
        self.add_entries(archive, entries, 1)
    }

    /// Adds a file that was found in a folder, if its name is that of a machine or a zip.
    pub fn add_found<R: Read>(&mut self, path: String, open: impl FnOnce() -> io::Result<R>) -> Result<(), Problem> {
        if !is_wanted(&path, 0) {
            return self.pass_over_unwanted(path);
        }
        let content = self.fetch_whole(open())?;
        self.add_fetched(path, content, 0)
    }

    /// Adds a file whatever its name.
    pub fn add_named(&mut self, path: String, file: io::Result<impl Read>) -> Result<(), Problem> {
        let content = self.fetch_whole(file)?;
        self.push(path, content)
    }

    /// Notes a file that is not graded. `reason` follows its name in a sentence.
    pub fn pass_over(&mut self, path: String, reason: &str) -> Result<(), Problem> {
        self.push(path, Err(Fault::new(FaultKind::UnknownFormat, reason)))
    }

    fn pass_over_unwanted(&mut self, path: String) -> Result<(), Problem> {
        let reason = names::why_not_read(&path);
        self.pass_over(path, &reason)
    }

    fn add_entries(
        &mut self,
        mut archive: ZipArchive<impl Read + Seek>,
        entries: Vec<Entry>,
        depth: usize,
    ) -> Result<(), Problem> {
        // No more is read than the directory promises, so too much is refused before any is unpacked.
        self.take_room(unpacked_size(&entries))?;
        self.budget.work(archive.len() * BYTES_FOR_A_FILE)?;
        for Entry { index, path, size } in entries {
            let content = match size {
                None => {
                    self.pass_over_unwanted(path)?;
                    continue;
                }
                Some(size) if size > self.body_limit => Err(self.too_large()),
                Some(size) => {
                    self.budget.work(WORK_TO_INFLATE + size)?;
                    self.fetch(archive.by_index(index).map_err(io::Error::other), size)?
                }
            };
            self.add_fetched(path, content, depth)?;
        }
        Ok(())
    }

    /// Whatever is wrong with a student's own zip is a fault of that one file.
    fn add_fetched(&mut self, path: String, content: Result<Vec<u8>, Fault>, depth: usize) -> Result<(), Problem> {
        let zip = match content {
            Ok(zip) if names::is_archive(&path) => zip,
            content => return self.push(path, content),
        };
        // Its files count in its place.
        self.room = self.room.saturating_add(zip.len());
        match self.open_own(&zip, &path, depth + 1) {
            Ok((archive, entries)) if !entries.is_empty() => self.add_entries(archive, entries, depth + 1),
            Ok(_) => self.push(path, Err(Fault::new(FaultKind::Malformed, "The zip is empty."))),
            Err(reason) => {
                self.push(path, Err(Fault::new(FaultKind::Malformed, format!("The zip cannot be opened: {reason}."))))
            }
        }?;
        self.budget.release(zip.len());
        Ok(())
    }

    fn open_own<'z>(&self, zip: &'z [u8], path: &str, depth: usize) -> Result<Opened<Cursor<&'z [u8]>>, String> {
        // The directory is counted before it is read, as it takes several times its size in memory.
        if zip.windows(4).filter(|bytes| bytes == b"PK\x01\x02").count() > MOST_ENTRIES_OF_A_STUDENT && depth > 1 {
            return Err(format!("it has more than {MOST_ENTRIES_OF_A_STUDENT} files"));
        }
        let (archive, entries) = open(Cursor::new(zip), &format!("{path}/"), depth)?;
        // Leaving most of the room each time, no number of such zips takes it all.
        let most = self.body_limit.min(self.room / 4);
        if unpacked_size(&entries) > most {
            return Err(format!("it unpacks to more than {}", shown(most)));
        }
        Ok((archive, entries))
    }

    fn fetch_whole(&mut self, file: io::Result<impl Read>) -> Result<Result<Vec<u8>, Fault>, Problem> {
        let content = self.fetch(file, self.body_limit)?;
        self.take_room(content.as_ref().map_or(0, Vec::len))?;
        Ok(content)
    }

    /// A file that cannot be had spoils only its own grade.
    fn fetch(&mut self, file: io::Result<impl Read>, most: usize) -> Result<Result<Vec<u8>, Fault>, Problem> {
        let cannot_open = |reason| Fault::new(FaultKind::Malformed, format!("The file cannot be opened: {reason}."));
        let mut bytes = match file.and_then(|file| read_within(file, 0, most)) {
            Ok(Some(bytes)) => bytes,
            Ok(None) if most == self.body_limit => return Ok(Err(self.too_large())),
            Ok(None) => return Ok(Err(cannot_open("it is longer than its zip says".into()))),
            Err(error) => return Ok(Err(cannot_open(error.to_string()))),
        };
        bytes.shrink_to_fit();
        self.budget.allocate(bytes.len())?;
        Ok(Ok(bytes))
    }

    fn push(&mut self, path: String, content: Result<Vec<u8>, Fault>) -> Result<(), Problem> {
        if self.parts.len() == MOST_FILES {
            return Err(too_many_files());
        }
        self.budget.allocate(BYTES_FOR_A_FILE + path.len())?;
        self.parts.push(Part { name: "submissions".into(), file_name: Some(path), content: content.map(Into::into) });
        Ok(())
    }

    fn too_large(&self) -> Fault {
        Fault::new(FaultKind::TooLarge("body_limit"), format!("The file is larger than {}.", shown(self.body_limit)))
    }

    fn take_room(&mut self, bytes: usize) -> Result<(), Problem> {
        self.room = self.room.checked_sub(bytes).ok_or_else(|| {
            let most = shown(self.body_limit.saturating_mul(UNPACKED_FACTOR));
            let detail = format!("The submissions unpack to more than {most}. Split them, or raise --body-limit.");
            Problem::of_limit(Code::LimitExceeded, "body_limit", detail)
        })?;
        Ok(())
    }
}

/// Whether a part's fault only says that its file was not read. Its detail then follows the file's name.
pub fn is_passed_over(fault: &Fault) -> bool {
    fault.kind == FaultKind::UnknownFormat
}

pub fn too_many_files() -> Problem {
    Problem::of_limit(
        Code::LimitExceeded,
        "batch_size",
        format!("A class may have at most {MOST_FILES} files. Split it."),
    )
}

/// `None` past the limit. What a file says of its own size is not trusted.
pub fn read_within(file: impl Read, likely_size: usize, limit: usize) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::with_capacity(likely_size.min(limit));
    file.take((limit as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= limit).then_some(bytes))
}
