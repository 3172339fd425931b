//! What a student is told. It speaks only of their own machine and of words.

use powerset_core::{Budget, Label, Nfa, OverBudget, StateId, Symbol, analysis, shortest_run, trace};
use powerset_formats::text::{brief, listed};

use crate::diagnosis::{Example, Lead};
use crate::grade::{Grade, Repair};
use crate::phrases::{LONGEST_SHOWN, phrase, symbol_phrase, word_phrase};
use crate::rubric::{Hints, Rubric};
use crate::submission::Submission;

const EFFORT: u64 = 5_000_000;

/// What is known of a wrong language.
pub(crate) struct Evidence<'a> {
    pub submission: &'a Submission,
    /// The first words that it wrongly accepts, and that it wrongly rejects.
    pub words: &'a [Vec<Vec<Symbol>>; 2],
    /// The most telling diagnosis, with its message.
    pub lead: Option<(&'a Lead, &'a str)>,
    pub repair: Option<&'a Repair>,
}

impl Evidence<'_> {
    /// The mistake, a word that shows it, that word's run, and where to look.
    pub fn sentences(&self, rubric: &Rubric, budget: &mut Budget) -> Result<Vec<String>, OverBudget> {
        let nfa = &self.submission.nfa;
        let noun = self.submission.noun();
        // A symbol from another alphabet explains more than a run or advice would.
        let foreign = self.words[0].iter().flatten().find(|symbol| symbol.index() >= self.submission.reference_symbols);
        let lead = self.lead.map(|(lead, _)| lead);
        let mut sentences = Vec::from_iter(self.lead.map(|(_, message)| message.to_owned()));
        let mut advice = lead.and_then(|lead| lead.advice).map(String::from);
        if let Some((word, is_accepted)) = self.example().filter(|_| rubric.examples > 0) {
            let shown = word_phrase(nfa, word);
            let (does, should) = if is_accepted { ("accepts", "reject") } else { ("rejects", "accept") };
            sentences.extend(match lead.map(|lead| &lead.example) {
                None => Some(format!("Your {noun} {does} {shown}, but should {should} it.")),
                Some(Example::Named) => None,
                Some(Example::Consequence { .. }) => Some(format!("As it is, it wrongly {does} {shown}.")),
                Some(Example::Only) => Some(format!("It {does} {shown}, but should {should} it.")),
                Some(_) => Some(format!("For example, it {does} {shown}, but should {should} it.")),
            });
            if foreign.is_none() && lead.is_none_or(|lead| lead.wants_run) {
                let (story, question) = self.run(word, is_accepted, budget)?;
                sentences.extend(story);
                advice = advice.or(question);
            }
        } else if lead.is_none() {
            sentences.push(format!("Your {noun} does not accept the right words."));
        }
        let wants_advice = self.repair.is_none() || lead.is_some_and(|lead| lead.insists);
        match foreign {
            Some(&symbol) => sentences.push(self.not_in_alphabet(symbol)),
            None if wants_advice && rubric.hints != Hints::None => sentences.extend(advice),
            None => {}
        }
        sentences.extend(self.repair.map(hint));
        Ok(sentences)
    }

    /// What the answer does with a wrong word, and what to ask oneself. An expression has no states to name.
    fn run(
        &self,
        word: &[Symbol],
        is_accepted: bool,
        budget: &mut Budget,
    ) -> Result<(Option<String>, Option<String>), OverBudget> {
        let nfa = &self.submission.nfa;
        Ok(match (self.submission.is_expression, is_accepted) {
            (false, true) => budget.attempt(EFFORT, |budget| how_it_accepts(nfa, word, budget))?.unzip(),
            (false, false) => budget.attempt(EFFORT, |budget| how_it_rejects(nfa, word, budget))?.unzip(),
            (true, true) if word.is_empty() => (None, Some("Find the part that it makes optional by mistake.".into())),
            (true, true) => (None, Some("Find the part of it that lets this word through.".into())),
            (true, false) => (budget.attempt(EFFORT, |budget| where_matching_ends(nfa, word, budget))?.flatten(), None),
        })
    }

    fn not_in_alphabet(&self, symbol: Symbol) -> String {
        let nfa = &self.submission.nfa;
        let own = nfa.symbols().take(self.submission.reference_symbols).map(|own| word_phrase(nfa, &[own]));
        let own = listed(own, "and");
        let only = if own.is_empty() { "" } else { ", only " };
        format!("The question's alphabet has no {}{only}{own}.", word_phrase(nfa, &[symbol]))
    }

    /// The wrong word to speak of, and whether the submission accepts it.
    fn example(&self) -> Option<(&[Symbol], bool)> {
        let first_of =
            |is_accepted: bool| Some((self.words[usize::from(!is_accepted)].first()?.as_slice(), is_accepted));
        let chosen = match self.lead.map(|(lead, _)| &lead.example) {
            Some(Example::Consequence { word, is_accepted }) => Some((word.as_slice(), *is_accepted)),
            Some(&Example::FirstOfSort { is_accepted }) => first_of(is_accepted),
            _ => None,
        };
        chosen.or_else(|| [true, false].into_iter().filter_map(first_of).min_by_key(|&(word, _)| (word.len(), word)))
    }
}

fn hint(repair: &Repair) -> String {
    let amount = if repair.distance == 1 { "One change is enough" } else { "Two changes are enough" };
    if repair.edits.is_empty() {
        format!("{amount}: look at {}.", listed(repair.states.iter().map(|name| brief(name)), "and"))
    } else {
        format!("{amount}. {}", repair.edits.join(" "))
    }
}

/// Where the machine takes the word, and what to ask oneself.
fn how_it_accepts(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<(String, String), OverBudget> {
    let run = shortest_run(nfa, word, budget)?.expect("the word is accepted");
    let name = |state| brief(nfa.state_name(state));
    let end = name(run.moves.last().map_or(run.start, |last| last.to));
    if run.moves.is_empty() {
        return Ok((
            format!("It starts in {end}, which accepts."),
            format!("Check whether {end} should accept, or be the start."),
        ));
    }
    let question = format!("Check each move on that way, and whether {end} should accept.");
    if run.moves.len() > LONGEST_SHOWN / 2 {
        return Ok((format!("It can read it and end in {end}, which accepts."), question));
    }
    let label = |label| nfa.label_name(label).map_or_else(|| "ε".into(), symbol_phrase);
    let steps: String = run.moves.iter().map(|t| format!(" –{}→ {}", label(t.label), name(t.to))).collect();
    Ok((format!("It goes {}{steps}, and {end} accepts.", name(run.start)), question))
}

fn how_it_rejects(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<(String, String), OverBudget> {
    let sets = trace(nfa, word, budget)?.states;
    let read = sets.iter().take_while(|set| !set.is_empty()).count() - 1;
    let states: &[StateId] = sets.get(read);
    let names = listed(states.iter().map(|&state| brief(nfa.state_name(state))), "or");
    let when = match read {
        0 => "At the start".into(),
        _ if read == word.len() => "At the end of the word".into(),
        _ => format!("After {}", word_phrase(nfa, &word[..read])),
    };
    let place = format!("{when} it {} in {names}", if states.len() == 1 { "is" } else { "can be" });
    let Some(&next) = word.get(read) else {
        let verdict = if states.len() == 1 { "which does not accept" } else { "and none of them accepts" };
        let moves = if word.is_empty() { "the start is right" } else { "each move on the way is right" };
        return Ok((
            format!("{place}, {verdict}."),
            format!("Check whether {names} should accept, and whether {moves}."),
        ));
    };
    let symbol = symbol_phrase(nfa.symbol_name(next));
    let stuck = if states.len() == 1 { "which has no move" } else { "and none of them has a move" };
    budget.work(nfa.transition_count())?;
    let question = if nfa.transitions().any(|t| t.label == Label::from(next)) {
        format!("Check whether {names} needs a move on {symbol}, or an earlier move went astray.")
    } else {
        format!("No move of your machine reads {symbol}: check the labels against the question's alphabet.")
    };
    Ok((format!("{place}, {stuck} on {symbol}."), question))
}

/// How far an expression can follow a word that it rejects.
fn where_matching_ends(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<Option<String>, OverBudget> {
    let live = analysis::live(nfa, budget)?;
    let sets = trace(nfa, word, budget)?.states;
    Ok(match sets.iter().position(|set| !set.iter().any(|state| live[state.index()])) {
        _ if word.is_empty() => None,
        Some(0) => None,
        Some(length) => Some(format!("No word that it accepts begins with {}.", word_phrase(nfa, &word[..length]))),
        None => Some("It can match that much, but then demands more.".into()),
    })
}

/// What the answers in a group have in common, for the teacher.
pub(crate) fn shared_mistake(grade: &Grade, count: usize) -> String {
    let first = |words: &[Vec<String>], verb| {
        words.first().map(|word| format!("wrongly {verb} {}", phrase(word.iter().map(String::as_str))))
    };
    let faults: Vec<_> =
        [first(&grade.false_accepts, "accept"), first(&grade.false_rejects, "reject")].into_iter().flatten().collect();
    let detail = if faults.is_empty() { String::new() } else { format!(" They {}.", faults.join(" and ")) };
    format!("{count} answers have the same wrong language.{detail}")
}
