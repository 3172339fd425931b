//! A whole assignment, beside `grade/batch` on the same answers, one question at a time.
//!
//! The answers are JFLAP drawings of 4 to 8 states. A third are wrong, half of those by one move and
//! half at random, and a tenth of the students copy the one before them. With `POWERSET_BASELINE` set
//! to another build's binary, the two commands are also timed on the same zips.

use std::fmt::Write as _;
use std::io::Write as _;
use std::path::Path;
use std::process::{Command, Stdio};

use criterion::{Criterion, Throughput};
use powerset_api::operations::{self, Observer};
use powerset_api::request::{Body, Input, Part};
use powerset_core::Random;
use serde_json::json;
use zip::write::{SimpleFileOptions, ZipWriter};

const QUESTIONS: usize = 20;

#[derive(Clone)]
struct Dfa {
    targets: Vec<[usize; 2]>,
    accepting: Vec<bool>,
}

impl Dfa {
    /// Each state is reached, and the first and the last differ in whether they accept.
    fn random(states: usize, random: &mut Random) -> Self {
        let targets = (0..states).map(|state| [(state + 1) % states, random.below(states)]).collect();
        let accepting = (0..states).map(|state| state + 1 == states || (state > 0 && random.below(2) == 0)).collect();
        Self { targets, accepting }
    }

    fn answer(&self, random: &mut Random) -> Self {
        let states = self.targets.len();
        let mut answer = self.clone();
        match random.below(6) {
            0 => answer = Self::random(states, random),
            1 => {
                let target = &mut answer.targets[random.below(states)][random.below(2)];
                *target = (*target + 1 + random.below(states - 1)) % states;
            }
            _ => {}
        }
        answer
    }

    fn drawn(&self, random: &mut Random) -> String {
        let mut text = String::from("<structure><type>fa</type><automaton>");
        for (state, targets) in self.targets.iter().enumerate() {
            let place = format!("<x>{}</x><y>{}</y>", random.below(900), random.below(600));
            let initial = if state == 0 { "<initial/>" } else { "" };
            let accepting = if self.accepting[state] { "<final/>" } else { "" };
            write!(text, r#"<state id="{state}" name="q{state}">{place}{initial}{accepting}</state>"#).unwrap();
            for (symbol, to) in targets.iter().enumerate() {
                write!(text, "<transition><from>{state}</from><to>{to}</to><read>{symbol}</read></transition>")
                    .unwrap();
            }
        }
        text + "</automaton></structure>"
    }
}

/// A reference, and the path and text of each answer to it.
struct Question {
    reference: String,
    answers: Vec<(String, String)>,
}

fn class(students: usize) -> Vec<Question> {
    let question = |number: usize| {
        let random = &mut Random::new(number as u64);
        let dfa = Dfa::random(4 + number % 5, random);
        let reference = dfa.drawn(random);
        let mut answers: Vec<(String, String)> = Vec::new();
        for student in 0..students {
            let text =
                if student % 10 == 9 { answers[student - 1].1.clone() } else { dfa.answer(random).drawn(random) };
            answers.push((format!("student-{student:04}/q{number}.jff"), text));
        }
        Question { reference, answers }
    };
    (0..QUESTIONS).map(question).collect()
}

fn sheet(class: &[Question]) -> String {
    let questions =
        class.iter().zip(0..).map(|(question, id)| json!({"id": format!("q{id}"), "reference": question.reference}));
    json!({"questions": questions.collect::<Vec<_>>()}).to_string()
}

fn form<'a>(field: &str, text: &str, answers: impl Iterator<Item = &'a (String, String)>) -> Input {
    let part =
        |name: &str, file_name, text: &str| Part { name: name.into(), file_name, content: Ok(text.to_owned().into()) };
    let files = answers.map(|(path, text)| part("submissions", Some(path.clone()), text));
    let parts = std::iter::once(part(field, None, text)).chain(files).collect();
    Input { query: Vec::new(), body: Body::Parts(parts), warnings: Default::default() }
}

fn call(operation: &str, input: &Input) -> usize {
    let limits = powerset_api::Limits::default();
    operations::named(operation).unwrap().execute(input, &limits, limits.budget(), Observer::NONE).unwrap().body.len()
}

pub fn grading(criterion: &mut Criterion) {
    for students in [500, 5000] {
        let class = class(students);
        let mut group = criterion.benchmark_group(format!("class-{students}x{QUESTIONS}"));
        group.throughput(Throughput::Elements((students * QUESTIONS) as u64));
        let whole = form("assignment", &sheet(&class), class.iter().flat_map(|question| &question.answers));
        group.bench_function("assignment", |bencher| bencher.iter(|| call("grade/assignment", &whole)));
        if students > 500 {
            continue;
        }
        let batches: Vec<_> =
            class.iter().map(|question| form("reference", &question.reference, question.answers.iter())).collect();
        group.bench_function("batches", |bencher| {
            bencher.iter(|| batches.iter().map(|batch| call("grade/batch", batch)).sum::<usize>())
        });
        let Some(baseline) = std::env::var_os("POWERSET_BASELINE") else { continue };
        let folder = tempfile::tempdir().unwrap();
        save(&class, folder.path());
        let run = |binary: &Path, arguments: &[&str]| {
            let status = Command::new(binary).args(arguments).current_dir(&folder).stdout(Stdio::null()).status();
            assert!(status.unwrap().success());
        };
        group.bench_function("assignment-command", |bencher| {
            bencher
                .iter(|| run(env!("CARGO_BIN_EXE_powerset").as_ref(), &["grade-assignment", "sheet.json", "all.zip"]))
        });
        let baseline = std::path::absolute(baseline).unwrap();
        let batch = |id| run(&baseline, &["grade-batch", "--reference", &format!("{id}.jff"), &format!("{id}.zip")]);
        group.bench_function("baseline-commands", |bencher| bencher.iter(|| (0..QUESTIONS).for_each(batch)));
    }
}

fn save(class: &[Question], folder: &Path) {
    let save_zip = |name: &str, questions: &[Question]| {
        let mut zip = ZipWriter::new(std::fs::File::create(folder.join(name)).unwrap());
        for (path, text) in questions.iter().flat_map(|question| &question.answers) {
            zip.start_file(path, SimpleFileOptions::default()).unwrap();
            zip.write_all(text.as_bytes()).unwrap();
        }
        zip.finish().unwrap();
    };
    std::fs::write(folder.join("sheet.json"), sheet(class)).unwrap();
    save_zip("all.zip", class);
    for (id, question) in class.iter().enumerate() {
        std::fs::write(folder.join(format!("{id}.jff")), &question.reference).unwrap();
        save_zip(&format!("{id}.zip"), &class[id..=id]);
    }
}
