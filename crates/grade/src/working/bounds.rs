//! Marking within bounds on work and on size, whatever a student sends.

use powerset_core::{Budget, OverBudget};
use powerset_formats::text::counted;
use powerset_formats::{Fault, Warnings};

use super::marks::{Marks, StepMistake};
use super::subsets::SubsetMistake;
use crate::attempt::{Attempt, attempt};
use crate::fit;

const EFFORT: u64 = 1_000_000_000;

/// What a mistake takes in JSON beside its texts.
const KEYS: usize = 128;

/// Names that each list of an abridged mistake keeps.
const FIRST_NAMES: usize = 50;

/// A mistake whose size can be told and cut.
pub trait Mistake: AsRef<str> {
    /// Its message and all its names.
    fn texts(&self) -> impl Iterator<Item = &str>;

    /// Cuts it to far less than the room for all mistakes. A message is short as it is.
    fn abridge(&mut self) {}
}

impl Mistake for StepMistake {
    fn texts(&self) -> impl Iterator<Item = &str> {
        [self.message.as_str()].into_iter()
    }
}

impl Mistake for SubsetMistake {
    fn texts(&self) -> impl Iterator<Item = &str> {
        let names = self.row.iter().flatten().chain(&self.symbol).chain(&self.missing).chain(&self.extra);
        names.chain([&self.message]).map(String::as_str)
    }

    fn abridge(&mut self) {
        for names in self.row.iter_mut().chain([&mut self.missing, &mut self.extra]) {
            *names = names.iter().take(FIRST_NAMES).map(|name| fit::name(name)).collect();
        }
        self.symbol = self.symbol.as_deref().map(fit::name);
    }
}

/// Runs a job that reads and marks an answer. A fault gives `invalid` marks, and a limit `undecided` ones.
/// The marks and the warnings are cut to fit a grade.
pub fn bounded<M: Mistake>(
    warnings: &mut Warnings,
    budget: &mut Budget,
    job: impl FnOnce(&mut Warnings, &mut Budget) -> Result<Marks<M>, Fault>,
) -> Result<Marks<M>, OverBudget> {
    let mut marks = match attempt(EFFORT, budget, |budget| job(warnings, budget))? {
        Attempt::Done(marks) => marks,
        Attempt::Invalid(fault) => Marks::invalid(fault),
        Attempt::Undecided => Marks::undecided(),
    };
    let rooms = marks.mistakes.iter().scan(fit::MISTAKES, |room, mistake| {
        *room = fit::room_after(room.checked_sub(KEYS)?, mistake.texts())?;
        Some(*room)
    });
    let fitting = rooms.count();
    let all = marks.mistakes.len();
    if fitting < all {
        marks.mistakes.truncate(fitting.max(1));
        marks.mistakes.shrink_to_fit();
        if fitting == 0 {
            marks.mistakes[0].abridge();
        }
        warnings.add(
            "mistakes_left_out",
            format_args!("There is no room to list {} in full. The score counts them all.", counted(all, "mistake")),
        );
    }
    fit::cut(&mut marks.feedback, fit::FEEDBACK);
    fit::warnings(warnings);
    Ok(marks)
}
