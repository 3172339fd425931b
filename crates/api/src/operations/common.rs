//! The options of every operation.

use powerset_formats::{Labels, ReadOptions, SourceFormat};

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
        /// Lowers the server's limit on the states that this request may build.
        state_limit: Option<Within<1>>,
    }
}

impl<'a> Common<'a> {
    pub fn read_options(&self) -> ReadOptions<'a> {
        ReadOptions { format: self.source_format, labels: self.labels, assumed_alphabet: None }
    }
}
