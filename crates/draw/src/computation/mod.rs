//! Pictures of a word being read: its tree, and its trace.

mod dot;
mod placement;
mod svg;

use foldhash::HashSet;
use powerset_core::{Budget, EpsilonStyle, Label, Nfa, Run, Status, Tree, TreeOptions, computation_tree};
use powerset_formats::{Fault, Word};

/// A tree or a trace, with one accepting path marked.
pub struct Computation<'a> {
    nfa: &'a Nfa,
    word: &'a Word,
    tree: std::borrow::Cow<'a, Tree>,
    shape: Shape,
    accepted: bool,
    /// The edges of the marked path by their ends, and for each node whether it is on it.
    path: HashSet<(usize, usize)>,
    is_on_path: Vec<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// Downwards, with room for every branch.
    Tree,
    /// Downwards, with a column for each state.
    Merged,
    /// Rightwards, with a row for each state.
    Trace,
}

impl<'a> Computation<'a> {
    /// A computation tree. Its first accepting branch is marked.
    pub fn tree(nfa: &'a Nfa, word: &'a Word, tree: &'a Tree, is_merged: bool, accepted: bool) -> Self {
        let leaf = tree.nodes.iter().position(|node| node.status == Status::Accept);
        let mut branch: Vec<_> = std::iter::successors(leaf, |&node| tree.nodes[node].parent).collect();
        branch.reverse();
        let shape = if is_merged { Shape::Merged } else { Shape::Tree };
        Self::new(nfa, word, std::borrow::Cow::Borrowed(tree), shape, accepted, &branch)
    }

    /// The states alive after each symbol. `run` is an accepting run, if there is one.
    pub fn trace(nfa: &'a Nfa, word: &'a Word, run: Option<&Run>, budget: &mut Budget) -> Result<Self, Fault> {
        let options = TreeOptions { style: EpsilonStyle::Edge, merge: true, node_limit: usize::MAX };
        let tree = computation_tree(nfa, &word.symbols, options, budget)?;
        budget.allocate(tree.nodes.len() * 64)?;
        let nodes: foldhash::HashMap<_, _> =
            tree.nodes.iter().enumerate().map(|(number, node)| ((node.state, node.position), number)).collect();
        let mut position = 0;
        let mut visits = Vec::from_iter(run.map(|run| nodes[&(run.start, 0)]));
        for step in run.iter().flat_map(|run| &run.moves) {
            position += usize::from(step.label != Label::EMPTY);
            visits.push(nodes[&(step.to, position)]);
        }
        Ok(Self::new(nfa, word, std::borrow::Cow::Owned(tree), Shape::Trace, run.is_some(), &visits))
    }

    fn new(
        nfa: &'a Nfa,
        word: &'a Word,
        tree: std::borrow::Cow<'a, Tree>,
        shape: Shape,
        accepted: bool,
        visits: &[usize],
    ) -> Self {
        let mut is_on_path = vec![false; tree.nodes.len()];
        visits.iter().for_each(|&node| is_on_path[node] = true);
        let path = visits.windows(2).map(|ends| (ends[0], ends[1])).collect();
        Self { nfa, word, tree, shape, accepted, path, is_on_path }
    }

    /// The name of the symbol that is read to reach a position.
    fn symbol_before(&self, position: usize) -> String {
        powerset_formats::text::symbol(Some(self.word.name(self.word.symbols[position - 1], self.nfa.alphabet())))
            .into_owned()
    }
}
