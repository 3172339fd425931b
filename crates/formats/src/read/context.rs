//! What every reader works with, and the last steps that they all take.

use powerset_core::{Budget, Names, Nfa, NfaBuilder, StateId};

use super::settings::ReadSettings;
use crate::text::{counted, nfc, quoted, suggestion};
use crate::{Fault, FaultKind, Warnings};

pub(super) struct Context<'a> {
    pub settings: ReadSettings<'a>,
    pub warnings: &'a mut Warnings,
    pub budget: &'a mut Budget,
    has_chosen_part: bool,
}

impl<'a> Context<'a> {
    pub fn new(settings: ReadSettings<'a>, warnings: &'a mut Warnings, budget: &'a mut Budget) -> Self {
        Self { settings, warnings, budget, has_chosen_part: false }
    }

    /// Tries a reading. If it fails, it leaves no warning behind and no memory counted.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Context) -> Result<T, Fault>) -> Result<T, Fault> {
        let mut warnings = Warnings::default();
        let (value, has_chosen_part) = self.budget.scope(|budget| {
            let mut context = Context::new(self.settings, &mut warnings, budget);
            read(&mut context).map(|value| (value, context.has_chosen_part))
        })?;
        self.has_chosen_part |= has_chosen_part;
        self.warnings.add_all("", &warnings);
        Ok(value)
    }

    /// Advice on an option, which a student cannot set and so is not given.
    pub fn advice(&self, sentence: &'static str) -> &'static str {
        if self.settings.is_answer { "" } else { sentence }
    }

    /// Which of a file's `count` machines to read, from 0. Only the outermost choice counts.
    pub fn choose_part(&mut self, count: usize) -> Result<usize, Fault> {
        if std::mem::replace(&mut self.has_chosen_part, true) {
            return Ok(0);
        }
        match self.settings.part {
            Some(part) if part.get() > count => {
                let detail = format!("Machine {part} is asked for, but the file holds {}.", counted(count, "machine"));
                Err(Fault::new(FaultKind::NoSuchPart, detail))
            }
            Some(part) => Ok(part.get() - 1),
            None if count > 1 => {
                let way_out = self.advice(" The option part chooses another.");
                let message = format_args!("The file holds {count} machines, and only the first was read.{way_out}");
                self.warnings.add("automata_skipped", message);
                Ok(0)
            }
            None => Ok(0),
        }
    }

    /// Finishes a machine. `mark_start` says how to mark a start in its format.
    pub fn build(&mut self, mut builder: NfaBuilder, mark_start: &str) -> Result<Nfa, Fault> {
        if let Some(name) = self.settings.assume_start.filter(|_| builder.initial.is_empty()).map(nfc) {
            let state = builder.states.find(&name).ok_or_else(|| {
                let nearest = suggestion(&name, builder.states.iter());
                let detail =
                    format!("No start is marked, and there is no state {} to take for it.{nearest}", quoted(&name));
                Fault::new(FaultKind::NoInitialState, detail)
            })?;
            builder.initial.push(StateId(state));
        }
        builder.build_within(self.budget)?.map_err(|_| self.no_initial_state(mark_start))
    }

    pub fn no_initial_state(&self, mark_start: &str) -> Fault {
        let option = self.advice(" Or name it with the option assume_start.");
        Fault::new(FaultKind::NoInitialState, format!("The machine has no start state. {mark_start}{option}"))
    }

    /// The names as given, but a missing or repeated one is replaced by one that no state has.
    pub fn distinct_names(&mut self, wished: &[impl AsRef<str>]) -> Result<Names, Fault> {
        self.budget.work(wished.len() * 80)?;
        let mut taken: Names = wished.iter().collect();
        let mut names = Names::default();
        for (position, wish) in wished.iter().map(AsRef::as_ref).enumerate() {
            if !wish.is_empty() && names.find(wish).is_none() {
                names.intern(wish);
                continue;
            }
            self.budget.work(300)?;
            let number = taken.add_unique(&if wish.is_empty() { format!("q{position}") } else { wish.into() });
            let name = taken.get(number as usize);
            names.intern(name);
            let cause = if wish.is_empty() {
                "has no name".into()
            } else {
                format!("shares the name {} with another", quoted(wish))
            };
            let message = format_args!("State number {} {cause}, and is called {}.", position + 1, quoted(name));
            self.warnings.add("state_renamed", message);
        }
        Ok(names)
    }
}
