//! The options of every operation.

use std::num::NonZeroUsize;

use powerset_formats::{Labels, ReadOptions, ReadSettings, SourceFormat};

use crate::request::{Raw, Within, fields};

fields! {
    pub struct Common<'a> {
        /// The form of the response's body.
        format: Option<Raw<'a, &'a str>>,
        /// How machines are read. By default it is told from their content.
        source_format: Option<SourceFormat>,
        /// `literal` reads a drawn label as its own tool would: no comma lists or trimming, and no
        /// letter stands for an empty move.
        labels: Labels = Labels::Auto,
        /// One more spelling of the empty move, such as `e`, even if the alphabet lists it.
        empty_symbol: Option<&'a str>,
        /// The start state, where the file marks none.
        assume_start: Option<&'a str>,
        /// Which machine of a file that holds several, from 1. By default the first, with a warning.
        part: Option<Within<1>>,
        /// Lowers the server's limit on the states that this request may build.
        state_limit: Option<Within<1>>,
    }
}

impl<'a> Common<'a> {
    pub fn read_options(&self) -> ReadSettings<'a> {
        let options = ReadOptions { format: self.source_format, labels: self.labels, assumed_alphabet: None };
        let mut settings = ReadSettings::from(options);
        settings.empty_symbol = self.empty_symbol;
        settings.assume_start = self.assume_start;
        settings.part = self.part.and_then(|part| NonZeroUsize::new(part.0));
        settings
    }
}
