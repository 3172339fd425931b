//! Running an operation from a command line.

use std::process::ExitCode;

use clap::{ArgMatches, FromArgMatches};
use powerset_api::limits::Limits;
use powerset_api::operations::Operation;

use super::request::{self, Request};
use super::{note, print};
use crate::limit_flags::LimitFlags;

pub fn run(declared: &'static Operation, matches: &ArgMatches) -> Result<ExitCode, String> {
    let limits = LimitFlags::from_arg_matches(matches).map_err(|error| error.to_string())?.or(Limits::default());
    let format = matches.get_one::<String>("format").map(String::as_str);
    let Request { operation, input, bar } = request::gather(declared, matches, &limits)?;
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
