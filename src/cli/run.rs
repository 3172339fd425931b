//! Running an operation from a command line.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{ArgMatches, FromArgMatches};
use indicatif::{ProgressBar, ProgressStyle};
use powerset_api::limits::Limits;
use powerset_api::operations::{self, Operation};
use powerset_api::request::{Body, Input, Part, Shape};
use powerset_formats::Warnings;

use super::class::Class;
use super::files::Files;
use super::{arguments, note, print};
use crate::limit_flags::LimitFlags;

pub fn run(declared: &'static Operation, matches: &ArgMatches) -> Result<ExitCode, String> {
    let limits = LimitFlags::from_arg_matches(matches).map_err(|error| error.to_string())?.or(Limits::default());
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
    let result = operation.execute(&input, &limits, limits.budget(), &|| bar.inc(1));
    bar.finish_and_clear();
    let reply = match result {
        Ok(reply) => reply,
        Err(problem) if format == Some("json") => {
            note(format_args!("{}", serde_json::to_string(&problem).unwrap_or_default()));
            return Ok(ExitCode::from(2));
        }
        Err(problem) => return Err(problem.to_string()),
    };
    for warning in reply.warnings.as_slice() {
        note(format_args!("warning: {} [{}]", warning.message, warning.code));
    }
    print(&reply.body)?;
    Ok(ExitCode::from(u8::from(reply.found_difference)))
}

/// It draws itself only on a terminal.
fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("Grading {bar:40} {pos}/{len}").expect("the template is valid");
    ProgressBar::new(length as u64).with_style(style)
}
