//! The command's output has no limit, and a cut one is never a success.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

use crate::support::*;

fn determinize(k: usize, flags: &[&str], stdout: Stdio) -> Child {
    let mut command = Command::new(BINARY);
    command.args(["determinize", "-"]).args(flags).stdin(Stdio::piped()).stdout(stdout).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(kth_from_end(k).to_string().as_bytes()).unwrap();
    child
}

#[test]
fn the_text_may_be_larger_than_the_memory() {
    let output = determinize(14, &["--memory-limit", "4MiB"], Stdio::piped()).wait_with_output().unwrap();
    assert!(output.status.success() && output.stdout.len() > 4 << 20);
    assert!(output.stdout == Server::start(&[]).post("determinize", kth_from_end(14)).bytes);
}

#[test]
fn a_closed_pipe_ends_it_quietly_but_not_as_a_success() {
    let mut child = determinize(14, &[], Stdio::piped());
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(141), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for k in [2, 14] {
        let output =
            determinize(k, &[], std::fs::File::create("/dev/full").unwrap().into()).wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write the output"));
    }
}

#[test]
fn a_limit_that_is_given_holds() {
    for format in ["json", "mata", "text"] {
        let flags = ["--response-limit", "200KiB", "--format", format];
        let output = determinize(14, &flags, Stdio::piped()).wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(
            output.stdout.len() <= 200 << 10 && String::from_utf8_lossy(&output.stderr).contains("--response-limit")
        );
    }
}
