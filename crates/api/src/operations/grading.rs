//! What the grading operations share: the rubric, the secret reference, and the platforms.

use powerset_core::Nfa;
use powerset_grade::platform::{self, Report};
use powerset_grade::{Hints, Penalties, RequiredKind, Requirements, Rubric, Scoring};

use super::{Context, Reply};
use crate::problem::{Code, Problem};
use crate::request::{Field, Fields, Format, Fraction, MachineInput, Points, Raw, UpTo, Within, fields};
use crate::response::grades::write_report;

fields! {
    pub struct Question<'a> {
        /// The teacher's machine or expression. No grade shows it or its state names.
        reference: MachineInput<'a>,
        /// What the answer must be, beside right. In a query or a flag: `kind=dfa,complete`.
        require: Option<Require>,
        /// What each broken requirement costs: the score is multiplied by 1 less its penalty.
        penalties: Option<Costs>,
        /// What a wrong language earns: `partial` credit, nothing (`binary`), or TheorieLearn's `density`.
        scoring: Scoring = Rubric::default().scoring,
        /// The most that a wrong language can score, before penalties.
        max_partial: Fraction = UpTo(Rubric::default().max_partial),
        /// The most counterexamples of each sort.
        examples: Within<0, 1000> = Within(Rubric::default().examples),
        /// How much of a repair is shown: `none`, `where` to look, or the `edits`, which give the answer away.
        hints: Hints = Rubric::default().hints,
    }
}

fields! {
    pub struct Require {
        /// `dfa`; `nfa` has no empty move; `epsilon_nfa` is any machine but no expression; or `regex`.
        kind: Option<RequiredKind>,
        /// Every state has a move on every symbol of the reference.
        complete: bool = false,
        /// A DFA with no more states than the reference's minimal one.
        minimal: bool = false,
        /// The most states.
        max_states: Option<Within<1>>,
    }
}

fields! {
    pub struct Costs {
        /// For the wrong kind.
        kind: Fraction = UpTo(Penalties::default().kind),
        /// For too many states.
        max_states: Fraction = UpTo(Penalties::default().max_states),
        /// For a missing move.
        complete: Fraction = UpTo(Penalties::default().complete),
        /// For not being minimal.
        minimal: Fraction = UpTo(Penalties::default().minimal),
    }
}

impl Question<'_> {
    pub fn rubric(&self) -> Rubric {
        let require = self.require.as_ref().map(|require| Requirements {
            kind: require.kind,
            complete: require.complete,
            minimal: require.minimal,
            max_states: require.max_states.map(|most| most.0),
        });
        let penalties = self.penalties.as_ref().map(|costs| Penalties {
            kind: costs.kind.0,
            max_states: costs.max_states.0,
            complete: costs.complete.0,
            minimal: costs.minimal.0,
        });
        Rubric {
            require: require.unwrap_or_default(),
            penalties: penalties.unwrap_or_default(),
            scoring: self.scoring,
            max_partial: self.max_partial.0,
            examples: self.examples.0,
            hints: self.hints,
        }
    }

    pub fn reference(&self, context: &mut Context) -> Result<Nfa, Problem> {
        context.reference(self.reference)
    }
}

fields! {
    pub struct Platform<'a> {
        /// The full mark, in `text` and the platforms' formats.
        points: Points = UpTo(1.0),
        /// For the format `lti`: the student's id on the platform.
        user_id: Option<&'a str>,
        /// For the format `lti`: the time of the score, such as `2026-03-02T09:15:00.250+00:00`.
        timestamp: Option<Raw<'a, &'a str>>,
    }
}

/// Where a grade is going, checked before any work is done.
pub struct Destination<'a> {
    points: f64,
    user_id: &'a str,
    timestamp: &'a str,
}

impl<'a> Destination<'a> {
    pub fn of(fields: &Fields<'a>, format: Format) -> Result<Self, Problem> {
        let platform = Platform::from_fields(fields)?;
        let mut destination = Self { points: platform.points.0, user_id: "", timestamp: "" };
        if format == Format::Lti {
            let missing =
                |name| Problem::new(Code::MissingField, format!("The format lti needs the field \"{name}\". Give it."));
            let timestamp = platform.timestamp.ok_or_else(|| missing("timestamp"))?.0;
            (destination.user_id, destination.timestamp) =
                (platform.user_id.ok_or_else(|| missing("user_id"))?, <&str>::read_one("timestamp", timestamp)?);
            if !is_timestamp(destination.timestamp) {
                return Err(timestamp.refuse(
                    "timestamp",
                    "like 2026-03-02T09:15:00.250+00:00",
                    " In a query, write + as %2B.",
                ));
            }
        }
        Ok(destination)
    }

    /// Replies in any format of a grade but `json`.
    pub fn reply(&self, report: &Report, context: &mut Context) -> Result<Reply, Problem> {
        let result = match context.format {
            Format::Gradescope => platform::gradescope(report, self.points),
            Format::PrairieLearn => platform::prairielearn(report, self.points),
            Format::CodeRunner => platform::coderunner(report),
            Format::Lti => platform::lti(report, self.points, self.user_id, self.timestamp),
            _ => return context.text(|output| write_report(report, self.points, output)),
        };
        context.text(|output| writeln!(output, "{result}"))
    }
}

/// ISO 8601 with a date, a time and a zone.
fn is_timestamp(text: &str) -> bool {
    let shape: String = text.chars().take(64).map(|c| if c.is_ascii_digit() { '0' } else { c }).collect();
    let zone = shape
        .strip_prefix("0000-00-00T00:00:00")
        .map(|rest| rest.strip_prefix(".0").map_or(rest, |digits| digits.trim_start_matches('0')));
    zone.is_some_and(|zone| {
        zone == "Z" || zone.strip_prefix(['+', '-']).is_some_and(|offset| ["00:00", "0000", "00"].contains(&offset))
    })
}
