//! Reading a student's answer.

use powerset_core::{Budget, Names, Nfa};
use powerset_formats::{Fault, Form, Positions, ReadSettings, Source, SourceFormat, Warnings, read_in_full};

use crate::RequiredKind;

/// A submission over the reference's symbols, followed by any others of its own.
pub(crate) struct Submission {
    pub nfa: Nfa,
    pub form: Form,
    /// Whether it is graded as an expression: its states are ours, not the student's.
    pub is_expression: bool,
    /// Where the student drew the states.
    pub positions: Positions,
    pub reference_symbols: usize,
}

impl Submission {
    /// Reads an answer to a question over `alphabet`. Where an expression is `required`, text in no
    /// other format is one.
    pub fn read(
        source: Source<'_>,
        alphabet: &Names,
        required: Option<RequiredKind>,
        settings: ReadSettings<'_>,
        warnings: &mut Warnings,
        budget: &mut Budget,
    ) -> Result<Self, Fault> {
        let mut settings = settings;
        settings.options.assumed_alphabet = Some(alphabet);
        settings.fallback = (required == Some(RequiredKind::Regex)).then_some(SourceFormat::Regex);
        settings.is_answer = true;
        let reading = read_in_full(source, settings, warnings, budget)?;
        Ok(Self {
            nfa: reading.nfa.over_alphabet(alphabet, budget)?,
            form: reading.form,
            is_expression: reading.form != Form::Machine,
            positions: reading.positions,
            reference_symbols: alphabet.len(),
        })
    }

    /// What the student would call it.
    pub fn noun(&self) -> &'static str {
        match self.form {
            Form::Expression => "expression",
            Form::Grammar => "grammar",
            _ => "machine",
        }
    }
}
