//! Symbols that a machine cannot tell apart share one column of every table.

use foldhash::{HashMap, HashMapExt};

use crate::random::mix;
use crate::{Budget, Move, Nfa, OverBudget, StateId, Symbol};

/// Classes are numbered by their first symbols, so trying them in order discovers subsets in the
/// same order as trying every symbol would.
#[derive(Clone, Debug)]
pub(crate) struct SymbolClasses {
    class_of: Vec<u32>,
    firsts: Vec<Symbol>,
}

impl SymbolClasses {
    pub fn of(nfa: &Nfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        let symbols = nfa.alphabet().len();
        budget.allocate(symbols * 64)?;
        budget.work(nfa.transition_count() * 2 + nfa.state_count())?;
        let mut columns = vec![(0u64, 0usize); symbols];
        nfa.transitions().for_each(|t| {
            if let Some(symbol) = t.label.symbol() {
                let (hash, count) = &mut columns[symbol.index()];
                *hash = hash.wrapping_add(mix((u64::from(t.from.0 + 1) << 32) | u64::from(t.to.0)));
                *count += 1;
            }
        });
        let classes = Self::by_key(columns.into_iter());
        Ok(if classes.hold_in(nfa) { classes } else { Self::by_key(0..symbols) })
    }

    /// Puts the symbols with equal keys together.
    pub fn by_key<K: Eq + std::hash::Hash>(keys: impl ExactSizeIterator<Item = K>) -> Self {
        let mut numbers = HashMap::with_capacity(keys.len());
        let mut firsts = Vec::new();
        let class_of = keys.zip(0..).map(|(key, symbol)| {
            *numbers.entry(key).or_insert_with(|| {
                firsts.push(Symbol(symbol));
                firsts.len() as u32 - 1
            })
        });
        Self { class_of: class_of.collect(), firsts }
    }

    /// Equal hashes only suggest equal columns. The columns of a class are equally long, so it is
    /// enough that every move of a symbol is also a move of its class's first symbol.
    fn hold_in(&self, nfa: &Nfa) -> bool {
        if self.len() == self.class_of.len() {
            return true;
        }
        let mut latest: Vec<Option<(StateId, &[Move])>> = vec![None; self.len()];
        nfa.states().all(|state| {
            nfa.moves_by_label(state).all(|moves| {
                let Some(symbol) = moves[0].label.symbol() else { return true };
                let class = self.class(symbol);
                if self.firsts[class] == symbol {
                    latest[class] = Some((state, moves));
                    return true;
                }
                latest[class].is_some_and(|(owner, first)| {
                    owner == state && first.iter().map(|m| m.to).eq(moves.iter().map(|m| m.to))
                })
            })
        })
    }

    pub fn len(&self) -> usize {
        self.firsts.len()
    }

    #[inline]
    pub fn class(&self, symbol: Symbol) -> usize {
        self.class_of[symbol.index()] as usize
    }

    #[inline]
    pub fn of_each_symbol(&self) -> &[u32] {
        &self.class_of
    }

    /// The class, unless the symbol is foreign.
    #[inline]
    pub fn get(&self, symbol: Symbol) -> Option<usize> {
        self.class_of.get(symbol.index()).map(|&class| class as usize)
    }

    /// The class of a move that stands for its class: one on the class's first symbol.
    #[inline]
    pub fn led_by(&self, step: Move) -> Option<usize> {
        let symbol = step.label.symbol()?;
        let class = self.class(symbol);
        (self.firsts[class] == symbol).then_some(class)
    }

    pub fn firsts(&self) -> &[Symbol] {
        &self.firsts
    }

    /// How many symbols each class has.
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.len()];
        self.class_of.iter().for_each(|&class| sizes[class as usize] += 1);
        sizes
    }
}
