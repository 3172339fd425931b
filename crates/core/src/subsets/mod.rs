//! Where the subset construction keeps its subsets, and how it finds their successors.
//!
//! # The idea
//!
//! The worklist in [`determinize`](crate::determinize) spends nearly all its time on two lines:
//! "work out `E(move(R,a))`", and "have we seen this set?". A [`Store`] does both. It numbers each
//! subset as it is first seen, and [expands](Store::expand) one into its row of the table.
//!
//! No one layout of a set suits every machine, so there are three stores:
//!
//! | store | a subset is | suits |
//! | --- | --- | --- |
//! | [`narrow`] | a bitset of fixed width | up to 512 states |
//! | [`listed`] | a sorted list of states | larger machines, while their subsets are small |
//! | [`wide`] | the non-zero words of its bitset | larger machines, once their subsets prove large |
//!
//! # An example, with the words that the stores use
//!
//! Say that a word has 4 bits in place of 64, and take these moves among states 0 to 7:
//!
//! ```text
//! 0 -a-> 1   0 -a-> 2   0 -a-> 5   0 -b-> 6   0 -c-> 6   5 -a-> 4
//! ```
//!
//! No state tells `b` from `c`, so they are one **class**, and share a column of every table.
//!
//! The subset {0, 5} is the list `[0, 5]` to `listed`, which gathers those two states' moves and
//! sorts them. To `narrow` it is the bits `1000 0100`, lowest first, and each byte of those picks a
//! ready-made union of successors from a [table](step_table).
//!
//! To `wide` it is two **pieces**, `0:1000` and `1:0100`. A piece is a word of bits and the **place**
//! where they belong. In a subset, the place is the number of the word.
//!
//! `wide` keeps a state's moves as pieces too, and calls that the state's **row**. In a row the place
//! is a **cell**: a class and a word that some move lands in. Here there are three cells, and so:
//!
//! ```text
//!                cell 0 = (a, word 0)   cell 1 = (a, word 1)   cell 2 = (b c, word 1)
//! row of 0       0110                   0100                   0010
//! row of 5                              1000
//! their union    0110                   1100                   0010
//! ```
//!
//! One [union](union) moves the subset on every class at once. Cut where the class changes, it gives
//! {1, 2, 4, 5} for `a`, and {6} for `b` and `c`.
//!
//! A state such as 0 that moves on most classes is **busy**. The busy members of a subset are its
//! **[base](base)**, here {0}. Only the base moves on `b`, so every subset with this base whose other
//! members ignore `b` has the successor {6} there, which need not be worked out again.

mod base;
mod listed;
mod narrow;
mod pieces;
mod step_table;
mod store;
mod union;
mod wide;
mod wide_rows;

use std::ops::Deref;

use self::listed::Listed;
use self::narrow::Narrow;
pub(crate) use self::step_table::{StepTable, table_width};
use self::store::Store;
pub(crate) use self::store::expected_subsets;
use self::wide::Wide;
use crate::classes::SymbolClasses;
use crate::{Budget, Closure, Nfa, OverBudget, StateId};

/// The subsets of one machine, in the store that suits it.
pub(crate) enum Subsets<'a> {
    /// Lists need no preparation, so a large machine begins with them.
    Listed(Box<Listed<'a>>),
    Bitsets(Box<dyn Store + 'a>),
}

impl<'a> Subsets<'a> {
    pub fn new(
        nfa: &'a Nfa,
        classes: &SymbolClasses,
        closure: Closure,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        Ok(match table_width(nfa, classes) {
            Some(1) => Self::Bitsets(Box::new(Narrow::<1>::new(nfa, classes, closure, budget)?)),
            Some(2) => Self::Bitsets(Box::new(Narrow::<2>::new(nfa, classes, closure, budget)?)),
            Some(4) => Self::Bitsets(Box::new(Narrow::<4>::new(nfa, classes, closure, budget)?)),
            Some(8) => Self::Bitsets(Box::new(Narrow::<8>::new(nfa, classes, closure, budget)?)),
            _ => Self::Listed(Box::new(Listed::new(nfa, classes, closure, budget)?)),
        })
    }

    /// As [`Store::intern`].
    pub fn intern(&mut self, members: &[StateId], budget: &mut Budget) -> Result<u32, OverBudget> {
        match self {
            Self::Listed(listed) => listed.intern(members, budget),
            Self::Bitsets(store) => store.intern(members, budget),
        }
    }

    /// As [`Store::expand`]. Once lists have cost more than preparing bitsets would, it changes over.
    pub fn expand(&mut self, mut ids: &[u32], table: &mut Vec<u32>, budget: &mut Budget) -> Result<(), OverBudget> {
        let listed = match self {
            Self::Listed(listed) => listed,
            Self::Bitsets(store) => return store.expand(ids, table, budget),
        };
        listed.read_ahead(ids);
        while listed.is_worthwhile() && !ids.is_empty() {
            listed.expand(&ids[..1], table, budget)?;
            ids = &ids[1..];
        }
        if ids.is_empty() {
            return Ok(());
        }
        let mut wide = Wide::new(listed.nfa, &listed.classes, listed.closure, budget)?;
        for members in listed.sets.iter() {
            wide.intern(members, budget)?;
        }
        wide.expand(ids, table, budget)?;
        *self = Self::Bitsets(Box::new(wide));
        Ok(())
    }
}

impl<'a> Deref for Subsets<'a> {
    type Target = dyn Store + 'a;

    #[inline]
    fn deref(&self) -> &Self::Target {
        match self {
            Self::Listed(listed) => &**listed,
            Self::Bitsets(store) => &**store,
        }
    }
}
