//! The names of a DFA's states, as they stand between the quotation marks of JSON.

use powerset_core::{Budget, Names, OverBudget, StateId, SubsetDfa};
use powerset_formats::Snippets;

/// Names are kept up to this many bytes. The rest are spelt out at each use, so that memory does not
/// grow with the text. States that are found first tend to be used most.
const MOST_KEPT: usize = 48 << 20;

pub struct DfaNames<'a> {
    /// Those of the first states.
    kept: Snippets,
    /// Absent where the states are numbered.
    subsets: Option<Speller<'a>>,
}

impl<'a> DfaNames<'a> {
    pub fn numbers() -> Self {
        Self { kept: Snippets::default(), subsets: None }
    }

    /// As [`SubsetDfa::names`].
    pub fn of_subsets(built: &'a SubsetDfa<'a>, budget: &mut Budget) -> Result<Self, OverBudget> {
        if built.names_may_clash() {
            // Telling them apart takes them all.
            let names = built.names(budget)?;
            return Ok(Self { kept: Snippets::of(names.iter(), budget, write_escaped)?, subsets: None });
        }
        let mut speller = Speller::new(built, "", budget)?;
        let mut kept = Snippets::default();
        let most = MOST_KEPT.min(budget.limits().bytes / 16);
        for state in built.dfa().states() {
            if kept.bytes() > most {
                break;
            }
            kept.push(budget, |text| speller.write_name(state, text))?;
        }
        Ok(Self { kept, subsets: Some(speller) })
    }

    #[inline(always)]
    pub fn write(&mut self, state: StateId, buffer: &mut Vec<u8>) {
        match &mut self.subsets {
            _ if state.index() < self.kept.count() => self.kept.write(state.index(), buffer),
            Some(speller) => speller.write_name(state, buffer),
            None => buffer.extend_from_slice(itoa::Buffer::new().format(state.0).as_bytes()),
        }
    }

    /// How many bytes `write` adds.
    pub fn length(&mut self, state: StateId) -> usize {
        match &mut self.subsets {
            _ if state.index() < self.kept.count() => self.kept.length(state.index()),
            Some(speller) => speller.list_length(state).map_or("∅".len(), |length| length + "{}".len()),
            None => state.0.checked_ilog10().map_or(1, |log| log as usize + 1),
        }
    }
}

/// Spells out the members of subsets.
pub struct Speller<'a> {
    built: &'a SubsetDfa<'a>,
    /// For each of the NFA's states, its name and a comma.
    items: Snippets,
    members: Vec<StateId>,
}

impl<'a> Speller<'a> {
    /// Each member stands between two of `quote`.
    pub fn new(built: &'a SubsetDfa<'a>, quote: &str, budget: &mut Budget) -> Result<Self, OverBudget> {
        let items = between(quote, built.source().state_names(), &[quote, ","].concat(), budget)?;
        Ok(Self { built, items, members: Vec::new() })
    }

    /// Appends the members with commas between them, and tells whether there was any.
    pub fn write_list(&mut self, subset: StateId, buffer: &mut Vec<u8>) -> bool {
        self.built.members_into(subset, &mut self.members);
        self.members.iter().for_each(|member| self.items.write(member.index(), buffer));
        !self.members.is_empty() && buffer.pop().is_some()
    }

    /// How many bytes `write_list` adds, if any.
    pub fn list_length(&mut self, subset: StateId) -> Option<usize> {
        self.built.members_into(subset, &mut self.members);
        self.members.iter().map(|member| self.items.length(member.index())).sum::<usize>().checked_sub(1)
    }

    fn write_name(&mut self, subset: StateId, buffer: &mut Vec<u8>) {
        buffer.push(b'{');
        if self.write_list(subset, buffer) {
            buffer.push(b'}');
        } else {
            buffer.pop();
            buffer.extend_from_slice("∅".as_bytes());
        }
    }
}

/// Each name, escaped, between two texts.
pub fn between(before: &str, names: &Names, after: &str, budget: &mut Budget) -> Result<Snippets, OverBudget> {
    Snippets::of(names.iter(), budget, |name, text| {
        text.extend_from_slice(before.as_bytes());
        write_escaped(name, text);
        text.extend_from_slice(after.as_bytes());
    })
}

fn write_escaped(name: &str, text: &mut Vec<u8>) {
    let start = text.len();
    serde_json::to_writer(&mut *text, name).expect("a Vec takes any bytes");
    text.pop();
    text.remove(start);
}
