//! An operation's fields as a subcommand's arguments.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgAction, Args, Command, ValueHint, value_parser};
use powerset_api::operations::{self, Operation};
use powerset_api::request::{Shape, Spec};

use crate::limit_flags::LimitFlags;

pub fn command_name(operation: &Operation) -> String {
    operation.name.replace('/', "-")
}

/// The command has a `--state-limit` of its own, which can also raise the limit.
pub fn specs(operation: &Operation) -> impl Iterator<Item = &'static Spec> + use<> {
    operation.specs().into_iter().flatten().filter(|spec| spec.name != "state_limit")
}

pub fn subcommand(operation: &Operation, command: Command) -> Command {
    let command = command.args(specs(operation).map(|spec| argument(operation, spec)));
    LimitFlags::augment_args(command)
        .about(operation.summary)
        .after_help("A FILE may be in any format that is read, and - is standard input.")
}

fn argument(operation: &Operation, spec: &Spec) -> Arg {
    let choices: Vec<String> = match spec.name {
        "format" => operation.formats.iter().map(|format| format.name().into()).collect(),
        _ => serde_json::from_value((spec.schema)()["enum"].take()).unwrap_or_default(),
    };
    let help = match (spec.name, (spec.default)()) {
        ("format", _) => format!("{} [default: text on a terminal, else json]", spec.about.trim()),
        ("assignment", _) => "The assignment's file, in JSON or YAML, or a folder of references.".into(),
        ("submissions", _) => "The students' answers: files, folders or zip archives.".into(),
        ("submission", _) => {
            "The students' answers: files, folders or zip archives. Anything but one file is a batch.".into()
        }
        (_, Some(default)) if default != false => {
            format!("{} [default: {}]", spec.about.trim(), default.to_string().replace(['"', '[', ']'], ""))
        }
        _ => spec.about.trim().into(),
    };
    let mut argument =
        Arg::new(spec.name).help(help.replace('`', "")).required(spec.is_required).value_name(spec.name.to_uppercase());
    argument = match operation.arguments.iter().position(|&name| name == spec.name) {
        Some(position) => argument.index(position + 1),
        None => argument.long(spec.name.replace('_', "-")).allow_negative_numbers(true),
    };
    if matches!(spec.shape, Shape::Scalars | Shape::Files) || spec.name == "submission" {
        argument = argument.action(ArgAction::Append);
    }
    match spec.shape {
        Shape::Flag => argument.num_args(0..=1).require_equals(true).default_missing_value("true").value_name("BOOL"),
        Shape::File | Shape::Files if spec.name.starts_with("machine") => {
            argument.value_parser(value_parser!(PathBuf)).value_name("FILE")
        }
        Shape::File | Shape::Files => argument.value_parser(value_parser!(PathBuf)).value_hint(ValueHint::AnyPath),
        Shape::Structure => argument.value_name("JSON|@FILE"),
        // One file or a batch is only known later, and a batch has `csv` too.
        _ if operation.name == "grade" && spec.name == "format" => {
            argument.value_parser([choices, vec!["csv".into()]].concat())
        }
        _ if choices.is_empty() => argument,
        _ => argument.value_parser(choices),
    }
}

/// Lets `--complete false` stand for `--complete=false`, while `--steps FILE` still has no value.
pub fn joined_flags(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let flags = operations::ALL.iter().flat_map(specs).filter(|spec| spec.shape == Shape::Flag);
    let flags: Vec<OsString> = flags.map(|spec| format!("--{}", spec.name.replace('_', "-")).into()).collect();
    let mut joined: Vec<OsString> = Vec::new();
    for argument in arguments {
        match joined.last_mut().filter(|last| (argument == "true" || argument == "false") && flags.contains(last)) {
            Some(flag) => flag.extend([OsString::from("="), argument]),
            None => joined.push(argument),
        }
    }
    joined
}
