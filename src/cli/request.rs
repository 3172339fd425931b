//! From a command line to a request: each flag and each file becomes a part.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use indicatif::{ProgressBar, ProgressStyle};
use powerset_api::files::{disk, names};
use powerset_api::limits::Limits;
use powerset_api::operations::{self, AssignmentFiles, Operation};
use powerset_api::problem::{Code, Problem};
use powerset_api::request::{Body, Input, Part, Shape};

use super::arguments;

const STANDARD_INPUT: &str = "-";

pub struct Request {
    /// `grade` becomes `grade/batch` when it is given a class.
    pub operation: &'static Operation,
    pub input: Input,
    /// Hidden, unless there is a class to grade.
    pub bar: ProgressBar,
}

pub fn gather(declared: &'static Operation, matches: &ArgMatches, limits: &Limits) -> Result<Request, Problem> {
    let format = matches.get_one::<String>("format").map(String::as_str);
    let mut gatherer = Gatherer {
        body_limit: limits.body_limit,
        parts: Vec::new(),
        teachers_files: Vec::new(),
        has_read_stdin: false,
    };
    let mut operation = declared;
    let mut class = Vec::new();
    for spec in arguments::specs(declared) {
        if !matches!(spec.shape, Shape::File | Shape::Files) {
            for text in matches.get_many::<String>(spec.name).into_iter().flatten() {
                match text.strip_prefix('@').filter(|_| spec.shape == Shape::Structure) {
                    Some(path) => gatherer.add_file(spec.name, Path::new(path))?,
                    None => gatherer.add(spec.name, text.clone().into()),
                }
            }
            continue;
        }
        let paths: Vec<_> =
            matches.get_many::<PathBuf>(spec.name).into_iter().flatten().map(PathBuf::as_path).collect();
        let is_class = paths.len() > 1 || format == Some("csv") || paths.iter().any(|path| disk::is_collection(path));
        match spec.name {
            "assignment" => paths.iter().try_for_each(|path| gatherer.add_assignment(path))?,
            "submissions" => class = paths,
            "submission" if is_class => {
                operation = operations::named("grade/batch").expect("it is declared");
                class = paths;
            }
            name => paths.iter().try_for_each(|path| gatherer.add_file(name, path))?,
        }
    }
    let mut bar = ProgressBar::hidden();
    if !class.is_empty() {
        let files = match operation.name {
            "grade/batch" => gatherer.batch(&class, format)?,
            _ => gatherer.class(&class, disk::are_folders(&class))?,
        };
        bar = progress_bar(files.len());
        gatherer.parts.extend(files);
    }
    if format.is_none() && io::stdout().is_terminal() {
        gatherer.add("format", "text".into());
    }
    let input = Input { query: Vec::new(), body: Body::Parts(gatherer.parts), warnings: Default::default() };
    Ok(Request { operation, input, bar })
}

struct Gatherer {
    body_limit: usize,
    parts: Vec<Part>,
    /// These are no answers, even if they lie in the class's folder.
    teachers_files: Vec<PathBuf>,
    has_read_stdin: bool,
}

impl Gatherer {
    fn add(&mut self, name: &str, content: Vec<u8>) {
        self.parts.push(Part { name: name.into(), file_name: None, content: Ok(content.into()) });
    }

    fn add_file(&mut self, name: &str, path: &Path) -> Result<(), Problem> {
        let content = if path == STANDARD_INPUT { self.read_stdin()? } else { disk::read(path, self.body_limit)? };
        self.teachers_files.push(path.into());
        self.add(name, content);
        Ok(())
    }

    fn add_assignment(&mut self, path: &Path) -> Result<(), Problem> {
        let files = match path == STANDARD_INPUT {
            true => AssignmentFiles::of_text(self.read_stdin()?, Path::new(""), self.body_limit),
            false => AssignmentFiles::at(path, self.body_limit)?,
        };
        self.parts.extend(files.parts);
        self.teachers_files.extend(files.paths);
        Ok(())
    }

    fn batch(&mut self, paths: &[&Path], format: Option<&str>) -> Result<Vec<Part>, Problem> {
        if format.is_some_and(|format| !["json", "text", "csv"].contains(&format)) {
            return Err(Problem::new(
                Code::InvalidOption,
                "A batch is written as json, text or csv. A platform's format takes one file.",
            ));
        }
        let files = self.class(paths, paths.len() > 1)?;
        if files.iter().all(disk::is_passed_over) {
            let detail = format!("No submission was found: no file ends in .{}.", names::MACHINE_ENDINGS.join(", ."));
            return Err(Problem::new(Code::MissingField, detail));
        }
        Ok(files)
    }

    fn class(&mut self, paths: &[&Path], are_folders: bool) -> Result<Vec<Part>, Problem> {
        let mut files = Vec::new();
        for (position, on_disk) in paths.split(|&path| path == STANDARD_INPUT).enumerate() {
            if position > 0 {
                let content = Ok(self.read_stdin()?.into());
                files.push(Part { name: "submissions".into(), file_name: Some(STANDARD_INPUT.into()), content });
            }
            files.extend(disk::submissions(on_disk, are_folders, &self.teachers_files, self.body_limit)?);
        }
        Ok(files)
    }

    fn read_stdin(&mut self) -> Result<Vec<u8>, Problem> {
        if std::mem::replace(&mut self.has_read_stdin, true) {
            return Err(Problem::new(Code::InvalidOption, "Standard input can stand for only one file."));
        }
        disk::read_from(io::stdin(), Path::new(STANDARD_INPUT), self.body_limit)
    }
}

/// It draws itself only on a terminal.
fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("Grading {bar:40} {pos}/{len}").expect("the template is valid");
    ProgressBar::new(length as u64).with_style(style)
}
