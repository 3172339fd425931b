//! Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin), breadth first.
//!
//! A node is one state of this machine and the subset that the other is in after the same word.
//! A smaller subset rejects more, so it makes a node with the same state and a larger subset
//! needless, provided that its word is no longer.

use super::answer::Answer;
use crate::classes::SymbolClasses;
use crate::id_table::NONE;
use crate::{Budget, Label, LazyDfa, Nfa, OverBudget, StateId, Symbol};

#[derive(Clone, Copy)]
struct Node {
    state: StateId,
    subset: u32,
    parent: u32,
    label: Label,
    length: u32,
    is_needless: bool,
}

/// One of a state's minimal subsets.
#[derive(Clone, Copy)]
struct Minimum {
    sketch: u64,
    subset: u32,
    node: u32,
}

pub(super) struct Antichain<'a> {
    nfa: &'a Nfa,
    /// In order of length, so also the queue.
    nodes: Vec<Node>,
    searched: usize,
    minima: Vec<Vec<Minimum>>,
    /// Nodes about to be offered, all of one length.
    offers: Vec<Node>,
    longest: usize,
}

impl<'a> Antichain<'a> {
    pub fn new(nfa: &'a Nfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        Self::starting_at(nfa, nfa.initial(), LazyDfa::START.0, usize::MAX, budget)
    }

    /// Looks only at words of at most `longest` symbols from these states and this subset.
    pub fn starting_at(
        nfa: &'a Nfa,
        states: &[StateId],
        subset: u32,
        longest: usize,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let root = |&state| Node { state, subset, parent: NONE, label: Label::EMPTY, length: 0, is_needless: false };
        Ok(Self {
            nfa,
            nodes: Vec::new(),
            searched: 0,
            minima: budget.filled(Vec::new(), nfa.state_count())?,
            offers: states.iter().map(root).collect(),
            longest,
        })
    }

    /// The memory that it has counted, and frees when it is dropped.
    pub fn bytes(&self) -> usize {
        let minima: usize =
            self.minima.iter().map(|minima| size_of_val(minima) + minima.capacity() * size_of::<Minimum>()).sum();
        minima + self.nodes.capacity() * size_of::<Node>()
    }

    /// How many nodes have been dealt with, and how many wait.
    pub fn progress(&self) -> (usize, usize) {
        (self.searched, self.nodes.len() - self.searched)
    }

    /// Looks for a word that `other` does not accept, until the budget's work reaches `until`.
    pub fn search(
        &mut self,
        other: &mut LazyDfa,
        classes: &SymbolClasses,
        until: u64,
        budget: &mut Budget,
    ) -> Result<Answer, OverBudget> {
        while budget.work_done() < until {
            if let Some(node) = self.offers.pop() {
                if self.nfa.is_accepting(node.state) && !other.accepts(node.subset) {
                    return Ok(Answer::Witness(self.word_to(node)));
                }
                self.offer(node, other, budget)?;
                continue;
            }
            let Some(&node) = self.nodes.get(self.searched) else { return Ok(Answer::Included) };
            if !node.is_needless && (node.length as usize) < self.longest {
                self.expand(node, other, classes, budget)?;
            }
            self.searched += 1;
        }
        Ok(Answer::Open)
    }

    fn expand(
        &mut self,
        node: Node,
        other: &mut LazyDfa,
        classes: &SymbolClasses,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let moves = self.nfa.moves(node.state);
        budget.work(moves.len() * 2 + 4)?;
        if moves.first().is_none_or(|m| m.label == Label::EMPTY) {
            return Ok(());
        }
        other.prepare([node.subset].into_iter(), budget)?;
        budget.reserve(&mut self.offers, moves.len())?;
        // Backwards, because offers are taken from the end and early symbols make nicer witnesses.
        for &step in moves.iter().rev() {
            let Some(class) = classes.led_by(step) else { continue };
            let subset = other.target(node.subset, other.classes.class(classes.firsts()[class]));
            let parent = self.searched as u32;
            let length = node.length + 1;
            self.offers.push(Node { state: step.to, subset, parent, label: step.label, length, is_needless: false });
        }
        Ok(())
    }

    /// Keeps a node unless an earlier one makes it needless.
    fn offer(&mut self, node: Node, other: &mut LazyDfa, budget: &mut Budget) -> Result<(), OverBudget> {
        let sketch = other.sketch(node.subset, budget)?;
        let minima = &mut self.minima[node.state.index()];
        let mut work = 16;
        let own = Minimum { sketch, subset: node.subset, node: self.nodes.len() as u32 };
        let store = &*other.store;
        let mut is_within = |inner: &Minimum, outer: &Minimum| {
            work += 1;
            inner.sketch & !outer.sketch == 0
                && (inner.subset == NONE
                    || inner.subset == outer.subset
                    || store.is_subset(inner.subset, outer.subset, &mut work))
        };
        if let Some(place) = minima.iter().position(|old| is_within(old, &own)) {
            // What was useful once tends to be again.
            minima.swap(place, place / 2);
            return budget.work(work);
        }
        minima.retain(|old| {
            let is_replaced = is_within(&own, old);
            if is_replaced {
                // A node with a shorter word must still be followed, or a witness might be too long.
                let old = &mut self.nodes[old.node as usize];
                old.is_needless = old.length == node.length;
            }
            !is_replaced
        });
        budget.check_states(self.nodes.len() + 1)?;
        budget.push(minima, own)?;
        budget.push(&mut self.nodes, node)?;
        let empty_moves = self.nfa.moves_on(node.state, Label::EMPTY);
        budget.reserve(&mut self.offers, empty_moves.len())?;
        self.offers.extend(empty_moves.iter().map(|m| Node { state: m.to, parent: own.node, label: m.label, ..node }));
        budget.work(work)
    }

    fn word_to(&self, node: Node) -> Vec<Symbol> {
        let back = std::iter::successors(Some(&node), |node| self.nodes.get(node.parent as usize));
        let mut word: Vec<_> = back.filter_map(|node| node.label.symbol()).collect();
        word.reverse();
        word
    }
}
