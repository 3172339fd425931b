//! From a command line to a request: each flag and each file becomes a part.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use indicatif::{ProgressBar, ProgressStyle};
use powerset_api::limits::Limits;
use powerset_api::operations::{self, Operation};
use powerset_api::request::{Body, Input, Part, Shape};
use powerset_formats::Warnings;

use super::arguments;
use super::class::Class;
use super::files::Files;

pub struct Request {
    /// `grade` becomes `grade/batch` when it is given a class.
    pub operation: &'static Operation,
    pub input: Input,
    /// Hidden, unless there is a class to grade.
    pub bar: ProgressBar,
}

pub fn gather(declared: &'static Operation, matches: &ArgMatches, limits: &Limits) -> Result<Request, String> {
    let format = matches.get_one::<String>("format").map(String::as_str);
    let (mut operation, mut files) = (declared, Files::new(limits.body_limit));
    let (mut parts, mut warnings, mut bar) = (Vec::new(), Warnings::default(), ProgressBar::hidden());
    let part = |name: &str, content: Vec<u8>| Part { name: name.into(), file_name: None, content: Ok(content.into()) };
    for spec in arguments::specs(declared) {
        if !matches!(spec.shape, Shape::File | Shape::Files) {
            for text in matches.get_many::<String>(spec.name).into_iter().flatten() {
                let path = text.strip_prefix('@').filter(|_| spec.shape == Shape::Structure);
                parts.push(part(
                    spec.name,
                    path.map_or_else(|| Ok(text.clone().into()), |path| files.read(Path::new(path)))?,
                ));
            }
            continue;
        }
        let paths: Vec<_> = matches.get_many::<PathBuf>(spec.name).into_iter().flatten().collect();
        let is_class = |paths: &[&PathBuf]| {
            paths.len() > 1 || format == Some("csv") || paths.iter().any(|path| Class::is_collection(path))
        };
        if spec.name == "submissions" || (spec.name == "submission" && is_class(&paths)) {
            if format.is_some_and(|format| !["json", "text", "csv"].contains(&format)) {
                return Err("a batch is written as json, text or csv; a platform's format takes one file".into());
            }
            let class = Class::gather(&paths, matches.get_one::<PathBuf>("reference"), &mut files, &mut warnings)?;
            (operation, bar) = (operations::named("grade/batch").expect("it is declared"), progress_bar(class.len()));
            parts.extend(class);
        } else {
            for path in paths {
                parts.push(part(spec.name, files.read(path)?));
            }
        }
    }
    if format.is_none() && io::stdout().is_terminal() {
        parts.push(part("format", "text".into()));
    }
    let input = Input { query: Vec::new(), body: Body::Parts(parts), warnings };
    Ok(Request { operation, input, bar })
}

/// It draws itself only on a terminal.
fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("Grading {bar:40} {pos}/{len}").expect("the template is valid");
    ProgressBar::new(length as u64).with_style(style)
}
