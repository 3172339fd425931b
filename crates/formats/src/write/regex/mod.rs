//! Machines to regular expressions, by eliminating states.

mod terms;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use powerset_core::{Budget, Nfa, OverBudget, analysis, combine, minimal_dfa};

use self::terms::{Term, Terms};
use super::require_symbols;
use crate::text::single_char;
use crate::{Fault, FaultKind, Output, Warnings};

/// The counted work that each of the three attempts may take.
const EFFORT: u64 = 200_000_000;

/// A minimal DFA is tried only if it is this cheap to find.
const EFFORT_TO_MINIMISE: u64 = 2_000_000;

/// Writes an expression with `|`, `*`, `?`, `ε` and `∅`. It has no `+`, which readers disagree on.
pub fn regex(nfa: &Nfa, output: &mut Output, _: &mut Warnings) -> Result<(), Fault> {
    require_symbols(
        nfa.alphabet(),
        |name| single_char(name).is_some(),
        "an expression's symbols are single characters",
    )?;
    require_symbols(
        nfa.alphabet(),
        |name| !name.contains(char::is_control),
        "an expression cannot hold a control character",
    )?;
    let minimal = |nfa: &Nfa, budget: &mut Budget| minimal_dfa(nfa, budget)?.dfa().to_numbered_nfa(budget);
    let budget = &mut *output.budget;
    // Which machine gives the shortest text depends on the language: for one about how words end,
    // it is the reverse of the reversed language's minimal DFA.
    let forwards = budget.attempt(EFFORT_TO_MINIMISE, |budget| minimal(nfa, budget))?;
    let backwards = budget.attempt(EFFORT_TO_MINIMISE, |budget| {
        combine::reverse(&minimal(&combine::reverse(nfa, budget)?, budget)?, budget)
    })?;
    let mut best: Option<String> = None;
    for candidate in [Some(nfa), forwards.as_ref(), backwards.as_ref()].into_iter().flatten() {
        let longest = best.as_ref().map_or(terms::LONGEST, |text| text.chars().count() * 4 + 64);
        let text = budget.attempt(EFFORT, |budget| eliminate(candidate, longest, budget))?.flatten();
        best = best.into_iter().chain(text).min_by_key(|text| text.chars().count());
    }
    let too_long = "The expression for this machine is too long or too deeply nested to write. Choose another format.";
    writeln!(output, "{}", best.ok_or_else(|| Fault::new(FaultKind::TooLarge("regex_size"), too_long))?)
}

/// A machine whose edges are labelled with expressions.
struct Graph {
    terms: Terms,
    outgoing: Vec<BTreeMap<usize, Term>>,
    incoming: Vec<BTreeSet<usize>>,
}

/// `None` if the expression grows past `longest` characters or nests too deeply to read back.
fn eliminate(nfa: &Nfa, longest: usize, budget: &mut Budget) -> Result<Option<String>, OverBudget> {
    let (useful, count) = (analysis::useful(nfa, budget)?, nfa.state_count());
    let (start, end) = (count, count + 1);
    let mut graph = Graph {
        terms: Terms::new(nfa.alphabet(), budget)?,
        outgoing: budget.filled(BTreeMap::new(), count + 2)?,
        incoming: budget.filled(BTreeSet::new(), count + 2)?,
    };
    for state in nfa.states().filter(|state| useful[state.index()]) {
        for (to, labels) in super::merged_edges(nfa, state).into_iter().filter(|(to, _)| useful[to.index()]) {
            let term = graph.terms.union(labels.into_iter().map(Terms::label).collect(), budget)?;
            graph.add(state.index(), term, to.index(), budget)?;
        }
        if nfa.is_initial(state) {
            graph.add(start, Terms::EMPTY_WORD, state.index(), budget)?;
        }
        if nfa.is_accepting(state) {
            graph.add(state.index(), Terms::EMPTY_WORD, end, budget)?;
        }
    }
    let mut queue: BinaryHeap<_> =
        (0..count).filter(|&state| useful[state]).map(|state| Reverse((graph.cost(state), state))).collect();
    while let Some(Reverse((cost, state))) = queue.pop() {
        budget.work((graph.incoming[state].len() + graph.outgoing[state].len()) * 32 + 32)?;
        // Costs mostly grow as neighbours go, so a stale one is put back rather than updated.
        let current = graph.cost(state);
        if current > cost {
            queue.push(Reverse((current, state)));
        } else if !graph.remove(state, longest, budget)? {
            return Ok(None);
        }
    }
    Ok(Some(graph.outgoing[start].get(&end).map_or_else(|| "∅".into(), |&term| graph.terms.text(term, nfa.alphabet()))))
}

impl Graph {
    fn add(&mut self, from: usize, term: Term, to: usize, budget: &mut Budget) -> Result<Term, OverBudget> {
        budget.allocate(64)?;
        let term = match self.outgoing[from].get(&to) {
            Some(&old) => self.terms.union(vec![old, term], budget)?,
            None => term,
        };
        self.outgoing[from].insert(to, term);
        self.incoming[to].insert(from);
        Ok(term)
    }

    /// How much text removing a state would copy (Delgado and Morais), and then how much it would join.
    fn cost(&self, state: usize) -> (usize, usize) {
        let ins: Vec<_> = self.incoming[state]
            .iter()
            .filter(|&&from| from != state)
            .map(|&from| self.terms.length(self.outgoing[from][&state]))
            .collect();
        let outs: Vec<_> = self.outgoing[state]
            .iter()
            .filter(|&(&to, _)| to != state)
            .map(|(_, &term)| self.terms.length(term))
            .collect();
        let around = self.outgoing[state].get(&state).map_or(0, |&term| self.terms.length(term));
        let (in_text, out_text): (usize, usize) = (ins.iter().sum(), outs.iter().sum());
        let copies = |count: usize| count.saturating_sub(1);
        let copied = [
            in_text * copies(outs.len()),
            out_text * copies(ins.len()),
            around.saturating_mul(copies(ins.len() * outs.len())),
        ];
        (copied.into_iter().fold(0, usize::saturating_add), in_text + out_text)
    }

    /// Returns whether every new label is still short enough.
    fn remove(&mut self, state: usize, longest: usize, budget: &mut Budget) -> Result<bool, OverBudget> {
        let mut outgoing = std::mem::take(&mut self.outgoing[state]);
        let around = outgoing.remove(&state).unwrap_or(Terms::EMPTY_WORD);
        let around = self.terms.star(around, budget)?;
        for to in outgoing.keys() {
            self.incoming[*to].remove(&state);
        }
        for from in std::mem::take(&mut self.incoming[state]) {
            let Some(into) = self.outgoing[from].remove(&state) else { continue };
            for (&to, &out) in &outgoing {
                let way = self.terms.sequence(&[into, around, out], budget)?;
                let label = self.add(from, way, to, budget)?;
                if !self.terms.is_writable(label, longest) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
