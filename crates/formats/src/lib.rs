//! Reads finite automata as people have them, and writes them for other tools.
//!
//! ```
//! use powerset_core::Budget;
//! use powerset_formats::{Output, ReadOptions, Source, Warnings, read, write};
//!
//! let (budget, mut warnings) = (&mut Budget::unlimited(), Warnings::default());
//! let table = "δ,0,1\n→p,\"p,q\",p\nq,-,r\n*r,-,-";
//! let reading = read(Source::Text(table), ReadOptions::default(), &mut warnings, budget)?;
//!
//! let mut output = Output::new(usize::MAX, budget);
//! write::regex(&reading.nfa, &mut output, &mut warnings)?;
//! assert_eq!(output.into_bytes(), b"(0|1)*01\n");
//! # Ok::<(), powerset_formats::Fault>(())
//! ```
//!
//! A reader gives a machine, with a warning for each guess, or a [`Fault`] with its place. No reader
//! opens a file or an address that its input names.
#![warn(missing_docs)]

mod encoding;
mod fault;
pub mod json;
mod output;
mod positions;
mod read;
mod snippets;
#[doc(hidden)]
pub mod text;
mod warning;
mod word;
pub mod write;

pub use encoding::decode;
pub use fault::{Fault, FaultKind};
pub use output::{Drain, Output};
pub use positions::Positions;
pub use read::{
    Form, FullReading, Labels, ReadOptions, ReadSettings, Reading, Source, SourceFormat, read, read_in_full,
};
#[doc(hidden)]
pub use read::{holds_machine, is_empty_move, latex::GREEK, looks_like_machine, table};
pub use snippets::Snippets;
pub use warning::{Warning, Warnings};
pub use word::{Word, WordReader, spell};

/// How deeply any input may nest: JSON, YAML, XML, DOT subgraphs and the brackets of an expression.
pub const DEEPEST_NESTING: usize = 127;
