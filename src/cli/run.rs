//! Running an operation from a command line.

use std::process::ExitCode;
use std::sync::{Once, OnceLock};

use clap::{ArgMatches, FromArgMatches};
use powerset_api::Problem;
use powerset_api::operations::{Observer, Operation};

use super::request::{self, Request};
use super::streams::{cut_short, finish, note, print, widen_pipe};
use crate::limit_flags::LimitFlags;

pub fn run(declared: &'static Operation, matches: &ArgMatches) -> Result<ExitCode, String> {
    let limits = LimitFlags::from_arg_matches(matches).map_err(|error| error.to_string())?.of_command();
    let format = matches.get_one::<String>("format").map(String::as_str);
    let refuse = |problem: Problem| {
        if format != Some("json") {
            return Err(problem.to_string());
        }
        note(format_args!("{}", serde_json::to_string(&problem).unwrap_or_default()));
        Ok(ExitCode::from(2))
    };
    let Request { operation, input, bar } = match request::gather(declared, matches, &limits) {
        Ok(request) => request,
        Err(problem) => return refuse(problem),
    };
    let failure = OnceLock::new();
    let first_piece = Once::new();
    let drain = |piece: &[u8]| {
        first_piece.call_once(|| {
            bar.finish_and_clear();
            widen_pipe();
        });
        print(piece).map_err(|error| failure.set(error)).is_ok()
    };
    let observer = Observer { progress: &|| bar.inc(1), drain: Some(&drain) };
    let result = operation.execute(&input, &limits, limits.budget(), observer);
    bar.finish_and_clear();
    if let Some(error) = failure.into_inner() {
        return cut_short(&error);
    }
    let reply = match result {
        Ok(reply) => reply,
        Err(problem) => return refuse(problem),
    };
    for warning in reply.warnings.as_slice() {
        note(format_args!("warning: {} [{}]", warning.message, warning.code));
    }
    finish(&reply.body, ExitCode::from(u8::from(reply.found_difference)))
}
