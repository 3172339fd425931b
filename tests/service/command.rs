//! The command.

use serde_json::Value;

use crate::support::*;

pub const REFERENCE: &str = "examples/ends-in-01.json";

pub fn json_of(arguments: &[&str], input: &str) -> Value {
    let output = command(arguments, input);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn it_prints_what_the_server_sends() {
    let (server, machine) = (Server::start(&[]), example("ends-in-01"));
    for (arguments, operation) in [
        (&["determinize", "--steps", REFERENCE, "--complete", "false"][..], "determinize?steps=true&complete=false"),
        (&["minimize", "-", "--counts-only"], "minimize?counts_only=true"),
        (&["accepts", REFERENCE, "01", ""], "accepts?word=01&word="),
        (&["trace", REFERENCE, "001", "--seed", "-3"], "trace?word=001&seed=-3"),
    ] {
        assert_eq!(json_of(arguments, &machine.to_string()), server.post(operation, &machine).json());
    }
}

#[test]
fn its_output_can_be_piped_on() {
    let dfa = json_of(&["determinize", REFERENCE], "").to_string();
    assert_eq!(json_of(&["compare", "-", REFERENCE], &dfa)["equivalent"], true);
}

#[test]
fn it_exits_as_diff_does() {
    let code = |other| command(&["compare", REFERENCE, other], "").status.code();
    assert_eq!([code(REFERENCE), code("examples/two-starts.json"), code("absent.json")], [Some(0), Some(1), Some(2)]);
}

#[test]
fn completions_know_the_operations() {
    assert!(String::from_utf8(command(&["completions", "bash"], "").stdout).unwrap().contains("--counts-only"));
}
