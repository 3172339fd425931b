//! Two words that an answer treats alike, though the language tells them apart.

use foldhash::{HashSet, HashSetExt};
use powerset_core::{Budget, OverBudget, StateId, Symbol};

use super::joint::{self, Joint};

/// The Myhill–Nerode argument against an answer.
pub(super) struct Confused {
    pub words: [Vec<Symbol>; 2],
    pub ending: Vec<Symbol>,
    /// Where both words lead.
    pub states: Vec<StateId>,
    /// Which of the words should be accepted with the ending.
    pub wanted: usize,
    /// Whether the answer accepts them with the ending.
    pub accepts: bool,
}

impl Confused {
    /// The word that the answer must get wrong.
    pub fn wrong_word(&self) -> Vec<Symbol> {
        let word = if self.accepts { 1 - self.wanted } else { self.wanted };
        [&self.words[word][..], &self.ending].concat()
    }
}

/// Prefers the confusion behind the first wrong word, and then one in which the answer is not stuck.
pub(super) fn confusion(joint: &Joint, budget: &mut Budget) -> Result<Option<Confused>, OverBudget> {
    budget.work(joint.pairs.len() * 12)?;
    let slot = |pair: usize| joint.pairs[pair].subset.map_or(0, |subset| subset.index() + 1);
    let mut firsts = budget.filled(0, joint.answer.dfa().state_count() + 1)?;
    (0..joint.pairs.len()).rev().for_each(|pair| firsts[slot(pair)] = pair);
    // The reference is minimal, so two pairs with one subset have states that some ending tells apart.
    let is_confused = |pair: &usize| firsts[slot(*pair)] != *pair;

    let first_wrong = joint.pairs.iter().position(|pair| pair.is_wrong()).map(|pair| joint.word_to(pair));
    let on_its_way = first_wrong.iter().flatten().scan(0, |pair, symbol| {
        *pair = joint.after(*pair, [symbol]);
        Some(*pair)
    });
    let candidates = on_its_way.chain(0..joint.pairs.len()).filter(is_confused);
    let Some(second) = candidates.min_by_key(|&pair| joint.pairs[pair].subset.is_none()) else { return Ok(None) };
    let pairs = [firsts[slot(second)], second];

    let ending = telling_apart(joint, pairs.map(|pair| joint.pairs[pair].state), budget)?;
    let end = joint.after(second, &ending);
    let mut states = Vec::new();
    joint.members(&joint.pairs[second], &mut states, budget)?;
    Ok(Some(Confused {
        words: pairs.map(|pair| joint.word_to(pair)),
        ending,
        states,
        wanted: usize::from(joint.pairs[end].should_accept),
        accepts: joint.pairs[end].accepts,
    }))
}

/// The first word that the reference accepts from just one of two distinct states.
fn telling_apart(joint: &Joint, states: [Option<StateId>; 2], budget: &mut Budget) -> Result<Vec<Symbol>, OverBudget> {
    struct Visit {
        states: [Option<StateId>; 2],
        parent: usize,
        symbol: Symbol,
    }
    let reference = joint.reference;
    let mut visits = vec![Visit { states, parent: 0, symbol: Symbol(0) }];
    let mut seen = HashSet::new();
    let mut current = 0;
    while let [first, second] = visits[current].states
        && joint::accepts(reference, first) == joint::accepts(reference, second)
    {
        budget.work(reference.alphabet().len() * 32)?;
        for symbol in reference.symbols() {
            let states = [first, second].map(|state| joint::step(reference, state, symbol));
            if states[0] != states[1] && seen.insert(states) {
                budget.allocate(40)?;
                budget.push(&mut visits, Visit { states, parent: current, symbol })?;
            }
        }
        current += 1;
    }
    let mut ending = Vec::new();
    while current != 0 {
        ending.push(visits[current].symbol);
        current = visits[current].parent;
    }
    ending.reverse();
    Ok(ending)
}
