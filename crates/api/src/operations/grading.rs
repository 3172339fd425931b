//! What the grading operations share: the rubric, the secret reference, and the platforms.

use powerset_core::Nfa;
use powerset_formats::{SourceFormat, Warnings};
use powerset_grade::platform::{self, Report};
use powerset_grade::{Credits, Grader, Hints, Penalties, RequiredKind, Requirements, Rubric, Scoring};

use super::{Context, Reply};
use crate::problem::{Code, Problem};
use crate::request::{
    Field, Fields, Format, Fraction, MachineInput, Points, Raw, Scheme, Timestamp, UpTo, Within, fields,
};
use crate::response::grades::write_report;

fields! {
    pub struct Question<'a> {
        /// The teacher's machine or expression. No grade shows it or its state names.
        reference: MachineInput<'a>,
        /// How the reference is read. By default it is told from its content.
        reference_format: Option<SourceFormat>,
        /// What the answer must be, beside right. In a query or a flag: `kind=dfa,complete`.
        require: Option<Require>,
        /// What each broken requirement costs: the score is multiplied by 1 less its penalty.
        penalties: Option<Costs>,
        /// What a wrong language earns: credit by the kind of mistake (`rubric`), credit for similarity or
        /// nearness alone (`partial`), nothing (`binary`), or TheorieLearn's `density`.
        scoring: Scheme = Scheme::Unnamed,
        /// Changes what `rubric` or `partial` pays. In a query or a flag: `similarity=0.5,empty_word=0.9`.
        credits: Option<Worth>,
        /// The most that a wrong language can score, before penalties.
        max_partial: Fraction = UpTo(Rubric::default().max_partial),
        /// The most counterexamples of each sort.
        examples: Within<0, 1000> = Within(Rubric::default().examples),
        /// How much help is given: `none` (no repair and no diagnosis), `where` to look, or the `edits`, which give the answer away.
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

fields! {
    pub struct Worth {
        /// Times the similarity: 0.7 under `rubric`, 1 under `partial`.
        similarity: Option<Fraction>,
        /// Times the repair credit: 1 under both.
        repair: Option<Fraction>,
        /// For the right moves with the wrong accepting states: 0.6 under `rubric`.
        accepting_marks: Option<Fraction>,
        /// For being wrong on the empty word alone: 0.85 under `rubric`.
        empty_word: Option<Fraction>,
        /// For being wrong on finitely many words: 0.6 under `rubric`.
        few_words: Option<Fraction>,
    }
}

impl Question<'_> {
    /// The question as an assignment takes it.
    pub fn rubric_by_default(self) -> Self {
        Self { scoring: if self.scoring == Scheme::Unnamed { Scheme::Rubric } else { self.scoring }, ..self }
    }

    pub fn grader<'r, 'c: 'r>(&self, reference: &'r Nfa, context: &mut Context<'c>) -> Grader<'r> {
        if self.credits.is_some() && matches!(self.scoring, Scheme::Binary | Scheme::Density) {
            context.warnings.add("credits_unused", "credits count only where scoring is rubric or partial.");
        }
        Grader::new(reference, self.rubric(), context.options, &context.budget).with_credits(self.credits())
    }

    pub fn credits(&self) -> Credits {
        let mut credits = if self.scoring == Scheme::Rubric { Credits::RUBRIC } else { Credits::PARTIAL };
        let Some(worth) = &self.credits else { return credits };
        for (credit, given) in [
            (&mut credits.similarity, worth.similarity),
            (&mut credits.repair, worth.repair),
            (&mut credits.accepting_marks, worth.accepting_marks),
            (&mut credits.empty_word, worth.empty_word),
            (&mut credits.few_words, worth.few_words),
        ] {
            *credit = given.map_or(*credit, |given| given.0);
        }
        credits
    }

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
            scoring: match self.scoring {
                Scheme::Binary => Scoring::Binary,
                Scheme::Density => Scoring::Density,
                Scheme::Partial | Scheme::Rubric | Scheme::Unnamed => Scoring::Partial,
            },
            max_partial: self.max_partial.0,
            examples: self.examples.0,
            hints: self.hints,
        }
    }

    pub fn reference(&self, context: &mut Context) -> Result<Nfa, Problem> {
        context.reference_in(self.reference, self.reference_format)
    }
}

fields! {
    pub struct Platform<'a> {
        /// The full mark, in `text` and the platforms' formats.
        points: Points = UpTo(1.0),
        /// For the format `lti`: the student's id on the platform.
        user_id: Option<Raw<'a, &'a str>>,
        /// For the format `lti`: the time of the score, such as `2026-03-02T09:15:00.250+00:00`.
        timestamp: Option<Raw<'a, Timestamp<'a>>>,
    }
}

/// Where a grade is going, checked before any work is done.
pub struct Destination<'a> {
    points: f64,
    user_id: &'a str,
    timestamp: &'a str,
}

impl<'a> Destination<'a> {
    pub fn of(fields: &Fields<'a>, context: &mut Context) -> Result<Self, Problem> {
        let platform = Platform::from_fields(fields)?;
        let points = full_mark(platform.points, &mut context.warnings);
        if context.format != Format::Lti {
            return Ok(Self { points, user_id: "", timestamp: "" });
        }
        let missing =
            |name| Problem::new(Code::MissingField, format!("The format lti needs the field \"{name}\". Give it."));
        let time = platform.timestamp.ok_or_else(|| missing("timestamp"))?.0;
        let user = platform.user_id.ok_or_else(|| missing("user_id"))?.0;
        let user_id = <&str>::read_one("user_id", user)?;
        if user_id.trim().is_empty() {
            return Err(user.refuse("user_id", "the student's id on the platform", ""));
        }
        Ok(Self { points, user_id, timestamp: Timestamp::read_one("timestamp", time)?.text })
    }

    /// The same destination with another full mark.
    pub fn out_of(&self, points: f64) -> Self {
        Self { points, ..*self }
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

/// The points for a right answer. None at all is allowed, as for practice, but is more often a slip.
pub fn full_mark(points: Points, warnings: &mut Warnings) -> f64 {
    if points.0 == 0.0 {
        warnings.add("zero_points", "points is 0, so every answer gets 0 of 0. Open edX refuses such a score.");
    }
    points.0
}
