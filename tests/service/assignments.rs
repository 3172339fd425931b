//! Whole assignments.

use std::fs;

use serde_json::{Value, json};

use crate::command::json_of;
use crate::support::*;

const RIGHT: &str = "δ,0,1\n→a,b,a\nb,b,c\n*c,b,a";
const CONTAINS_01: &str = "δ,0,1\n→a,b,a\nb,b,c\n*c,c,c";
const NFA: &str = "δ,0,1\n→a,{a b},a\nb,-,c\n*c,-,-";

fn sheet() -> Value {
    json!({"questions": [
        {"id": "q1", "points": 2, "reference": {"regex": "(0|1)*01"}, "require": {"kind": "dfa"}},
        {"id": "q2", "points": 3, "reference": {"regex": "0*"}},
    ]})
}

fn request(assignment: &Value, files: &[(&str, &str)]) -> Value {
    let submissions: Value = files.iter().map(|(id, machine)| json!({"id": id, "machine": machine})).collect();
    json!({"assignment": assignment, "submissions": submissions})
}

fn each(list: &Value, pick: impl Fn(&Value) -> Value) -> Value {
    list.as_array().unwrap().iter().map(pick).collect()
}

fn points(grades: &Value) -> Value {
    each(&grades["students"], |row| json!([row["student"], each(&row["answers"], |answer| answer["points"].clone())]))
}

fn cases(grades: &Value) -> Value {
    each(&grades["attention"], |case| json!([case["code"], case["files"]]))
}

/// Teachers store these. Never change this text or its marks to suit a change of ours.
const STORED: &str = r#"{"title": "Stored", "questions": [
    {"id": "q1", "type": "machine", "points": 4, "prompt": "Ends in 01.", "files": ["first"],
     "reference": "(0|1)*01", "reference_format": "regex", "labels": "auto", "empty_symbol": "e",
     "require": {"kind": "nfa", "max_states": 2}, "penalties": {"max_states": 0.25},
     "scoring": "rubric", "credits": {"empty_word": 0.5}, "max_partial": 0.8, "examples": 1, "hints": "none",
     "accept": ["01", ["1", "0", "1"]], "reject": ["", "10"]},
    {"id": "q2", "reference": {"regex": "(00)+"}},
    {"id": "q3", "type": "subsets", "points": 10, "closure": "any", "exercise": {"seed": 7, "states": 3}},
    {"id": "q4", "type": "trace", "points": 3, "machine": "δ,0,1\n→a,{a b},a\nb,-,c\n*c,-,-", "word": "01"}]}"#;

#[test]
fn a_stored_assignment_gives_the_same_marks_in_every_release() {
    let files = [
        ("student-01/first.csv", RIGHT),
        ("student-01/q2.csv", "δ,0\n→*p,q\nq,p"),
        (
            "student-01/q3.csv",
            "δ,a,b\n→{q0},∅,{q1}\n∅,∅,∅\n{q1},{q1,q2},{q0,q2}\n*{q1,q2},{q1,q2},{q0,q2}\n*{q0,q2},∅,{q1}\n",
        ),
        ("student-01/q4.txt", "{a}\n{a}\n{a}"),
    ];
    let grades = Server::start(&[]).post("grade/assignment", request(&STORED.parse().unwrap(), &files)).json();
    assert_eq!(points(&grades), json!([["student-01", [3.0, 0.85, 10.0, 1.0]]]));
}

#[test]
fn an_answer_has_the_grade_that_it_gets_alone() {
    let server = Server::start(&[]);
    let grades =
        server.post("grade/assignment", request(&sheet(), &[("al/q1", CONTAINS_01), ("bo/q1", CONTAINS_01)])).json();
    let mut alone = sheet()["questions"][0].clone();
    alone.as_object_mut().unwrap().retain(|field, _| field == "reference" || field == "require");
    alone["submission"] = CONTAINS_01.into();
    let alone = server.post("grade?scoring=rubric", alone).json();
    for (field, value) in alone.as_object().unwrap() {
        assert_eq!(&grades["students"][0]["answers"][0][field], value, "{field}");
    }
    assert_eq!(grades["questions"][0]["groups"][0]["ids"], json!(["al/q1", "bo/q1"]));
    assert_eq!((&grades["questions"][0]["mean"], &grades["questions"][1]["mean"]), (&alone["score"], &json!(0.0)));
}

#[test]
fn sending_many_files_does_not_pay() {
    let many: Vec<_> = (0..11).map(|number| format!("di/q1 try {number}")).collect();
    let mut files = vec![
        ("al/q1 a", RIGHT),
        ("al/q1 b", CONTAINS_01),
        ("bo/q1 a", RIGHT),
        ("bo/q1 b", RIGHT),
        ("cy/q1", RIGHT),
        ("cy/q1 note.txt", "Sorry that it is late."),
    ];
    files.extend(many.iter().map(|path| (&**path, RIGHT)));
    let grades = Server::start(&[]).post("grade/assignment", request(&sheet(), &files)).json();
    let verdicts = each(&grades["students"], |row| row["answers"][0]["verdict"].clone());
    assert_eq!(verdicts, json!(["undecided", "correct", "correct", "undecided"]));
    let codes = each(&grades["attention"], |case| case["code"].clone());
    assert_eq!(codes, json!(["duplicate_answer", "duplicate_answer", "duplicate_answer", "unmatched_file"]));
}

#[test]
fn an_answer_is_right_for_another_question_only_if_it_meets_its_requirements() {
    let server = Server::start(&[]);
    let grades = server.post("grade/assignment", request(&sheet(), &[("al/q2", RIGHT), ("bo/q2", NFA)])).json();
    assert_eq!(cases(&grades), json!([["other_question", ["al/q2"]]]));

    let mut twins = sheet();
    twins["questions"][1]["reference"] = RIGHT.into();
    let grades = server.post("grade/assignment", request(&twins, &[("al/q1", NFA)])).json();
    assert_eq!(cases(&grades), json!([["other_question", ["al/q1"]]]));
}

#[test]
fn the_example_class_has_its_cases() {
    let grades =
        json_of(&["grade-assignment", "examples/assignment/sheet.yaml", "examples/assignment/class", "--sources"], "");
    let wanted = json!([
        ["invalid", ["student-04/q2.txt"]],
        ["unmatched_file", ["student-05/table.csv"]],
        ["same_drawing", ["student-02/Sheet2_Q01.jff", "student-03/q1.jff"]],
    ]);
    assert_eq!(cases(&grades), wanted);
    assert_eq!(points(&grades)[0], json!(["student-01", [3.0, 2.0, 3.0, 2.0]]));
    assert_eq!(grades["students"][0]["answers"][1]["source"], "1*(01*01*)*\n");
}

#[test]
fn a_mistake_is_named_with_its_question_its_field_and_its_line() {
    let server = Server::start(&[]);
    for (field, code, pointer, phrase) in [
        ("pionts: 2", "unknown_option", "pionts", "\"points\""),
        ("format: text", "unknown_option", "format", "no field"),
        ("word: ab", "unknown_option", "word", "type trace"),
        ("points: -1", "invalid_option", "points", "points must be"),
        ("require: {kind: dfs}", "invalid_option", "require/kind", "\"dfa\""),
        ("files: [Q_01]", "invalid_option", "files", "\"q1\""),
        ("files: ['*']", "invalid_option", "files", "no letter"),
        ("kind: dfa", "unknown_option", "kind", "inside \"require\""),
        ("alphabet: [0, 1]", "unknown_option", "alphabet", "inside \"reference\""),
        ("require: dfa", "invalid_option", "require", "\"kind\""),
        ("reject: 1, 00", "invalid_option", "reject", "square brackets"),
        ("reject: [1, 00]", "reference_disagrees", "reject/1", "accepts \"00\""),
    ] {
        let text = format!(
            "questions:\n- {{id: q1, reference: {{regex: a}}}}\n- id: q2\n  {field}\n  reference: {{regex: 0*}}"
        );
        let problem = server.post("grade/assignment?student=al", json!({"assignment": text})).problem(422, code);
        assert_eq!((&problem["line"], &problem["pointer"]), (&json!(4), &json!(format!("/questions/1/{pointer}"))));
        let detail = problem["detail"].as_str().unwrap();
        assert!(detail.contains("question \"q2\"") && detail.contains(phrase), "{detail}");
    }
    for (question, code) in [
        (json!({"id": "q1", "points": 0, "reference": RIGHT}), "invalid_option"),
        (json!({"id": "q1", "reference": {"file": "examples/ends-in-01.json"}}), "invalid_option"),
        (json!({"id": "q1", "type": "subsets"}), "missing_field"),
        (json!({"id": "q1", "type": "subsets", "exercise": {"states": 1}}), "no_such_exercise"),
    ] {
        let request = json!({"assignment": {"questions": [question]}, "student": "al"});
        let problem = server.post("grade/assignment", request).problem(422, code);
        assert!(problem["pointer"].as_str().unwrap().starts_with("/assignment/questions"));
    }
}

#[test]
fn an_assignment_that_cannot_be_read_is_told_the_way_out() {
    let server = Server::start(&[]);
    for (text, status, code, phrase) in [
        ("questions:\n- id: q1\n  reference: q1.jff", 422, "unknown_format", r#"{"file": "q1.jff"}"#),
        ("questions:\n- id: q1\n  reference: [ab]*", 400, "malformed", "quotation marks"),
        ("scoring: binary\nquestions: [{id: q1, reference: a*}]", 422, "unknown_option", "a field of a question"),
    ] {
        let problem = server.post("grade/assignment?student=al", json!({"assignment": text})).problem(status, code);
        assert!(problem["detail"].as_str().unwrap().contains(phrase), "{problem}");
    }
}

#[test]
fn a_further_name_may_be_written_with_its_ending() {
    let text = "{questions: [{id: q1, files: [first.jff], reference: (0|1)*01}, {id: q2, reference: 0*}]}";
    let grades = Server::start(&[]).post("grade/assignment", request(&text.into(), &[("al/First.csv", RIGHT)])).json();
    assert_eq!(points(&grades), json!([["al", [1.0, 0.0]]]));
}

#[test]
fn doubtful_names_of_students_get_a_warning() {
    let server = Server::start(&[]);
    let codes = |paths: [&str; 2]| {
        let grades = server.post("grade/assignment", request(&sheet(), &paths.map(|path| (path, RIGHT)))).json();
        each(&grades["warnings"], |warning| warning["code"].clone())
    };
    assert_eq!(codes(["Al Li_q1", "al_li_q2"]), json!(["similar_students"]));
    assert_eq!(codes(["al_q1", "q2"]), json!(["nameless_student"]));
    assert_eq!(codes(["al_q1", "bo_q2"]), json!([]));
}

#[test]
fn the_report_names_students_once_for_all_the_drawings_that_they_share() {
    let drawing = fs::read_to_string("examples/assignment/class/student-03/q1.jff").unwrap();
    let mut files = ["al/q1", "al/q2", "bo/q1", "bo/q2"].map(|path| (path, &*drawing)).to_vec();
    files.extend([("cy/q1", RIGHT), ("di/q1", RIGHT)]);
    let (server, class) = (Server::start(&[]), request(&sheet(), &files));
    let wanted = json!([["same_drawing", ["al/q1", "bo/q1"]], ["same_drawing", ["al/q2", "bo/q2"]]]);
    assert_eq!(cases(&server.post("grade/assignment", &class).json()), wanted);
    assert!(server.post("grade/assignment?format=text", &class).text().contains("In q1 and q2, al and bo have"));
}

#[test]
fn a_folder_of_references_is_an_assignment_and_no_student() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["key/q10.csv", "key/q2.csv", "key/README.md", "al/q10.csv"] {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, RIGHT)).unwrap();
    }
    let key = folder.path().join("key");
    let book =
        command(&["grade-assignment", key.to_str().unwrap(), folder.path().to_str().unwrap(), "--format", "csv"], "");
    assert_eq!(String::from_utf8_lossy(&book.stdout), "\u{feff}student,q2,q10,total\r\nal,0,1,1\r\n");
}

#[test]
fn a_students_text_stays_text_in_the_grade_book_and_the_report() {
    let server = Server::start(&[]);
    let class = request(&sheet(), &[("=1+1/q1", RIGHT), ("\u{1b}[2J/q1", "{"), ("\u{1b}[2J/\n", "")]);
    assert!(server.post("grade/assignment?format=csv", &class).text().contains("\r\n'=1+1,2,0,2\r\n"));
    assert!(!server.post("grade/assignment?format=text", &class).text().contains('\u{1b}'));
}

#[test]
fn the_platforms_get_a_test_for_each_question() {
    let server = Server::start(&[]);
    let mine = request(&sheet(), &[("q1", RIGHT), ("<b>.pdf", "")]);
    let result = |format: &str, request: &Value| {
        server.post(&format!("grade/assignment?student=me&format={format}"), request).json()
    };

    let prairielearn = result("prairielearn", &mine);
    let tests = each(&prairielearn["tests"], |test| json!([test["points"], test["max_points"]]));
    assert_eq!((&prairielearn["score"], tests), (&json!(0.4), json!([[2.0, 2.0], [0.0, 3.0]])));
    assert_eq!(result("prairielearn", &request(&sheet(), &[("q1", "{")]))["gradable"], false);

    let coderunner = result("coderunner", &mine);
    assert_eq!(each(&coderunner["testresults"], |row| row[0].clone()), json!(["iscorrect", 1, 0]));
    assert!(coderunner["prologuehtml"].as_str().unwrap().contains("&lt;b&gt;.pdf"));

    let lti = result("lti&user_id=u&timestamp=2026-03-02T09:15:00Z", &mine);
    assert_eq!((&lti["scoreGiven"], &lti["scoreMaximum"]), (&json!(2.0), &json!(5.0)));
    server.post("grade/assignment?format=gradescope", &mine).problem(422, "missing_field");
}
