//! Regular expressions, as textbooks, homework and programmers write them.
//!
//! The text becomes tokens ([`lexer`], with the signs of [`notation`]), `+` and `.` are decided ([`decide`]),
//! the tokens become a [`tree`], and that a machine ([`wiring`]).

mod class;
mod decide;
mod evidence;
mod lexer;
mod notation;
mod tree;
mod wiring;

use powerset_core::{Budget, Names, Nfa};

use self::decide::{Plus, check_counts, decide_dots, decide_pluses};
pub(super) use self::evidence::is_word;
use self::lexer::{Dialect, lex};
pub(crate) use self::notation::needs_escape;
use self::tree::{Expression, Token};
use super::context::Context;
use super::reader::{Evidence, Form, Found, JsonReader, Reader, TextReader};
use super::signs::Signs;
use super::tuple::{Tuple, unknown_symbol};
use crate::json::Node;
use crate::text::{listed, nfc, quoted};
use crate::{Fault, FaultKind, Warnings};

pub(super) const READER: Reader = Reader {
    text: Some(TextReader {
        evidence: evidence::evidence,
        read: |text, context| read(text, Stated::default(), context),
    }),
    json: Some(JsonReader {
        evidence: |root| {
            Evidence::Strong
                .when(root.has("regex") && !root.has("transitions"))
                .max(Evidence::Likely.when(root.has("regex")))
        },
        read: read_json,
        moves_key: None,
    }),
};

/// What a file says beside its expression.
#[derive(Clone, Copy, Default)]
struct Stated<'a> {
    alphabet: Option<&'a Names>,
    plus: Option<Plus>,
    is_jflap: bool,
    /// Advice on how to state what `+` means.
    plus_option: &'static str,
}

fn read_json(root: Node, context: &mut Context) -> Result<Found, Fault> {
    let plus = match root.optional("plus")? {
        None => None,
        Some(node) if node.text() == "union" => Some(Plus::Union),
        Some(node) if node.text() == "repeat" => Some(Plus::Repeat),
        Some(node) => return Err(node.unexpected("\"union\" or \"repeat\"")),
    };
    let mut tuple = Tuple::new(context, &[]);
    tuple.declare_alphabet(root.optional("alphabet")?)?;
    let alphabet = tuple.alphabet_declared.then_some(tuple.builder.alphabet);
    let regex = root.required("regex")?;
    let plus_option = context.advice(" Or set \"plus\".");
    let stated = Stated { alphabet: alphabet.as_ref(), plus, is_jflap: false, plus_option };
    read(regex.name()?, stated, context).map_err(|mut fault| {
        fault.pointer = (!fault.is_limit()).then(|| regex.pointer());
        fault
    })
}

/// Reads the text of one of JFLAP's expression files.
pub(super) fn read_jflap(text: &str, context: &mut Context) -> Result<Found, Fault> {
    read(text, Stated { plus: Some(Plus::Union), is_jflap: true, ..Stated::default() }, context)
}

/// The machine of an edge's label. Here no sign is a symbol unless the alphabet has it, and Σ needs an alphabet.
pub(super) fn read_label(text: &str, signs: Signs, budget: &mut Budget) -> Result<Nfa, Fault> {
    let dialect = Dialect { signs, is_jflap: false, is_strict: true };
    let mut warnings = Warnings::default();
    let nfa = compile(text, Stated::default(), dialect, &mut warnings, budget)?;
    if signs.known.is_none() && warnings.codes().any(|code| code == "alphabet_assumed") {
        return Err(Fault::new(FaultKind::AmbiguousRegex, "It needs an alphabet."));
    }
    Ok(nfa)
}

fn read(text: &str, stated: Stated, context: &mut Context) -> Result<Found, Fault> {
    let text = &*nfc(text);
    let signs = Signs::new(stated.alphabet, &context.settings);
    let dialect = Dialect { signs, is_jflap: stated.is_jflap, is_strict: context.settings.is_answer };
    let nfa =
        compile(text, stated, dialect, context.warnings, context.budget).map_err(|fault| fault.located_in(text))?;
    Ok(Found::new(nfa, Form::Expression))
}

fn compile(
    text: &str,
    stated: Stated,
    dialect: Dialect,
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<Nfa, Fault> {
    let mut lexed = lex(text, dialect, warnings, budget)?;
    check_counts(&lexed, dialect.signs)?;
    decide_dots(&mut lexed.tokens);
    decide_pluses(&mut lexed.tokens, stated.plus, stated.plus_option, warnings)?;
    let needs_alphabet = lexed.tokens.iter().any(|(token, _)| matches!(token, Token::Operand(Expression::AnyBut(_))));
    let expression = tree::parse(lexed.tokens, text.len())?;
    let alphabet = match stated.alphabet {
        Some(declared) => {
            let is_unknown = |&&(c, _): &&(char, usize)| declared.find(c.encode_utf8(&mut [0; 4])).is_none();
            if let Some((c, offset)) = lexed.symbols.iter().find(is_unknown) {
                return Err(unknown_symbol(&c.to_string(), declared).at_offset(*offset));
            }
            declared.clone()
        }
        None if needs_alphabet => {
            budget.work(dialect.signs.known.map_or(0, Names::len) * 100)?;
            assumed_alphabet(used_symbols(&lexed.symbols, dialect.signs.known), warnings)?
        }
        None => used_symbols(&lexed.symbols, None),
    };
    wiring::machine(&expression, text.len(), alphabet, budget)
}

/// The symbols of an expression and any `others`, sorted.
fn used_symbols(symbols: &[(char, usize)], others: Option<&Names>) -> Names {
    let mut used = others.cloned().unwrap_or_default();
    for (c, _) in symbols {
        used.intern(c.encode_utf8(&mut [0; 4]));
    }
    let mut names: Vec<_> = used.iter().collect();
    names.sort_unstable();
    names.into_iter().collect()
}

fn assumed_alphabet(alphabet: Names, warnings: &mut Warnings) -> Result<Names, Fault> {
    if alphabet.is_empty() {
        let detail = "Σ stands for any symbol, and none is known. Give the \"alphabet\".";
        return Err(Fault::new(FaultKind::AmbiguousRegex, detail));
    }
    let symbols = listed(alphabet.iter().map(quoted), "and");
    warnings
        .add("alphabet_assumed", format_args!("The expression gives no alphabet, so it was taken to be {symbols}."));
    Ok(alphabet)
}
