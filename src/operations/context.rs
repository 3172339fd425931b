//! What every operation works with: the common options, the budget, the warnings and the clock.

use std::time::{Duration, Instant};

use powerset_core::{Budget, Nfa};
use powerset_formats::write::{self, Writer};
use powerset_formats::{Fault, Labels, Output, ReadOptions, Reading, SourceFormat, Warnings, Word, WordReader, read};
use serde::Serialize;

use crate::problem::{Code, Problem};
use crate::request::{Fields, Format, MachineInput, Raw, Within, WordInput, choose, fields};
use crate::response::{self, Counts};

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

pub struct Reply {
    pub body: Vec<u8>,
    pub format: Format,
    pub warnings: Warnings,
    /// Parsing and validating, and then all that follows up to writing.
    pub read: Duration,
    pub compute: Duration,
    /// Whether the command should exit with 1.
    pub found_difference: bool,
}

pub struct Context<'a> {
    pub format: Format,
    pub options: ReadOptions<'static>,
    pub budget: Budget,
    pub warnings: Warnings,
    pub progress: &'a (dyn Fn() + Sync),
    response_limit: usize,
    began: Instant,
    read_until: Instant,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        fields: &Fields,
        formats: &[Format],
        warnings: Warnings,
        mut budget: Budget,
        response_limit: usize,
        began: Instant,
        progress: &'a (dyn Fn() + Sync),
    ) -> Result<Self, Problem> {
        let common = Common::from_fields(fields)?;
        let named = || formats.iter().map(|&format| (format.name(), format)).collect::<Vec<_>>();
        let format = common.format.map_or(Ok(Format::Json), |format| choose("format", format.0, &named()))?;
        budget.lower_state_limit(common.state_limit.map_or(usize::MAX, |limit| limit.0));
        let options = ReadOptions { format: common.source_format, labels: common.labels, assumed_alphabet: None };
        Ok(Self { format, options, budget, warnings, progress, response_limit, began, read_until: began })
    }

    /// Reads a machine, keeping its warnings apart.
    pub fn read_aside(
        &mut self,
        input: MachineInput,
        format: Option<SourceFormat>,
    ) -> Result<(Reading, Warnings), Fault> {
        let mut warnings = Warnings::default();
        let reading = read(input.source()?, ReadOptions { format, ..self.options }, &mut warnings, &mut self.budget)?;
        self.read_until = Instant::now();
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

    /// Writes the body, in whatever format was asked for.
    pub fn reply(
        &mut self,
        write: impl FnOnce(&mut Output, &mut Warnings) -> Result<(), Fault>,
    ) -> Result<Reply, Problem> {
        let (read, compute) = (self.read_until - self.began, self.read_until.elapsed());
        let mut output = Output::new(self.response_limit, &mut self.budget);
        write(&mut output, &mut self.warnings)?;
        let (body, warnings) = (output.into_bytes(), std::mem::take(&mut self.warnings));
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
