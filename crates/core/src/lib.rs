//! Finite automata and their algorithms: the subset construction, minimisation, runs, computation
//! trees and exact comparison. No IO, no clock, no threads.
//!
//! ```
//! use powerset_core::{Budget, Closure, Nfa, Runner, determinize};
//!
//! // Words that end in 01.
//! let mut builder = Nfa::builder();
//! builder.initial("q0").accepting("q2");
//! builder.transition("q0", "0", "q0").transition("q0", "1", "q0");
//! builder.transition("q0", "0", "q1").transition("q1", "1", "q2");
//! let nfa = builder.build()?;
//!
//! let budget = &mut Budget::unlimited();
//! let subsets = determinize(&nfa, Closure::After, budget)?;
//! let names = subsets.names(budget)?;
//! assert_eq!(names.iter().collect::<Vec<_>>(), ["{q0}", "{q0,q1}", "{q0,q2}"]);
//!
//! let word = nfa.word(["1", "0", "1"]).expect("every symbol is in the alphabet");
//! assert!(Runner::new(&nfa, budget)?.accepts(&word, budget)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Whatever can grow with its input draws on a [`Budget`] and gives [`OverBudget`] when that runs
//! out, never half a result.
#![warn(missing_docs)]

pub mod analysis;
mod bits;
mod budget;
mod builder;
mod classes;
mod closure;
pub mod combine;
mod compare;
mod determinize;
mod dfa;
mod epsilon;
mod id_table;
mod lazy_dfa;
mod lists;
mod minimize;
mod names;
mod nfa;
mod random;
mod run;
mod subsets;

pub use bits::ones;
pub use budget::{Budget, Limits, OverBudget, Supervisor};
pub use builder::{NfaBuilder, NoInitialState};
pub use closure::{Closure, Stepper};
pub use compare::{
    Comparison, Product, Side, Strategy, compare, compare_with, first_word_only_in, shortest_word_only_in,
};
pub use determinize::{Step, Steps, SubsetDfa, determinize, determinize_all};
pub use dfa::Dfa;
pub use epsilon::{closure_scans, complete_empty_moves, remove_epsilon};
pub use lazy_dfa::LazyDfa;
pub use lists::Lists;
pub use minimize::{Minimal, minimal_dfa, minimize, moore_rounds};
pub use names::Names;
pub use nfa::{Label, Move, Nfa, StateId, Symbol, Transition};
pub use random::Random;
pub use run::{
    EpsilonStyle, Outcome, Run, Runner, Status, Trace, Tree, TreeEdge, TreeNode, TreeOptions, accepting_branches,
    computation_tree, random_run, shortest_run, trace,
};
