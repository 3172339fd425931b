//! Reading a request's machines and words.

use powerset_core::{Budget, Nfa};
use powerset_formats::{
    Fault, FullReading, ReadOptions, ReadSettings, SourceFormat, Warnings, Word, WordReader, read_in_full,
};

use super::Context;
use crate::problem::Problem;
use crate::request::{MachineInput, WordInput};

/// Reads a machine, keeping its warnings apart.
pub fn read_aside(
    input: MachineInput,
    settings: ReadSettings,
    budget: &mut Budget,
) -> Result<(FullReading, Warnings), Fault> {
    let mut warnings = Warnings::default();
    Ok((read_in_full(input.source()?, settings, &mut warnings, budget)?, warnings))
}

/// How a reference is read, given how its answers are and its own `format`.
pub fn reference_settings<'a>(answers: ReadSettings<'a>, format: Option<SourceFormat>) -> ReadSettings<'a> {
    let mut settings = ReadSettings::from(ReadOptions { format, ..answers.options });
    // source_format is meant for the answers. A table that was read as an expression would come
    // back to the student as a word, so it counts only where no other format is seen.
    settings.fallback = answers.options.format;
    settings
}

impl Context<'_> {
    /// Reads one of several machines. Its faults and warnings begin with `whose`.
    pub fn read_as(&mut self, whose: &str, input: MachineInput) -> Result<FullReading, Problem> {
        self.read_with(whose, input, self.options)
    }

    pub fn read_with(
        &mut self,
        whose: &str,
        input: MachineInput,
        settings: ReadSettings,
    ) -> Result<FullReading, Problem> {
        let (reading, warnings) = read_aside(input, settings, &mut self.budget).map_err(|fault| {
            let problem = Problem::from(fault);
            let detail = format!("{whose}{}", problem.detail);
            problem.explained(detail)
        })?;
        self.mark_read();
        self.warnings.add_all(whose, &warnings);
        Ok(reading)
    }

    pub fn machine(&mut self, input: MachineInput) -> Result<Nfa, Problem> {
        Ok(self.read_as("", input)?.nfa)
    }

    pub fn word(&mut self, reader: &WordReader, input: WordInput) -> Result<Word, Fault> {
        match input {
            WordInput::Text(text) => reader.string(text, &mut self.warnings, &mut self.budget),
            WordInput::List(list) => {
                reader.list(list.items().map(|item| item.text()), &mut self.warnings, &mut self.budget)
            }
        }
    }

    /// Reads the reference. A student may see any message, so none says what is in it.
    pub fn reference_in(&mut self, input: MachineInput, format: Option<SourceFormat>) -> Result<Nfa, Problem> {
        let result = read_aside(input, reference_settings(self.options, format), &mut self.budget);
        self.mark_read();
        let (reading, warnings) = result.map_err(|fault| {
            if fault.is_limit() {
                return fault.into();
            }
            let pointer =
                fault.pointer.as_ref().filter(|pointer| pointer.starts_with("/reference")).map(|_| "/reference".into());
            let detail = "The reference cannot be read. This is the teacher's to fix: run inspect on it to see why.";
            Problem::from(fault).explained(detail.into()).at(pointer)
        })?;
        for code in warnings.codes() {
            self.warnings.add(
                code,
                "A guess was made in reading the reference. The teacher can run inspect on it to see which.",
            );
        }
        Ok(reading.nfa)
    }
}
