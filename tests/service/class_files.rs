//! A class's folders and zips, and hard answers among ordinary ones.

use std::fs;
use std::io::Write;

use serde_json::{Value, json};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::command::{REFERENCE, json_of};
use crate::support::*;

const RIGHT: &[u8] = br#"{"regex": "(0|1)*01"}"#;
const SHEET: &[u8] = br#"{"questions": [{"id": "q1", "reference": {"regex": "(0|1)*01"}}]}"#;

/// Posts a form, given each part's name, file name and content.
pub fn post_form(server: &Server, operation: &str, parts: &[(&str, &str, &[u8])]) -> Reply {
    let mut body = Vec::new();
    for (name, file, content) in parts {
        write!(body, "--edge\r\nContent-Disposition: form-data; name=\"{name}\"; filename=\"{file}\"\r\n\r\n").unwrap();
        body.extend([content, &b"\r\n"[..]].concat());
    }
    body.extend(b"--edge--\r\n");
    server.send("POST", &format!("/v1/{operation}"), &[("content-type", "multipart/form-data; boundary=edge")], &body)
}

fn grade_zips(server: &Server, zips: &[(&str, &[u8])]) -> Reply {
    let zips = zips.iter().map(|&(name, zip)| ("submissions", name, zip));
    post_form(
        server,
        "grade/assignment",
        &Vec::from_iter([("assignment", "sheet.json", SHEET)].into_iter().chain(zips)),
    )
}

fn totals(grades: &Value) -> Value {
    grades["students"].as_array().unwrap().iter().map(|row| json!([row["student"], row["points"]])).collect()
}

/// A zip of one file, with a field of its entry overwritten in both of its headers.
fn with_field(mut zip: Vec<u8>, place_in_directory: usize, bytes: &[u8]) -> Vec<u8> {
    let directory = zip.windows(4).rposition(|window| window == b"PK\x01\x02").unwrap();
    for start in [directory + place_in_directory, place_in_directory - 2] {
        zip[start..][..bytes.len()].copy_from_slice(bytes);
    }
    zip
}

const FLAGS: usize = 8;
const METHOD: usize = 10;
const SIZE: usize = 24;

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
fn a_zip_in_a_form_stands_for_its_files_and_several_are_folders() {
    let server = Server::start(&[]);
    let export = zip_of(&[("b.json", RIGHT), ("a.json", b"{}"), ("a.pdf", b"%PDF-")]);
    let batch =
        post_form(&server, "grade/batch", &[("reference", "r", RIGHT), ("submissions", "blob", &export)]).json();
    let results = batch["results"].as_array().unwrap().iter().map(|result| json!([result["id"], result["verdict"]]));
    assert_eq!(results.collect::<Value>(), json!([["a.json", "invalid"], ["b.json", "correct"]]));
    assert_eq!(batch["warnings"][0]["code"], "file_skipped");

    let own = zip_of(&[("q1.json", RIGHT)]);
    assert_eq!(
        totals(&grade_zips(&server, &[("al.zip", &own), ("bo.zip", &own)]).json()),
        json!([["al", 1.0], ["bo", 1.0]])
    );
}

#[test]
fn what_is_an_error_in_the_export_spoils_only_one_student_in_their_own_zip() {
    let server = Server::start(&["--body-limit", "100000"]);
    let plain = zip_of(&[("q1.json", RIGHT)]);
    let blanks = vec![b' '; 900_000];
    for (bad, status, code, cause) in [
        (plain[..40].to_vec(), 400, "malformed", "cut short"),
        (with_field(plain.clone(), METHOD, &[12, 0]), 400, "malformed", "compressed with Bzip2"),
        (with_field(plain.clone(), FLAGS, &[1, 0]), 400, "malformed", "password"),
        (zip_of(&[("q1.json", &blanks)]), 422, "limit_exceeded", "to more than"),
    ] {
        let problem = grade_zips(&server, &[("export.zip", &bad)]).problem(status, code);
        assert!(problem["detail"].as_str().unwrap().contains(cause), "{problem}");

        let grades = grade_zips(&server, &[("export.zip", &zip_of(&[("al.zip", &bad), ("bo.zip", &plain)]))]).json();
        assert_eq!(totals(&grades), json!([["al", 0.0], ["bo", 1.0]]));
        let [case] = &grades["attention"].as_array().unwrap()[..] else { panic!("{grades}") };
        assert_eq!((&case["code"], &case["files"]), (&json!("unmatched_file"), &json!(["al.zip"])));
        assert!(case["message"].as_str().unwrap().contains(cause), "{case}");
    }
}

#[test]
fn an_empty_export_is_an_error_and_a_file_that_is_not_read_is_told_why() {
    let server = Server::start(&[]);
    grade_zips(&server, &[("export.zip", &zip_of(&[]))]).problem(422, "missing_field");
    let export = zip_of(&[("al/README.md", b""), ("al/q1.xlsx", b""), ("bo.zip", &zip_of(&[("inner.zip", b"")]))]);
    let grades = grade_zips(&server, &[("export.zip", &export)]).json();
    for (case, reason) in ["like a note", "ends in .xlsx", "is a zip"].into_iter().enumerate() {
        assert!(grades["attention"][case]["message"].as_str().unwrap().contains(reason), "{grades}");
    }
}

#[test]
fn many_large_zips_of_one_student_leave_the_others_their_room() {
    let server = Server::start(&["--body-limit", "100000"]);
    let large = zip_of(&[("q1.json", &vec![b' '; 90_000])]);
    let names: Vec<_> = (0..30).map(|number| format!("al/{number}.zip")).collect();
    let own = zip_of(&[("q1.json", RIGHT)]);
    let files: Vec<_> = names.iter().map(|name| (&**name, &large[..])).chain([("bo.zip", &own[..])]).collect();
    assert_eq!(
        totals(&grade_zips(&server, &[("export.zip", &zip_of(&files))]).json()),
        json!([["al", 0.0], ["bo", 1.0]])
    );
}

#[test]
fn a_file_is_not_unpacked_beyond_the_size_that_its_zip_gives() {
    let lying = with_field(zip_of(&[("al/q1.json", &vec![b' '; 900_000])]), SIZE, &[9, 0, 0, 0]);
    let grades = grade_zips(&Server::start(&["--body-limit", "100000"]), &[("export.zip", &lying)]).json();
    let answer = &grades["students"][0]["answers"][0];
    assert!(answer["feedback"].as_str().unwrap().contains("cannot be opened"), "{answer}");
}

#[test]
fn long_grades_cannot_fail_a_batch() {
    // Each of these lists its one long symbol many times over.
    let wordy = json!({"machine": format!("δ,{}\n→*p,p", "x".repeat(10_000))});
    let mut submissions = vec![wordy; 60];
    submissions.push(json!({"machine": {"regex": "a*"}}));
    let request = json!({"reference": {"regex": "a*"}, "submissions": submissions});
    let batch =
        Server::start(&["--memory-limit", "4MiB", "--response-limit", "2MiB"]).post("grade/batch", request).json();
    let results = batch["results"].as_array().unwrap();
    assert_eq!(results[60]["verdict"], "correct");
    assert!(results[59]["warnings"].to_string().contains("grade_shortened"));
    assert!(
        results[..60].iter().all(|result| result["verdict"] == "incorrect" && result["score"] == results[0]["score"])
    );
}
