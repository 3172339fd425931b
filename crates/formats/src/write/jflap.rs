//! Classic JFLAP, which versions 6 to 8 open.

use powerset_core::Nfa;

use super::arrangement::plain_positions;
use super::{require_symbols, warn_of_unused_symbols, with_one_start, with_safe_names};
use crate::read::label::is_sign;
use crate::text::{markup, quoted, single_char, visible};
use crate::{Fault, Output, Positions, Warnings, is_empty_move};

/// This many characters fit in a state's circle.
const LONGEST_NAME: usize = 5;

/// Writes a `.jff` file with coordinates.
pub fn jflap(nfa: &Nfa, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    jflap_at(nfa, &Positions::default(), output, warnings)
}

/// Writes a `.jff` file with the states at these positions, as far as they are known.
pub fn jflap_at(nfa: &Nfa, positions: &Positions, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    require_symbols(nfa.alphabet(), |name| single_char(name).is_some(), "JFLAP reads a label character by character")?;
    require_symbols(
        nfa.alphabet(),
        |name| visible(name) == name || matches!(name, "\t" | "\n" | "\r"),
        "XML cannot hold it",
    )?;
    if let Some(name) = nfa.alphabet().iter().find(|name| is_empty_move(name)) {
        let message = format_args!(
            "The symbol {} looks like an empty move. If JFLAP saves this file again, read that with labels=literal.",
            quoted(name)
        );
        warnings.add("symbol_looks_like_empty_move", message);
    }
    warn_of_unused_symbols(nfa, "JFLAP", warnings);
    let nfa = with_one_start(nfa, "JFLAP", warnings);
    let nfa = &*with_safe_names(&nfa, nfa.state_names().iter().all(|name| visible(name) == name), "JFLAP", warnings);
    output.push(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>\n",
    )?;
    let places = match positions.completed(nfa.state_count()) {
        Some(places) => places,
        None => plain_positions(nfa, output.budget)?,
    };
    let has_labels = nfa.state_names().iter().any(overflows);
    for (state, [x, y]) in nfa.states().zip(places) {
        output.budget.work(200)?;
        let initial = if nfa.is_initial(state) { "<initial/>" } else { "" };
        let accepting = if nfa.is_accepting(state) { "<final/>" } else { "" };
        let id = state.0;
        let name = markup(nfa.state_name(state));
        // JFLAP shows a label in a box below the circle. The attribute tells our reader that it is the name.
        let (name, label) = if has_labels && name.starts_with('{') {
            (format!("q{id}").into(), format!("<label role=\"name\">{name}</label>"))
        } else {
            (name, String::new())
        };
        writeln!(
            output,
            "\t\t<state id=\"{id}\" name=\"{name}\"><x>{x:?}</x><y>{y:?}</y>{label}{initial}{accepting}</state>"
        )?;
    }
    for t in nfa.transitions() {
        output.budget.work(60)?;
        let read = match nfa.label_name(t.label) {
            None => "<read/>".into(),
            // JFLAP takes any [ for the start of a range, and its simulator crashes where none follows.
            Some("[") => "<read>[[-[]</read>".into(),
            Some(name @ ("\t" | "\n" | "\r")) => format!("<read>&#{};</read>", name.as_bytes()[0]),
            // JFLAP passes over the attribute, and our reader takes such a label as it stands.
            Some(name) if is_sign(name) => format!("<read literal=\"true\">{name}</read>"),
            Some(name) => format!("<read>{}</read>", markup(name)),
        };
        writeln!(output, "\t\t<transition><from>{}</from><to>{}</to>{read}</transition>", t.from.0, t.to.0)?;
    }
    output.push("\t</automaton>\n</structure>\n")
}

/// Whether a name is a subset's, and too long for JFLAP's circles, which have one size.
fn overflows(name: &str) -> bool {
    name.starts_with('{') && name.ends_with('}') && name.chars().nth(LONGEST_NAME).is_some()
}
