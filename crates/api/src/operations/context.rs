//! What every operation works with: the format, the budget, the warnings and the clock.

use std::time::{Duration, Instant};

use powerset_core::{Budget, Dfa, Nfa, SubsetDfa};
use powerset_formats::write::{self, Writer};
use powerset_formats::{Drain, Fault, Output, ReadSettings, Warnings};
use serde::Serialize;

use super::{Common, Observer};
use crate::limits::Limits;
use crate::problem::{Code, Problem};
use crate::request::{Fields, Format, choose};
use crate::response::{self, Counts};

/// What an operation answers.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reply {
    /// The response, in the format that was asked for.
    pub body: Vec<u8>,
    /// One for each guess that was made about the input. The format `json` has them in its body too.
    pub warnings: Warnings,
    #[doc(hidden)]
    pub format: Format,
    /// Parsing and validating.
    #[doc(hidden)]
    pub read: Duration,
    /// All that follows, up to writing.
    #[doc(hidden)]
    pub compute: Duration,
    /// Whether the command should exit with 1.
    #[doc(hidden)]
    pub found_difference: bool,
}

pub struct Context<'a> {
    pub format: Format,
    pub options: ReadSettings<'a>,
    pub budget: Budget,
    pub warnings: Warnings,
    pub progress: &'a (dyn Fn() + Sync),
    pub limits: Limits,
    drain: Option<Drain<'a>>,
    began: Instant,
    read_until: Instant,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        fields: &Fields<'a>,
        formats: &[Format],
        warnings: Warnings,
        mut budget: Budget,
        limits: Limits,
        began: Instant,
        Observer { progress, drain }: Observer<'a>,
    ) -> Result<Self, Problem> {
        let common = Common::from_fields(fields)?;
        let named = || formats.iter().map(|&format| (format.name(), format)).collect::<Vec<_>>();
        let format = common.format.as_ref().map_or(Ok(Format::Json), |format| choose("format", format.0, &named()))?;
        budget.lower_state_limit(common.state_limit.map_or(usize::MAX, |limit| limit.0));
        let options = common.read_options();
        Ok(Self { format, options, budget, warnings, progress, limits, drain, began, read_until: began })
    }

    /// Counts all the time so far as reading.
    pub fn mark_read(&mut self) {
        self.read_until = Instant::now();
    }

    /// Writes the body, in whatever format was asked for.
    pub fn reply(
        &mut self,
        write: impl FnOnce(&mut Output, &mut Warnings) -> Result<(), Fault>,
    ) -> Result<Reply, Problem> {
        let read = self.read_until - self.began;
        let compute = self.read_until.elapsed();
        let mut output = Output::draining(self.drain, self.limits.response_limit, &mut self.budget);
        write(&mut output, &mut self.warnings)?;
        let body = output.into_bytes();
        let warnings = std::mem::take(&mut self.warnings);
        Ok(Reply { body, format: self.format, warnings, read, compute, found_difference: false })
    }

    /// Replies with an object, and `warnings` in it.
    pub fn json(&mut self, response: &impl Serialize) -> Result<Reply, Problem> {
        #[derive(Serialize)]
        struct WithWarnings<'a, T> {
            #[serde(flatten)]
            response: T,
            warnings: Vec<response::Warning<'a>>,
        }
        self.reply(|output, warnings| {
            output.json(&WithWarnings { response, warnings: response::warnings(warnings) })?;
            output.push("\n")
        })
    }

    /// As [`json`](Self::json), where `write` gives the object's members itself, each with its comma.
    pub fn json_members(&mut self, write: impl FnOnce(&mut Output) -> Result<(), Fault>) -> Result<Reply, Problem> {
        self.reply(|output, warnings| {
            output.push("{")?;
            write(output)?;
            output.push("\"warnings\":")?;
            output.json(&response::warnings(warnings))?;
            output.push("}\n")
        })
    }

    pub fn text(&mut self, write: impl FnOnce(&mut Output) -> Result<(), Fault>) -> Result<Reply, Problem> {
        self.reply(|output, _| write(output))
    }

    /// Replies with a machine alone: as a file, or as its size and table.
    pub fn file(&mut self, nfa: &Nfa) -> Result<Reply, Problem> {
        let writer: Writer = match self.format {
            Format::Csv => write::csv,
            Format::Jflap => write::jflap,
            Format::AutomataLib => write::automata_lib,
            Format::Mata => write::mata,
            Format::Regex => write::regex,
            Format::Dot => write::dot,
            Format::Mermaid => powerset_draw::mermaid,
            Format::Tikz => powerset_draw::tikz,
            Format::Svg => powerset_draw::svg,
            _ => |nfa, output, _| {
                writeln!(output, "The machine has {}.\n", Counts::from(nfa))?;
                write::table(nfa, output)
            },
        };
        self.reply(|output, warnings| writer(nfa, output, warnings))
    }

    /// As [`file`](Self::file), for a DFA whose states are named by their `subsets`, or else numbered.
    pub fn dfa_file(&mut self, dfa: &Dfa, subsets: Option<&SubsetDfa>) -> Result<Reply, Problem> {
        if self.format == Format::Mata {
            return self.reply(|output, warnings| write::mata_of_dfa(dfa, subsets.is_none(), output, warnings));
        }
        let nfa = match subsets {
            Some(subsets) => subsets.to_nfa(&mut self.budget)?,
            None => dfa.to_numbered_nfa(&mut self.budget)?,
        };
        self.file(&nfa)
    }

    /// Replies to `counts_only`.
    pub fn counts(&mut self, counts: Counts) -> Result<Reply, Problem> {
        match self.format {
            Format::Json => self.json(&serde_json::json!({"counts": counts})),
            Format::Text => self.text(|output| writeln!(output, "{counts}")),
            other => Err(Problem::new(
                Code::InvalidOption,
                format!("counts_only gives no machine to write as {}. Leave one of the two out.", other.name()),
            )),
        }
    }
}
