//! One question of an assignment: its fields, and what is read and checked before any answer is.

use std::borrow::Cow;

use powerset_core::{Budget, Closure, Nfa, Runner};
use powerset_formats::json::{Kind, Node};
use powerset_formats::text::quoted;
use powerset_formats::{Fault, FaultKind, ReadSettings, Warnings, Word, WordReader, spell};
use powerset_grade::{Credits, ExerciseError, Grader, Rubric, Wishes, exercises};

use super::declared::{Heading, MachineFields, SubsetsFields, TraceFields, Type, TypedWord};
use crate::files::names;
use crate::operations::reading::{read_aside, reference_settings};
use crate::operations::{Common, Context, exercises::no_exercise, grading};
use crate::problem::{Code, Problem};
use crate::request::{Field, Fields, MachineInput, Value, WordInput};

/// Who may see what is said about the assignment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    Teacher,
    /// No message may tell what is in a reference.
    Student,
}

/// What a question is read with.
pub struct Surroundings<'a> {
    pub attached: &'a [(&'a str, Value<'a>)],
    /// The request's own options, which a question may override.
    pub defaults: &'a Fields<'a>,
    pub audience: Audience,
}

pub struct Question<'a> {
    pub id: &'a str,
    pub points: f64,
    pub prompt: Option<&'a str>,
    pub files: Vec<&'a str>,
    pub task: Task<'a>,
}

pub enum Task<'a> {
    Machine { reference: Nfa, rubric: Rubric, credits: Credits, reading: ReadSettings<'a> },
    Subsets { given: Given<'a>, closure: Option<Closure> },
    Trace { machine: Nfa, word: Word },
}

/// The NFA that a student is to convert.
pub enum Given<'a> {
    Fixed(Nfa),
    Personal { seed: Option<&'a str>, wishes: Wishes },
}

/// The name in a machine that is written `{"file": NAME}`.
pub fn file_named_by<'a>(field: &str, value: Node<'a>) -> Option<&'a str> {
    let mut entries = value.entries();
    let (key, name) =
        entries.next().filter(|_| entries.next().is_none() && matches!(field, "reference" | "machine"))?;
    (key.text() == "file" && name.kind() == Kind::String).then(|| name.text())
}

impl<'a> Question<'a> {
    pub(super) fn read(
        node: Node<'a>,
        surroundings: &Surroundings<'a>,
        context: &mut Context,
    ) -> Result<Self, Problem> {
        let fields = gather(node, surroundings)?;
        let heading = Heading::from_fields(&fields)?;
        let mut reader = Reader { id: heading.id.0, node, audience: surroundings.audience, context };
        let task = match heading.r#type {
            Type::Machine => reader.machine_task(&fields)?,
            Type::Subsets => reader.subsets_task(&fields)?,
            Type::Trace => reader.trace_task(&fields)?,
        };
        let files = heading.files.iter().map(|name| name.0).collect();
        Ok(Self { id: heading.id.0, points: heading.points.0, prompt: heading.prompt, files, task })
    }

    pub fn grader(&self, budget: &Budget) -> Option<Grader<'_>> {
        let Task::Machine { reference, rubric, credits, reading } = &self.task else { return None };
        Some(Grader::new(reference, *rubric, *reading, budget).with_credits(*credits))
    }
}

impl Given<'_> {
    pub fn machine(&self, id: &str, student: &str, budget: &mut Budget) -> Result<Cow<'_, Nfa>, ExerciseError> {
        match self {
            Self::Fixed(nfa) => Ok(Cow::Borrowed(nfa)),
            Self::Personal { seed, wishes } => {
                let seed = seed.map_or_else(|| format!("{id}/{student}"), |seed| format!("{seed}/{id}/{student}"));
                Ok(Cow::Owned(exercises(&seed, 1, wishes, budget)?.remove(0).nfa))
            }
        }
    }
}

/// The fields that the question's type has, with each named file in its place.
fn gather<'a>(node: Node<'a>, surroundings: &Surroundings<'a>) -> Result<Fields<'a>, Problem> {
    if node.kind() != Kind::Object {
        return Err(Value::Json(node).refuse("A question", "an object with an \"id\"", ""));
    }
    let named = node.entries().find(|(key, value)| key.text() == "type" && value.kind() != Kind::Null);
    let kind = named.map_or(Ok(Type::Machine), |(_, value)| Type::read_one("type", Value::Json(value)))?;
    let mut fields = Fields::new(kind.specs());
    for (key, value) in node.entries() {
        kind.check(key.text()).map_err(|problem| problem.at(Some(value.pointer())))?;
        let Some(name) = file_named_by(key.text(), value) else {
            fields.add(key.text(), Value::Json(value))?;
            continue;
        };
        let &(_, file) = surroundings.attached.iter().find(|file| file.0 == name).ok_or_else(|| {
            let way_out = "Put its text in the assignment, or send it in a form, as a further part \"assignment\".";
            let detail = format!("The file {} did not come with the request. {way_out}", quoted(name));
            Problem::new(Code::InvalidOption, detail).at(Some(value.pointer()))
        })?;
        fields.add(key.text(), file)?;
    }
    fields.fall_back_on(surroundings.defaults.among(Common::SPECS));
    Ok(fields)
}

struct Reader<'a, 'r, 'c> {
    id: &'a str,
    node: Node<'a>,
    audience: Audience,
    context: &'r mut Context<'c>,
}

impl<'a> Reader<'a, '_, '_> {
    fn machine_task(&mut self, fields: &Fields<'a>) -> Result<Task<'a>, Problem> {
        let question = grading::Question::from_fields(fields)?.rubric_by_default();
        let MachineFields { accept, reject } = MachineFields::from_fields(fields)?;
        let reading = Common::from_fields(fields)?.read_options();
        let reference =
            self.machine("reference", question.reference, reference_settings(reading, question.reference_format))?;
        self.check_words(&reference, "accept", &accept)?;
        self.check_words(&reference, "reject", &reject)?;
        Ok(Task::Machine { reference, rubric: question.rubric(), credits: question.credits(), reading })
    }

    fn subsets_task(&mut self, fields: &Fields<'a>) -> Result<Task<'a>, Problem> {
        let SubsetsFields { machine, exercise, closure } = SubsetsFields::from_fields(fields)?;
        let given = match (machine, exercise) {
            (Some(machine), None) => Given::Fixed(self.given(machine, fields)?),
            (None, Some(exercise)) => Given::Personal { seed: exercise.seed, wishes: exercise.wishes },
            (None, None) => {
                let detail =
                    "There is nothing to convert. Give \"machine\", or \"exercise\" for one of each student's own.";
                return Err(Problem::new(Code::MissingField, detail));
            }
            _ => return Err(Problem::new(Code::InvalidOption, "Give either \"machine\" or \"exercise\", not both.")),
        };
        given
            .machine(self.id, "", &mut self.context.budget)
            .map_err(|error| no_exercise(error).at(self.pointer("exercise")))?;
        Ok(Task::Subsets { given, closure: closure.0 })
    }

    fn trace_task(&mut self, fields: &Fields<'a>) -> Result<Task<'a>, Problem> {
        let TraceFields { machine, word } = TraceFields::from_fields(fields)?;
        let machine = self.given(machine, fields)?;
        let word = self.word(&WordReader::new(machine.alphabet()), word, "word")?;
        Ok(Task::Trace { machine, word })
    }

    /// The reading options are meant for answers, so they apply here as they would to a reference.
    fn given(&mut self, machine: MachineInput, fields: &Fields) -> Result<Nfa, Problem> {
        self.machine("machine", machine, reference_settings(Common::from_fields(fields)?.read_options(), None))
    }

    fn machine(&mut self, field: &str, input: MachineInput, settings: ReadSettings) -> Result<Nfa, Problem> {
        let (reading, warnings) =
            read_aside(input, settings, &mut self.context.budget).map_err(|fault| self.unreadable(field, fault))?;
        let whose = format!("In question {}: ", quoted(self.id));
        if field != "reference" {
            self.context.warnings.add_all(&whose, &warnings);
            return Ok(reading.nfa);
        }
        for code in warnings.codes() {
            let message = "A guess was made in reading the reference. The teacher can run inspect on it to see which.";
            self.context.warnings.add(code, format_args!("{whose}{message}"));
        }
        Ok(reading.nfa)
    }

    fn unreadable(&self, field: &str, mut fault: Fault) -> Problem {
        if matches!(fault.kind, FaultKind::OverBudget(_)) {
            return fault.into();
        }
        let value = self.written(field);
        let file = value.and_then(|value| file_named_by(field, value));
        let text = value.filter(|value| value.kind() == Kind::String).map(Node::text);
        if let Some(name) = text.filter(|text| !text.contains('\n') && names::has_machine_ending(text)) {
            fault.detail = format!("To name a file, write {{\"file\": {}}}.", quoted(name));
            fault.position = None;
        }
        let inner = fault.pointer.take().filter(|_| file.is_none() && self.audience == Audience::Teacher);
        if self.audience == Audience::Student {
            fault.detail = "This is the teacher's to fix: run inspect on it to see why.".into();
            fault.position = None;
        }
        let name = file.map_or_else(String::new, |name| format!(" in {}", quoted(name)));
        let detail = format!("The {field}{name} cannot be read. {fault}");
        Problem::from(fault).explained(detail).at(inner.or_else(|| self.pointer(field)))
    }

    fn word(&mut self, reader: &WordReader, TypedWord(word): TypedWord, field: &str) -> Result<Word, Problem> {
        let mut warnings = Warnings::default();
        let budget = &mut self.context.budget;
        let read = match word {
            WordInput::Text(text) => reader.string(text, &mut warnings, budget),
            WordInput::List(list) => reader.list(list.items().map(Node::text), &mut warnings, budget),
        };
        if self.audience == Audience::Teacher {
            self.context.warnings.add_all(&format!("In question {}: ", quoted(self.id)), &warnings);
        }
        read.map_err(|fault| Problem::from(fault).at(self.pointer(field)))
    }

    fn check_words(&mut self, reference: &Nfa, field: &str, words: &[TypedWord]) -> Result<(), Problem> {
        if self.written(field).is_some_and(|words| words.kind() == Kind::String && words.text().contains(',')) {
            let detail = format!("{field} must be a list of words. Put them in square brackets, or they are one word.");
            return Err(Problem::new(Code::InvalidOption, detail).at(self.pointer(field)));
        }
        let reader = WordReader::new(reference.alphabet());
        let mut runner = Runner::new(reference, &mut self.context.budget)?;
        for (position, &typed) in words.iter().enumerate() {
            let word = self.word(&reader, typed, field)?;
            let is_accepted = runner.accepts(&word.symbols, &mut self.context.budget)?;
            if is_accepted != (field == "accept") {
                let does = if is_accepted { "accepts" } else { "rejects" };
                let shown = match self.audience {
                    Audience::Teacher => quoted(&spell(word.names(reference.alphabet()).take(80))),
                    Audience::Student => "a word".into(),
                };
                let detail =
                    format!("The reference {does} {shown}, which \"{field}\" lists. Mend the one that is wrong.");
                let item = self.written(field).and_then(|list| list.one_or_many().nth(position));
                return Err(Problem::new(Code::ReferenceDisagrees, detail).at(item.map(Node::pointer)));
            }
        }
        Ok(())
    }

    fn written(&self, field: &str) -> Option<Node<'a>> {
        self.node.entries().find(|(key, _)| key.text() == field).map(|(_, value)| value)
    }

    fn pointer(&self, field: &str) -> Option<String> {
        Some(format!("{}/{field}", self.node.pointer()))
    }
}
