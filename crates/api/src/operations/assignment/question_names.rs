//! Finding a question's id in the name of a file or a folder.
//!
//! A name is read as a row of words and numbers, so that case, separators and leading zeros do not
//! count: `Ada_Q01_b` is `ada q 1 b`, which has `q1b`, and `q10` has no `q1`.

use std::collections::BTreeSet;
use std::ops::Range;

use foldhash::HashMap;
use powerset_formats::text::nfc;

/// The names that stand for an assignment's questions.
#[derive(Default)]
pub struct QuestionNames {
    questions: HashMap<String, usize>,
    /// How many words and numbers those names have.
    lengths: BTreeSet<usize>,
}

/// Why a name cannot stand for a question.
#[derive(Debug, PartialEq, Eq)]
pub enum BadName {
    /// It has no letter or digit.
    Blank,
    /// It reads like a name of the question with this number.
    Taken(usize),
}

/// A question's name within a longer one.
pub struct Found {
    pub question: usize,
    pub place: Range<usize>,
}

impl QuestionNames {
    /// Lets `name` stand for the question with this number.
    pub fn add(&mut self, name: &str, question: usize) -> Result<(), BadName> {
        let row = Row::of(&nfc(name));
        if row.items.is_empty() {
            return Err(BadName::Blank);
        }
        self.lengths.insert(row.items.len());
        match *self.questions.entry(row.text).or_insert(question) {
            other if other != question => Err(BadName::Taken(other)),
            _ => Ok(()),
        }
    }

    /// Whether the whole of `name` is a question's.
    pub fn has(&self, name: &str) -> bool {
        self.questions.contains_key(&Row::of(name).text)
    }

    /// The longest question's name in `name`, and of those the last.
    pub fn find(&self, name: &str) -> Option<Found> {
        let row = Row::of(name);
        let runs = self.lengths.iter().flat_map(|&length| row.items.windows(length));
        let known = runs.filter_map(|run| {
            let (first, last) = (run.first()?, run.last()?);
            let text = &row.text[first.in_row.start..last.in_row.end];
            let found = Found { question: *self.questions.get(text)?, place: first.in_name.start..last.in_name.end };
            Some((text.chars().filter(|&c| c != ' ').count(), found))
        });
        known.max_by_key(|(length, found)| (*length, found.place.start)).map(|(_, found)| found)
    }

    /// About the work of [`find`](Self::find) for each byte of a name.
    pub fn work_per_byte(&self) -> usize {
        20 + 10 * self.lengths.len()
    }
}

/// What is left of a name when case, separators and leading zeros do not count.
pub fn words_and_numbers(name: &str) -> String {
    Row::of(name).text
}

/// A word or a number is a run of characters of one sort.
#[derive(PartialEq)]
enum Sort {
    Digit,
    Letter,
    /// Chinese and Japanese put no space before a Latin word.
    CaselessLetter,
}

impl Sort {
    fn of(c: char) -> Option<Self> {
        match c {
            _ if c.is_numeric() => Some(Self::Digit),
            _ if c.is_lowercase() || c.is_uppercase() => Some(Self::Letter),
            _ => c.is_alphabetic().then_some(Self::CaselessLetter),
        }
    }
}

/// A name's words and numbers, in lower case and with one space between them.
struct Row {
    text: String,
    items: Vec<Item>,
}

struct Item {
    in_name: Range<usize>,
    in_row: Range<usize>,
}

impl Row {
    fn of(name: &str) -> Self {
        let mut row = Self { text: String::with_capacity(name.len() * 2), items: Vec::new() };
        let mut end = 0;
        while let Some((gap, first)) = name[end..].char_indices().find(|(_, c)| c.is_alphanumeric()) {
            let start = end + gap;
            let sort = Sort::of(first);
            end = name[start..].find(|c| Sort::of(c) != sort).map_or(name.len(), |length| start + length);
            let item = match name[start..end].trim_start_matches('0') {
                "" => "0",
                item => item,
            };
            if !row.items.is_empty() {
                row.text.push(' ');
            }
            let before = row.text.len();
            row.text.extend(item.chars().flat_map(char::to_lowercase));
            row.items.push(Item { in_name: start..end, in_row: before..row.text.len() });
        }
        row
    }
}
