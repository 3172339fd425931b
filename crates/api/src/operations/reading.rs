//! Reading a request's machines and words.

use powerset_core::Nfa;
use powerset_formats::{Fault, FaultKind, ReadOptions, Reading, SourceFormat, Warnings, Word, WordReader, read};

use super::Context;
use crate::problem::Problem;
use crate::request::{MachineInput, WordInput};

impl Context<'_> {
    /// Reads a machine, keeping its warnings apart.
    pub fn read_aside(
        &mut self,
        input: MachineInput,
        format: Option<SourceFormat>,
    ) -> Result<(Reading, Warnings), Fault> {
        let mut warnings = Warnings::default();
        let reading = read(input.source()?, ReadOptions { format, ..self.options }, &mut warnings, &mut self.budget)?;
        self.mark_read();
        Ok((reading, warnings))
    }

    /// Reads one of several machines. Its faults and warnings begin with `whose`.
    pub fn read_as(&mut self, whose: &str, input: MachineInput) -> Result<Reading, Problem> {
        let (reading, warnings) = self.read_aside(input, self.options.format).map_err(|fault| {
            let problem = Problem::from(fault);
            let detail = format!("{whose}{}", problem.detail);
            problem.explained(detail)
        })?;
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
    pub fn reference(&mut self, input: MachineInput) -> Result<Nfa, Problem> {
        // source_format is meant for the answers. A table that was read as an expression would
        // come back to the student as a word, so the reference is told by its content if it can be.
        let mut result = self.read_aside(input, None);
        if let (Err(Fault { kind: FaultKind::UnknownFormat, .. }), Some(format)) = (&result, self.options.format) {
            result = self.read_aside(input, Some(format));
        }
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
