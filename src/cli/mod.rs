//! The command: every operation as a subcommand, and the server.

mod arguments;
mod health;
mod keygen;
mod request;
mod run;
mod streams;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use clap_complete::Shell;
use powerset_api::operations::{self, Operation};

use self::streams::{finish, note};
use crate::http;

/// Runs the `powerset` command with this process's arguments.
pub fn main() -> ExitCode {
    let matches = command().get_matches_from(arguments::joined_flags(std::env::args_os()));
    let Some((name, matches)) = matches.subcommand() else { return ExitCode::from(2) };
    dispatch(name, matches).unwrap_or_else(|message| {
        note(format_args!("error: {message}"));
        ExitCode::from(2)
    })
}

fn command() -> Command {
    let listen =
        Arg::new("listen").long("listen").env("POWERSET_LISTEN").value_name("ADDRESS").default_value("127.0.0.1:8080");
    Command::new("powerset")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Turns NFAs into DFAs and shows why")
        .after_help(
            "Exit status: 0; 1 if compare finds a difference; 2 on an error; 141 if the output's reader leaves.",
        )
        .subcommand_required(true)
        .arg_required_else_help(true)
        .max_term_width(110)
        .subcommand(
            http::Config::augment_args(Command::new("serve")).about("Serve the API, its docs and the playground"),
        )
        .subcommands(operations::ALL.iter().map(deferred))
        .subcommand(
            Command::new("health")
                .about("Exit with 0 if a server on this machine is alive")
                .arg(listen.help("Where it listens")),
        )
        .subcommand(
            Command::new("keygen")
                .about("Write a new private key for --lti-key, and print a new secret for --secret")
                .arg(
                    Arg::new("file")
                        .value_name("KEY_FILE")
                        .required(true)
                        .value_parser(clap::value_parser!(PathBuf))
                        .help("The file to make"),
                ),
        )
        .subcommand(Command::new("openapi").about("Print the OpenAPI document"))
        .subcommand(Command::new("licenses").about("Print the licences of powerset and of what it is built from"))
        .subcommand(
            Command::new("completions")
                .about("Print a shell's completion script")
                .arg(Arg::new("shell").required(true).value_parser(clap::value_parser!(Shell))),
        )
}

/// Only the subcommand that is run gets its arguments, since making them all is most of a short run's time.
fn deferred(operation: &Operation) -> Command {
    let command = Command::new(arguments::command_name(operation)).about(operation.summary);
    command.defer(|command| arguments::subcommand(operation_named(command.get_name()), command))
}

fn operation_named(command: &str) -> &'static Operation {
    let operation = operations::ALL.iter().find(|operation| arguments::command_name(operation) == command);
    operation.expect("every other subcommand is an operation")
}

fn dispatch(name: &str, matches: &ArgMatches) -> Result<ExitCode, String> {
    match name {
        "serve" => http::serve(http::Config::from_arg_matches(matches).map_err(|error| error.to_string())?)
            .map_err(|error| error.to_string())?,
        "health" => health::check(matches.get_one::<String>("listen").map_or("", String::as_str))?,
        "keygen" => {
            let secret = keygen::generate(matches.get_one::<PathBuf>("file").expect("it is required"))?;
            return finish(format!("{secret}\n").as_bytes(), ExitCode::SUCCESS);
        }
        "openapi" => return finish(crate::openapi::document().as_bytes(), ExitCode::SUCCESS),
        "licenses" => {
            return finish(
                concat!(include_str!("../../LICENSE"), "\n", include_str!("../../NOTICE.md")).as_bytes(),
                ExitCode::SUCCESS,
            );
        }
        "completions" => {
            let mut script = Vec::new();
            matches
                .get_one::<Shell>("shell")
                .into_iter()
                .for_each(|&shell| clap_complete::generate(shell, &mut command(), "powerset", &mut script));
            return finish(&script, ExitCode::SUCCESS);
        }
        _ => return run::run(operation_named(name), matches),
    }
    Ok(ExitCode::SUCCESS)
}
