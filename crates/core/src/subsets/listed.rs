//! Subsets as sorted lists of states, moved as a textbook would. For a large machine that is nearly
//! deterministic this is fastest: its subsets have a member or two, and nothing need be prepared.

use super::pieces::Piece;
use super::store::{Store, accepting_members, expected_subsets};
use crate::classes::SymbolClasses;
use crate::id_table::{HashKey, IdTable, NONE, prefetch};
use crate::{Budget, Closure, Lists, Nfa, OverBudget, StateId, Stepper};

/// A subset with no more members and moves than this is no faster as a bitset.
const SMALL: usize = 48;

/// As one number, which sorts by class and then by target.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ClassAndTarget(u64);

impl ClassAndTarget {
    fn new(class: usize, target: StateId) -> Self {
        Self((class as u64) << 32 | u64::from(target.0))
    }

    fn class(self) -> usize {
        (self.0 >> 32) as usize
    }

    fn target(self) -> StateId {
        StateId(self.0 as u32)
    }
}

pub(crate) struct Listed<'a> {
    pub(super) nfa: &'a Nfa,
    pub(super) classes: SymbolClasses,
    pub(super) closure: Closure,
    pub(super) sets: Lists<StateId>,
    accepting: Vec<bool>,
    accepting_members: Vec<bool>,
    has_empty_move: Vec<bool>,
    /// For each state, the id of the subset that has it alone. Only the larger ones are hashed.
    singletons: Vec<u32>,
    ids: IdTable,
    key: HashKey,
    stepper: Stepper<'a>,
    /// How many more members and moves of larger subsets it may handle, before it would have been
    /// cheaper to prepare bitsets.
    allowance: usize,
    /// The moves out of one subset.
    moves: Vec<ClassAndTarget>,
    set: Vec<StateId>,
}

impl<'a> Listed<'a> {
    pub fn new(
        nfa: &'a Nfa,
        classes: &SymbolClasses,
        closure: Closure,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut sets = Lists::default();
        sets.reserve(expected_subsets(nfa), 2 * expected_subsets(nfa), budget)?;
        budget.allocate(nfa.state_count() * 3)?;
        budget.work(nfa.state_count())?;
        Ok(Self {
            nfa,
            classes: classes.clone(),
            closure,
            sets,
            accepting: Vec::new(),
            accepting_members: accepting_members(nfa, closure, budget)?,
            has_empty_move: nfa.states().map(|state| nfa.has_empty_move(state)).collect(),
            singletons: budget.filled(NONE, nfa.state_count())?,
            ids: IdTable::new(),
            key: HashKey::random(),
            stepper: Stepper::new(nfa),
            allowance: nfa.state_count() + nfa.transition_count(),
            moves: Vec::new(),
            set: Vec::new(),
        })
    }

    pub fn is_worthwhile(&self) -> bool {
        self.allowance > 0
    }

    /// Starts to load the moves of these subsets, which lie all over the machine.
    pub fn read_ahead(&self, ids: &[u32]) {
        for &id in ids {
            prefetch(self.nfa.moves(self.sets.get(id as usize)[0]).as_ptr());
        }
    }

    /// Fills `moves`, in order.
    fn gather_moves(&mut self, id: u32, budget: &mut Budget) -> Result<(), OverBudget> {
        let mut sources = self.sets.get(id as usize);
        if self.closure.closes_before() {
            self.set.clear();
            self.set.extend_from_slice(sources);
            self.stepper.close_in_place(&mut self.set, budget)?;
            sources = &self.set;
        }
        self.moves.clear();
        let mut handled = sources.len();
        for &source in sources {
            let moves = self.nfa.moves(source);
            handled += moves.len();
            budget.reserve(&mut self.moves, moves.len())?;
            self.moves.extend(
                moves.iter().filter_map(|&step| Some(ClassAndTarget::new(self.classes.led_by(step)?, step.to))),
            );
        }
        if sources.len() > 1 {
            budget.sorting(self.moves.len())?;
            self.moves.sort_unstable();
            self.moves.dedup();
        }
        self.allowance = self.allowance.saturating_sub(handled.saturating_sub(SMALL));
        budget.work(handled * 6 + self.classes.len() / 4 + 12)
    }

    /// The id of `set`.
    #[inline(always)]
    fn add(&mut self, budget: &mut Budget) -> Result<u32, OverBudget> {
        let fresh = self.sets.len() as u32;
        let id = if let [only] = self.set[..] {
            let id = &mut self.singletons[only.index()];
            *id = fresh.min(*id);
            *id
        } else {
            self.allowance = self.allowance.saturating_sub(self.set.len().saturating_sub(SMALL));
            budget.work(self.set.len() + 16)?;
            self.ids.reserve(1, budget)?;
            let hash = self.set.iter().map(|state| self.key.absorb(0, state.0.into(), 0)).fold(0, u64::wrapping_add);
            self.ids.intern(self.key.finish(hash), fresh, |id| self.sets.get(id) == self.set)
        };
        if id == fresh {
            budget.check_states(self.sets.len() + 1)?;
            self.sets.push(&self.set, budget)?;
            let accepts = self.set.iter().any(|state| self.accepting_members[state.index()]);
            budget.push(&mut self.accepting, accepts)?;
        }
        Ok(id)
    }
}

impl Store for Listed<'_> {
    fn accepting(&self) -> &[bool] {
        &self.accepting
    }

    fn intern(&mut self, members: &[StateId], budget: &mut Budget) -> Result<u32, OverBudget> {
        self.set.clear();
        self.set.extend_from_slice(members);
        self.add(budget)
    }

    fn expand(&mut self, ids: &[u32], table: &mut Vec<u32>, budget: &mut Budget) -> Result<(), OverBudget> {
        for &id in ids {
            self.gather_moves(id, budget)?;
            let row = table.len();
            budget.reserve(table, self.classes.len())?;
            table.resize(row + self.classes.len(), NONE);
            let moves = std::mem::take(&mut self.moves);
            for on_class in moves.chunk_by(|a, b| a.class() == b.class()) {
                self.set.clear();
                self.set.extend(on_class.iter().map(|step| step.target()));
                if self.closure.closes_after() && self.set.iter().any(|state| self.has_empty_move[state.index()]) {
                    self.stepper.close_in_place(&mut self.set, budget)?;
                }
                table[row + on_class[0].class()] = self.add(budget)?;
            }
            self.moves = moves;
        }
        Ok(())
    }

    fn members(&self, id: u32, members: &mut Vec<StateId>) {
        members.extend_from_slice(self.sets.get(id as usize));
    }

    fn is_subset(&self, inner: u32, outer: u32, work: &mut usize) -> bool {
        let [inner, outer] = [inner, outer].map(|id| self.sets.get(id as usize));
        let mut candidates = outer.iter();
        let is_subset = inner.iter().all(|state| candidates.find(|&other| other >= state) == Some(state));
        *work += 6 + outer.len() - candidates.len();
        is_subset
    }

    fn sketch(&self, id: u32, work: &mut usize) -> u64 {
        let members = self.sets.get(id as usize);
        *work += members.len();
        members.iter().fold(0, |sketch, &state| sketch | Piece::of(state).sketch())
    }
}
