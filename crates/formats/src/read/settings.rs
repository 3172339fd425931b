//! What a caller can say about how to read.

use std::num::NonZeroUsize;

use powerset_core::Names;

use super::format::SourceFormat;

/// How the labels of a drawing are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Labels {
    /// As the author meant them, with a warning for each guess.
    #[default]
    Auto,
    /// As the drawing's own tool would.
    Literal,
}

/// How to read. [`ReadSettings`] can say more.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions<'a> {
    /// The format; detected if absent.
    pub format: Option<SourceFormat>,
    /// How drawn labels are read.
    pub labels: Labels,
    /// The alphabet of an input that declares none. It gives "any symbol" a meaning, and tells symbols from signs.
    pub assumed_alphabet: Option<&'a Names>,
}

/// All that can be said about how to read.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ReadSettings<'a> {
    /// The format, the labels and the alphabet.
    pub options: ReadOptions<'a>,
    /// The format of a text in which no format is seen.
    pub fallback: Option<SourceFormat>,
    /// One more spelling of the empty move, even if the alphabet lists it.
    pub empty_symbol: Option<&'a str>,
    /// The start, where the file marks none.
    pub assume_start: Option<&'a str>,
    /// Which machine of a file that holds several, from 1.
    pub part: Option<NonZeroUsize>,
    /// Whether this is a student's answer. A student is told what to change in it, never to set an option.
    pub is_answer: bool,
}

impl<'a> From<ReadOptions<'a>> for ReadSettings<'a> {
    fn from(options: ReadOptions<'a>) -> Self {
        Self { options, ..Self::default() }
    }
}
