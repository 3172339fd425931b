//! A DFA as JSON, straight from its table. It may be thousands of times as long as the request, so
//! this only copies pieces that were escaped once. The bytes are those that serde gives for
//! [`Machine`](super::Machine) and [`Subset`](super::subsets::Subset).

use powerset_core::{Dfa, Lists, StateId, SubsetDfa};
use powerset_formats::{Fault, Output, Snippets};

use super::dfa_names::{DfaNames, Speller, between};

const FROM: &[u8] = br#"{"from":""#;

pub struct DfaWriter<'a> {
    dfa: &'a Dfa,
    names: DfaNames<'a>,
    /// For each symbol, what stands between the names of a transition's source and target.
    middles: Snippets,
}

impl<'a> DfaWriter<'a> {
    pub fn new(dfa: &'a Dfa, names: DfaNames<'a>, output: &mut Output) -> Result<Self, Fault> {
        let middles = between(r#"","symbol":""#, dfa.alphabet(), r#"","to":""#, output.budget)?;
        Ok(Self { dfa, names, middles })
    }

    /// Refuses at once what would pass the limit, and else takes the room in one step. `subsets` is
    /// given if they will be written too.
    pub fn foresee(&mut self, mut subsets: Option<&mut Speller>, output: &mut Output) -> Result<(), Fault> {
        const AROUND_A_NAME: usize = r#""","#.len();
        const AROUND_A_SUBSET: usize = r#"{"name":"","members":[],"accepting":true,"reachable":true},"#.len();
        if !output.is_bounded() {
            return Ok(());
        }
        let mut lengths = output.budget.filled(0, self.dfa.state_count())?;
        let mut total = 0;
        for (state, length) in self.dfa.states().zip(&mut lengths) {
            *length = self.names.length(state);
            let mut bytes = (*length + AROUND_A_NAME) * (1 + usize::from(self.dfa.is_accepting(state)));
            if let Some(speller) = &mut subsets {
                bytes += AROUND_A_SUBSET + *length + speller.list_length(state).unwrap_or(0);
            }
            total += bytes;
            output.foresee(total)?;
            output.budget.work(bytes / 8)?;
        }
        for from in self.dfa.states() {
            let around = FROM.len() + lengths[from.index()] + r#""},"#.len();
            let moves = self.dfa.moves(from);
            total += moves
                .map(|(symbol, to)| around + self.middles.length(symbol.index()) + lengths[to.index()])
                .sum::<usize>();
            output.foresee(total)?;
            output.budget.work(self.dfa.alphabet().len())?;
        }
        output.reserve(total)
    }

    pub fn machine(&mut self, output: &mut Output) -> Result<(), Fault> {
        let dfa = self.dfa;
        output.push(r#"{"states":"#)?;
        self.name_list(dfa.states(), output)?;
        output.push(r#","alphabet":"#)?;
        output.json(&dfa.alphabet().iter().collect::<Vec<_>>())?;
        output.push(r#","initial":"#)?;
        self.name_list([Dfa::START].into_iter(), output)?;
        output.push(r#","accepting":"#)?;
        self.name_list(dfa.states().filter(|&state| dfa.is_accepting(state)), output)?;
        output.push(r#","transitions":["#)?;
        self.transitions(output)?;
        output.push("]}")
    }

    fn name_list(&mut self, states: impl Iterator<Item = StateId>, output: &mut Output) -> Result<(), Fault> {
        output.push("[")?;
        for (position, state) in states.enumerate() {
            output.copy(|buffer| {
                separate(position == 0, buffer);
                buffer.push(b'"');
                self.names.write(state, buffer);
                buffer.push(b'"');
            })?;
        }
        output.push("]")
    }

    fn transitions(&mut self, output: &mut Output) -> Result<(), Fault> {
        let mut beginning = Vec::new();
        let mut is_first = true;
        for from in self.dfa.states() {
            output.budget.work(self.dfa.alphabet().len())?;
            beginning.clear();
            beginning.extend_from_slice(FROM);
            self.names.write(from, &mut beginning);
            for (symbol, to) in self.dfa.moves(from) {
                output.copy(|buffer| {
                    separate(std::mem::take(&mut is_first), buffer);
                    buffer.extend_from_slice(&beginning);
                    self.middles.write(symbol.index(), buffer);
                    self.names.write(to, buffer);
                    buffer.extend_from_slice(br#""}"#);
                })?;
            }
        }
        Ok(())
    }

    /// `members` spells them in quotation marks.
    pub fn subsets(&mut self, built: &SubsetDfa, members: &mut Speller, output: &mut Output) -> Result<(), Fault> {
        output.push("[")?;
        for state in self.dfa.states() {
            let ending = match (self.dfa.is_accepting(state), built.is_reachable(state)) {
                (true, true) => r#"],"accepting":true,"reachable":true}"#,
                (true, false) => r#"],"accepting":true,"reachable":false}"#,
                (false, true) => r#"],"accepting":false,"reachable":true}"#,
                (false, false) => r#"],"accepting":false,"reachable":false}"#,
            };
            output.copy(|buffer| {
                separate(state == Dfa::START, buffer);
                buffer.extend_from_slice(br#"{"name":""#);
                self.names.write(state, buffer);
                buffer.extend_from_slice(br#"","members":["#);
                members.write_list(state, buffer);
                buffer.extend_from_slice(ending.as_bytes());
            })?;
        }
        output.push("]")
    }

    /// For each state, the subsets that it stands for.
    pub fn classes(
        &mut self,
        classes: &Lists<StateId>,
        members: &mut Speller,
        output: &mut Output,
    ) -> Result<(), Fault> {
        output.push("[")?;
        for (state, class) in self.dfa.states().zip(classes.iter()) {
            output.copy(|buffer| {
                separate(state == Dfa::START, buffer);
                buffer.extend_from_slice(br#"{"name":""#);
                self.names.write(state, buffer);
                buffer.extend_from_slice(br#"","members":["#);
            })?;
            for (position, &subset) in class.iter().enumerate() {
                output.copy(|buffer| {
                    separate(position == 0, buffer);
                    buffer.push(b'[');
                    members.write_list(subset, buffer);
                    buffer.push(b']');
                })?;
            }
            output.push("]}")?;
        }
        output.push("]")
    }

    /// The entries of the subset table, as they are worked out.
    pub fn steps(&mut self, built: &SubsetDfa, output: &mut Output) -> Result<(), Fault> {
        let moved_names = between("\"", built.source().state_names(), "\"", output.budget)?;
        let symbols = between(r#"","symbol":""#, self.dfa.alphabet(), r#"","moved":["#, output.budget)?;
        let mut steps = built.step_by_step();
        let mut is_first = true;
        output.push("[")?;
        while let Some((step, moved)) = steps.next(output.budget)? {
            output.copy(|buffer| {
                separate(std::mem::take(&mut is_first), buffer);
                buffer.extend_from_slice(FROM);
                self.names.write(step.from, buffer);
                symbols.write(step.symbol.index(), buffer);
                for (position, state) in moved.iter().enumerate() {
                    separate(position == 0, buffer);
                    moved_names.write(state.index(), buffer);
                }
                buffer.extend_from_slice(br#"],"to":""#);
                self.names.write(step.to, buffer);
                buffer.extend_from_slice(if step.is_new { br#"","new":true}"# } else { br#"","new":false}"# });
            })?;
        }
        output.push("]")
    }
}

#[inline(always)]
fn separate(is_first: bool, buffer: &mut Vec<u8>) {
    if !is_first {
        buffer.push(b',');
    }
}
