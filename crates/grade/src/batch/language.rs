//! A language as a value that can be compared and hashed.

use powerset_core::{Budget, Names, Nfa, OverBudget, minimal_dfa};

const EFFORT: u64 = 20_000_000;

/// A minimal DFA, written out with the names of its symbols. It is equal for equal languages,
/// whatever the order of the symbols and whichever go unused.
#[derive(PartialEq, Eq, Hash)]
pub struct Language(Box<[u8]>);

impl Language {
    /// `None` past a limit.
    pub fn of(nfa: &Nfa, budget: &mut Budget) -> Result<Option<Self>, OverBudget> {
        budget.attempt(EFFORT, |budget| {
            let mut symbols: Vec<_> = nfa.alphabet().iter().collect();
            symbols.sort_unstable();
            let sorted = nfa.over_alphabet(&symbols.into_iter().collect::<Names>(), budget)?;
            let dfa = minimal_dfa(&sorted, budget)?.into_dfa();
            let mut bytes = Vec::new();
            for state in dfa.states() {
                budget.work(dfa.alphabet().len())?;
                // These bytes are in no UTF-8 text, so they cannot be taken for a symbol's.
                bytes.push(if dfa.is_accepting(state) { 0xfe } else { 0xfd });
                let symbols = dfa.alphabet().iter().zip(dfa.symbols());
                for (name, target) in symbols.filter_map(|(name, a)| Some((name, dfa.next(state, a)?))) {
                    budget.reserve(&mut bytes, name.len() + 6)?;
                    bytes.extend(name.bytes().chain([0xff]).chain(target.0.to_le_bytes()));
                }
            }
            Ok(Self(bytes.into()))
        })
    }

    pub(super) fn bytes(&self) -> usize {
        self.0.len()
    }
}
