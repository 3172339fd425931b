use powerset_core::{Nfa, Symbol};
use powerset_formats::spell;
use powerset_formats::write::table;
use powerset_grade::{ExerciseError, Wishes, exercises};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, schemas};
use crate::problem::{Code, Problem};
use crate::request::{Fields, Format, Seed, Symbols, Within, fields};
use crate::response::Machine;

pub const OPERATION: Operation = Operation {
    name: "exercises",
    group: "Grading",
    summary: "Make fresh NFAs that are worth converting, from a seed",
    fields: &[Request::SPECS],
    arguments: &[],
    formats: Format::BASIC,
    response: schemas::<Exercises>,
    example: || json!({"seed": "student 17"}),
    run,
};

fields! {
    pub struct Request<'a> {
        /// An integer or a string. A seed gives the same exercises in every release.
        seed: Seed<'a>,
        /// How many exercises, no two with one language.
        count: Within<1, 1000> = Within(1),
        /// How many states each NFA has.
        states: Within<1, 32> = Within(4),
        /// The symbols.
        alphabet: Symbols = Symbols(["a", "b"].into_iter().collect()),
        /// Whether each NFA has empty moves.
        epsilon: bool = false,
        /// The fewest non-empty subsets that the conversion builds.
        min_subsets: Within<0, 10_000> = Within(4),
        /// The most non-empty subsets that the conversion builds.
        max_subsets: Within<0, 10_000> = Within(8),
    }
}

/// Fresh exercises.
#[derive(Serialize, ToSchema)]
struct Exercises<'a> {
    /// As many as `count`.
    exercises: Vec<Exercise<'a>>,
}

/// An NFA to convert.
#[derive(Serialize, ToSchema)]
struct Exercise<'a> {
    /// The NFA. It has no useless state, and accepts some words but not all.
    machine: Machine<'a>,
    /// How many non-empty subsets its conversion builds.
    subsets: usize,
    /// A few words that it accepts.
    accepted: Vec<Vec<&'a str>>,
    /// A few words that it rejects.
    rejected: Vec<Vec<&'a str>>,
}

impl Request<'_> {
    pub fn wishes(self) -> Wishes {
        Wishes {
            states: self.states.0,
            alphabet: self.alphabet.0,
            epsilon: self.epsilon,
            min_subsets: self.min_subsets.0,
            max_subsets: self.max_subsets.0,
        }
    }
}

pub fn no_exercise(error: ExerciseError) -> Problem {
    match error {
        ExerciseError::Impossible(reason) => Problem::new(Code::NoSuchExercise, reason),
        ExerciseError::OverBudget(reason) => reason.into(),
    }
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let request = Request::from_fields(fields)?;
    let made =
        exercises(request.seed.0, request.count.0, &request.wishes(), &mut context.budget).map_err(no_exercise)?;
    let exercises = made.iter().map(|made| Exercise {
        machine: (&made.nfa).into(),
        subsets: made.subsets,
        accepted: names(&made.nfa, &made.accepted),
        rejected: names(&made.nfa, &made.rejected),
    });
    if context.format == Format::Json {
        return context.json(&Exercises { exercises: exercises.collect() });
    }
    context.text(|output| {
        for (number, (made, exercise)) in (1..).zip(made.iter().zip(exercises)) {
            writeln!(
                output,
                "{}Exercise {number}: convert this NFA into a DFA.\n",
                if number == 1 { "" } else { "\n" }
            )?;
            table(&made.nfa, output)?;
            let words = |words: &[Vec<&str>]| {
                words.iter().map(|word| spell(word.iter().copied())).collect::<Vec<_>>().join(", ")
            };
            writeln!(output, "\nYour DFA should have {} non-empty subsets.", made.subsets)?;
            writeln!(
                output,
                "It should accept {} and reject {}.",
                words(&exercise.accepted),
                words(&exercise.rejected)
            )?;
        }
        Ok(())
    })
}

fn names<'a>(nfa: &'a Nfa, words: &[Vec<Symbol>]) -> Vec<Vec<&'a str>> {
    words.iter().map(|word| word.iter().map(|&symbol| nfa.symbol_name(symbol)).collect()).collect()
}
