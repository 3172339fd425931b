//! Grading a class at once.

use std::sync::Mutex;

use foldhash::{HashMap, HashMapExt};
use powerset_core::{Budget, Names, Nfa, OverBudget, minimal_dfa};
use powerset_formats::{Fault, Source};
use rayon::prelude::*;

use crate::{Grade, Grader, feedback};

/// Work for finding an answer's language, without which it joins no group.
const EFFORT_TO_GROUP: u64 = 20_000_000;

/// A smaller class is not worth other threads.
const SMALLEST_PARALLEL: usize = 16;

/// The grades of a class.
#[derive(Clone, Debug, PartialEq)]
pub struct Batch {
    /// One for each submission, in order.
    pub grades: Vec<Grade>,
    /// Each wrong language that two or more answers share, the largest group first.
    pub groups: Vec<Group>,
}

/// Answers with one wrong language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Their positions in the batch.
    pub members: Vec<usize>,
    /// What they get wrong.
    pub feedback: String,
}

/// A minimal DFA, written out with the names of its symbols.
type Language = Vec<u8>;

type Graded = (Grade, Option<Language>);

impl Grader<'_> {
    /// Grades every submission as [`grade`](Self::grade) would alone, on all cores. An `Err` stands
    /// for a submission that could not be fetched. `progress` is called once for each.
    pub fn grade_all(
        &self,
        sources: &[Result<Source<'_>, Fault>],
        progress: &(dyn Fn() + Sync),
        budget: &mut Budget,
    ) -> Result<Batch, OverBudget> {
        let threads = if sources.len() < SMALLEST_PARALLEL { 1 } else { rayon::current_num_threads() };
        if threads > 1 {
            // The supervisor may make this wait, which must not happen on the shared threads.
            budget.expect_long_work()?;
        }
        let (template, kept) = (budget.fork(0), Mutex::new(budget));
        let grade = |source: &Result<Source, Fault>, bytes: usize| -> Result<Option<Graded>, OverBudget> {
            let mut own = template.fork(bytes);
            let graded = self.grade_and_classify(source, &mut own)?;
            // With its share of the memory it may have fared worse than alone; then it goes again.
            if bytes < self.bytes && own.has_lacked_memory() {
                return Ok(None);
            }
            kept.lock().map_err(|_| OverBudget::Interrupted)?.allocate(size_of_graded(&graded))?;
            progress();
            Ok(Some(graded))
        };
        let first_pass: Vec<_> = match threads {
            1 => vec![None; sources.len()],
            _ => sources.par_iter().map(|source| grade(source, self.bytes / threads)).collect::<Result<_, _>>()?,
        };
        let (mut grades, mut languages) = (Vec::new(), Vec::new());
        for (source, graded) in sources.iter().zip(first_pass) {
            let graded = if graded.is_some() { graded } else { grade(source, self.bytes)? };
            let (grade, language) = graded.expect("with all its memory a submission is always graded");
            grades.push(grade);
            languages.push(language);
        }
        Ok(Batch { groups: groups(&languages, &grades), grades })
    }

    fn grade_and_classify(&self, source: &Result<Source, Fault>, budget: &mut Budget) -> Result<Graded, OverBudget> {
        let (mut grade, wrong) = match source {
            Ok(source) => self.grade_within(*source, budget)?,
            Err(fault) => (Grade::invalid(fault.clone()), None),
        };
        let language = wrong.map(|nfa| budget.attempt(EFFORT_TO_GROUP, |budget| language(&nfa, budget))).transpose()?;
        if language == Some(None) {
            grade.warnings.add(
                "group_undecided",
                "A limit kept this answer from being grouped with others. Its mark is not affected.",
            );
        }
        Ok((grade, language.flatten()))
    }
}

/// Equal for equal languages, whatever the order of the symbols and whichever go unused.
fn language(nfa: &Nfa, budget: &mut Budget) -> Result<Language, OverBudget> {
    let mut symbols: Vec<_> = nfa.alphabet().iter().collect();
    symbols.sort_unstable();
    let sorted = nfa.over_alphabet(&symbols.into_iter().collect::<Names>(), budget)?;
    let (dfa, mut bytes) = (minimal_dfa(&sorted, budget)?.into_dfa(), Vec::new());
    for state in dfa.states() {
        budget.work(dfa.alphabet().len())?;
        // These bytes are in no UTF-8 text, so they cannot be taken for a symbol's.
        bytes.push(if dfa.is_accepting(state) { 0xfe } else { 0xfd });
        for (name, target) in
            dfa.alphabet().iter().zip(dfa.symbols()).filter_map(|(name, a)| Some((name, dfa.next(state, a)?)))
        {
            budget.reserve(&mut bytes, name.len() + 6)?;
            bytes.extend(name.bytes().chain([0xff]).chain(target.0.to_le_bytes()));
        }
    }
    Ok(bytes)
}

fn size_of_graded((grade, language): &Graded) -> usize {
    let symbols = grade.false_accepts.iter().chain(&grade.false_rejects).flatten().map(|name| name.len() + 32);
    let warnings = grade.warnings.as_slice().iter().map(|warning| warning.message.len() + 48);
    let repair = grade.repair.iter().flat_map(|repair| &repair.machine).map(|nfa| {
        nfa.transition_count() * 8
            + nfa.state_names().iter().chain(nfa.alphabet().iter()).map(|name| name.len() + 64).sum::<usize>()
    });
    size_of::<Graded>()
        + grade.feedback.len() * 2
        + language.as_ref().map_or(0, Vec::capacity)
        + symbols.chain(warnings).chain(repair).sum::<usize>()
}

fn groups(languages: &[Option<Language>], grades: &[Grade]) -> Vec<Group> {
    let mut by_language = HashMap::<_, Vec<_>>::new();
    for (position, language) in languages.iter().enumerate().filter(|(_, language)| language.is_some()) {
        by_language.entry(language).or_default().push(position);
    }
    let mut shared: Vec<_> = by_language.into_values().filter(|members| members.len() > 1).collect();
    shared.sort_unstable_by_key(|members| (std::cmp::Reverse(members.len()), members[0]));
    shared
        .into_iter()
        .map(|members| Group { feedback: feedback::shared_mistake(&grades[members[0]], members.len()), members })
        .collect()
}
