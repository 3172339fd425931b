//! The command.

use std::fs;
use std::io::Write;

use serde_json::{Value, json};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::*;

const REFERENCE: &str = "examples/ends-in-01.json";

fn json_of(arguments: &[&str], input: &str) -> Value {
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

fn zip_of(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_folder_and_a_zip_are_graded_alike() {
    let (folder, right) = (tempfile::tempdir().unwrap(), br#"{"regex": "(0|1)*01"}"#);
    let own_zip = zip_of(&[("hw.json", right)]);
    let files: [(&str, &[u8]); 7] = [
        ("class/bo/hw.json", br#"{"regex": "01"}"#),
        ("class/al/hw.json", right),
        ("class/cy.jff", b"<structure>"),
        ("class/di.zip", &own_zip),
        ("class/al/scan.pdf", b"%PDF-"),
        ("__MACOSX/class/._cy.jff", b"\0"),
        ("class/.DS_Store", b"\0"),
    ];
    for (name, content) in files {
        let path = folder.path().join("export").join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, content)).unwrap();
    }
    fs::write(folder.path().join("export.zip"), zip_of(&files)).unwrap();
    for name in ["export", "export.zip"] {
        let batch = json_of(&["grade", "--reference", REFERENCE, folder.path().join(name).to_str().unwrap()], "");
        let verdicts: Vec<_> = batch["results"]
            .as_array()
            .unwrap()
            .iter()
            .map(|result| json!([result["id"], result["verdict"]]))
            .collect();
        let wanted = [
            ["class/al/hw.json", "correct"],
            ["class/bo/hw.json", "incorrect"],
            ["class/cy.jff", "invalid"],
            ["class/di.zip/hw.json", "correct"],
        ];
        assert_eq!(json!(verdicts), json!(wanted));
        assert_eq!(
            (batch["warnings"].as_array().unwrap().len(), &batch["warnings"][0]["code"]),
            (1, &json!("file_skipped"))
        );
    }
}

#[test]
fn a_zip_that_unpacks_to_too_much_is_refused() {
    let (folder, blanks) = (tempfile::tempdir().unwrap(), vec![b' '; 200_000]);
    let (names, path) =
        ((0..9).map(|number| format!("{number}.jff")).collect::<Vec<_>>(), folder.path().join("all.zip"));
    fs::write(&path, zip_of(&names.iter().map(|name| (name.as_str(), &blanks[..])).collect::<Vec<_>>())).unwrap();
    let output = command(&["grade", "--reference", REFERENCE, path.to_str().unwrap(), "--body-limit", "100000"], "");
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("unpack to more than"));
}

#[test]
fn completions_know_the_operations() {
    assert!(String::from_utf8(command(&["completions", "bash"], "").stdout).unwrap().contains("--counts-only"));
}
