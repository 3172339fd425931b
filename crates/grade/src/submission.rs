//! Reading a student's answer.

use powerset_core::{Budget, Names, Nfa};
use powerset_formats::{Fault, FaultKind, ReadOptions, Source, SourceFormat, Warnings, read};

use crate::RequiredKind;

/// A submission over the reference's symbols, followed by any others of its own.
pub(crate) struct Submission {
    pub nfa: Nfa,
    pub is_expression: bool,
    pub reference_symbols: usize,
}

impl Submission {
    /// Reads an answer to a question over `alphabet`. Where an expression is `required`, text in no
    /// other format is one.
    pub fn read(
        source: Source<'_>,
        alphabet: &Names,
        required: Option<RequiredKind>,
        options: ReadOptions<'_>,
        warnings: &mut Warnings,
        budget: &mut Budget,
    ) -> Result<Self, Fault> {
        let options = ReadOptions { assumed_alphabet: Some(alphabet), ..options };
        let reading = match read(source, options, warnings, budget) {
            Err(Fault { kind: FaultKind::UnknownFormat, .. }) if required == Some(RequiredKind::Regex) => {
                read(source, ReadOptions { format: Some(SourceFormat::Regex), ..options }, warnings, budget)
            }
            reading => reading,
        }?;
        Ok(Self {
            nfa: reading.nfa.over_alphabet(alphabet, budget)?,
            is_expression: reading.format == SourceFormat::Regex,
            reference_symbols: alphabet.len(),
        })
    }
}
