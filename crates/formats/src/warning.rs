//! Guesses made about an input.

/// Past this many with one code, the rest get a single line between them.
const MOST_PER_CODE: usize = 100;

/// One guess.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// A stable name for the kind of guess.
    pub code: &'static str,
    /// What was guessed, and where.
    pub message: String,
}

/// The guesses so far, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Warnings {
    list: Vec<Warning>,
    counts: Vec<(&'static str, usize)>,
}

impl Warnings {
    /// Records a guess.
    pub fn add(&mut self, code: &'static str, message: impl std::fmt::Display) {
        let place = self.counts.iter().position(|&(known, _)| known == code).unwrap_or_else(|| {
            self.counts.push((code, 0));
            self.counts.len() - 1
        });
        let count = &mut self.counts[place].1;
        *count += 1;
        if *count <= MOST_PER_CODE {
            self.list.push(Warning { code, message: message.to_string() });
        } else if *count == MOST_PER_CODE + 1 {
            self.list.push(Warning { code, message: "Further warnings with this code are left out.".into() });
        }
    }

    /// Records another input's guesses, each beginning with whose it is.
    pub fn add_all(&mut self, whose: &str, others: &Self) {
        for Warning { code, message } in &others.list {
            self.add(code, format_args!("{whose}{message}"));
        }
    }

    /// The guesses in order.
    pub fn as_slice(&self) -> &[Warning] {
        &self.list
    }

    /// The distinct codes, in order of first use.
    pub fn codes(&self) -> impl Iterator<Item = &'static str> {
        self.counts.iter().map(|&(code, _)| code)
    }
}
