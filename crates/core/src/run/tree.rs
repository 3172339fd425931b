//! Computation trees.

use foldhash::{HashMap, HashMapExt, HashSet};

use crate::{Budget, Closure, Label, Move, Nfa, OverBudget, StateId, Stepper, Symbol};

/// How a tree shows empty moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EpsilonStyle {
    /// What a state reaches by empty moves stands beside it.
    Sibling,
    /// Each is an edge, unless the branch already has its target at this position.
    Edge,
}

/// What to build.
#[derive(Clone, Copy, Debug)]
pub struct TreeOptions {
    /// How empty moves are shown.
    pub style: EpsilonStyle,
    /// One node for each state and position, with every edge into it.
    pub merge: bool,
    /// The most nodes.
    pub node_limit: usize,
}

/// What becomes of a branch at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It goes on.
    Inner,
    /// It has no move, before the end of the word.
    Dead,
    /// The word is read and the state accepts.
    Accept,
    /// The word is read and the state does not accept.
    Reject,
    /// Children were left out.
    Cut,
}

impl Status {
    /// The status's name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Inner => "inner",
            Self::Dead => "dead",
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::Cut => "cut",
        }
    }
}

/// A state that some branch is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TreeNode {
    /// The state.
    pub state: StateId,
    /// How many symbols have been read.
    pub position: usize,
    /// What becomes of the branch.
    pub status: Status,
    /// The node that first led here; `None` for a root.
    pub parent: Option<usize>,
}

/// A step between two nodes, by their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TreeEdge {
    /// The parent.
    pub from: usize,
    /// The child.
    pub to: usize,
    /// What is read.
    pub label: Label,
}

/// Every branch of a computation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    /// Breadth first.
    pub nodes: Vec<TreeNode>,
    /// In the order of their parents.
    pub edges: Vec<TreeEdge>,
    /// Whether nodes were left out.
    pub truncated: bool,
}

/// Builds the computation tree of a word, breadth first.
pub fn computation_tree(
    nfa: &Nfa,
    word: &[Symbol],
    options: TreeOptions,
    budget: &mut Budget,
) -> Result<Tree, OverBudget> {
    let mut grower = Grower {
        nfa,
        word,
        options,
        tree: Tree::default(),
        stepper: Stepper::new(nfa),
        merged: HashMap::new(),
        entries: Vec::new(),
    };
    let roots = match options.style {
        EpsilonStyle::Sibling => grower.stepper.start(Closure::After, budget)?,
        EpsilonStyle::Edge => nfa.initial().to_vec(),
    };
    for state in roots {
        grower.node(state, 0, None, budget)?;
    }
    let mut next = 0;
    while next < grower.tree.nodes.len() {
        grower.grow(next, budget)?;
        next += 1;
    }
    Ok(grower.tree)
}

struct Grower<'a> {
    nfa: &'a Nfa,
    word: &'a [Symbol],
    options: TreeOptions,
    tree: Tree,
    stepper: Stepper<'a>,
    merged: HashMap<(StateId, usize), usize>,
    /// For each position so far, the states that a branch can be in before any empty move.
    entries: Vec<Vec<StateId>>,
}

impl Grower<'_> {
    /// The node for a state, unless the limit leaves it out.
    fn node(
        &mut self,
        state: StateId,
        position: usize,
        parent: Option<usize>,
        budget: &mut Budget,
    ) -> Result<Option<usize>, OverBudget> {
        if let Some(&node) = self.merged.get(&(state, position)) {
            return Ok(Some(node));
        }
        let number = self.tree.nodes.len();
        if number >= self.options.node_limit {
            self.tree.truncated = true;
            return Ok(None);
        }
        budget.push(&mut self.tree.nodes, TreeNode { state, position, status: Status::Inner, parent })?;
        if self.options.merge {
            budget.allocate(56)?;
            self.merged.insert((state, position), number);
        }
        Ok(Some(number))
    }

    fn grow(&mut self, from: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        let TreeNode { state, position, .. } = self.tree.nodes[from];
        let children = self.children(from, budget)?;
        budget.work(children.len() * 4 + 8)?;
        let mut status = match (position == self.word.len(), self.nfa.is_accepting(state)) {
            (true, true) => Status::Accept,
            (true, false) => Status::Reject,
            _ if children.is_empty() => Status::Dead,
            _ => Status::Inner,
        };
        for Move { label, to } in children {
            match self.node(to, position + usize::from(label != Label::EMPTY), Some(from), budget)? {
                Some(to) => budget.push(&mut self.tree.edges, TreeEdge { from, to, label })?,
                None => status = Status::Cut,
            }
        }
        self.tree.nodes[from].status = status;
        Ok(())
    }

    fn children(&mut self, node: usize, budget: &mut Budget) -> Result<Vec<Move>, OverBudget> {
        let TreeNode { state, position, .. } = self.tree.nodes[node];
        let mut children = Vec::new();
        if let Some(&symbol) = self.word.get(position) {
            let targets = match self.options.style {
                EpsilonStyle::Sibling => self.stepper.step(&[state], symbol, Closure::After, budget)?,
                EpsilonStyle::Edge => self.stepper.moved(&[state], symbol, budget)?,
            };
            children.extend(targets.into_iter().map(|to| Move { label: symbol.into(), to }));
        }
        let empty_moves = self.nfa.moves_on(state, Label::EMPTY);
        if self.options.style == EpsilonStyle::Edge && !empty_moves.is_empty() {
            let nodes = &self.tree.nodes;
            let branch = std::iter::successors(Some(&nodes[node]), |node| node.parent.map(|parent| &nodes[parent]));
            let held: HashSet<_> = branch.take_while(|node| node.position == position).map(|node| node.state).collect();
            budget.work(held.len() * 8)?;
            for &step in empty_moves {
                if !held.contains(&step.to)
                    || (self.options.merge && self.reaches_without(state, position, step.to, budget)?)
                {
                    children.push(step);
                }
            }
        }
        Ok(children)
    }

    /// Whether some branch is in `goal` at this position without having been in `avoided` there.
    /// A merged node stands for all branches, not only the first that reached it.
    fn reaches_without(
        &mut self,
        goal: StateId,
        position: usize,
        avoided: StateId,
        budget: &mut Budget,
    ) -> Result<bool, OverBudget> {
        while self.entries.len() <= position {
            let states = match self.entries.last() {
                Some(last) => self.stepper.step(last, self.word[self.entries.len() - 1], Closure::Before, budget)?,
                None => self.nfa.initial().to_vec(),
            };
            budget.allocate(states.len() * 4 + 24)?;
            self.entries.push(states);
        }
        let (mut pending, mut seen) = (self.entries[position].clone(), HashSet::from_iter([avoided]));
        while let Some(state) = pending.pop() {
            budget.work(8)?;
            if seen.insert(state) {
                if state == goal {
                    return Ok(true);
                }
                pending.extend(self.nfa.moves_on(state, Label::EMPTY).iter().map(|m| m.to));
            }
        }
        Ok(false)
    }
}
