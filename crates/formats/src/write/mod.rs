//! Writers. A machine that a format cannot hold is changed into an equivalent one with a warning, or
//! refused; it is never written wrongly.

mod arrangement;
mod automata_lib;
mod csv;
mod dot;
mod jflap;
mod mata;
mod regex;
mod table;

use std::borrow::Cow;

use powerset_core::{Label, Names, Nfa, NfaBuilder};

pub use self::automata_lib::automata_lib;
pub use self::csv::csv;
pub use self::dot::dot;
pub use self::jflap::{jflap, jflap_at};
pub use self::mata::{mata, mata_of_dfa};
pub use self::regex::regex;
pub use self::table::table;
#[doc(hidden)]
pub use self::{
    arrangement::{breadth_first, plain_positions},
    csv::csv_records,
    dot::{dot_label, merged_edges},
    table::{TransitionTable, markdown_table},
};
use crate::text::{listed, quoted};
use crate::{Fault, FaultKind, Output, Warnings};

/// The shape of every writer of one machine.
pub type Writer = fn(&Nfa, &mut Output, &mut Warnings) -> Result<(), Fault>;

/// The machine, with a new start in front if it has several.
fn with_one_start<'a>(nfa: &'a Nfa, tool: &str, warnings: &mut Warnings) -> Cow<'a, Nfa> {
    if nfa.initial().len() == 1 {
        return Cow::Borrowed(nfa);
    }
    let mut builder = NfaBuilder::from(nfa);
    let start = builder.fresh_state("start");
    for old in std::mem::replace(&mut builder.initial, vec![start]) {
        builder.link(start, Label::EMPTY, old);
    }
    let name = quoted(builder.states.get(start.index()));
    warnings.add(
        "start_state_added",
        format_args!("{tool} allows one initial state, so the new state {name} leads to each by an empty move."),
    );
    Cow::Owned(builder.build().expect("the start was just set"))
}

/// The machine, with its states called `q0`, `q1`, ... unless the format can hold their names.
fn with_safe_names<'a>(nfa: &'a Nfa, are_safe: bool, format: &str, warnings: &mut Warnings) -> Cow<'a, Nfa> {
    if are_safe {
        return Cow::Borrowed(nfa);
    }
    warn_of_renaming(format, warnings);
    Cow::Owned(nfa.clone().renamed((0..nfa.state_count()).map(|number| format!("q{number}")).collect::<Names>()))
}

fn warn_of_renaming(format: &str, warnings: &mut Warnings) {
    warnings.add(
        "state_renamed",
        format_args!("{format} cannot hold these state names, so the states are called q0, q1, ... in their order."),
    );
}

/// Refuses a machine with a symbol that the format cannot hold.
fn require_symbols(alphabet: &Names, fits: impl Fn(&str) -> bool, reason: &str) -> Result<(), Fault> {
    match alphabet.iter().find(|&name| !fits(name)) {
        Some(name) => {
            let detail = format!(
                "The symbol {} cannot be written: {reason}. Rename it, or choose the format json.",
                quoted(name)
            );
            Err(Fault::new(FaultKind::NotRepresentable, detail))
        }
        None => Ok(()),
    }
}

/// For a format that knows a symbol only by its transitions.
fn warn_of_unused_symbols(nfa: &Nfa, format: &str, warnings: &mut Warnings) {
    let mut is_used = vec![false; nfa.alphabet().len()];
    nfa.transitions().filter_map(|t| t.label.symbol()).for_each(|symbol| is_used[symbol.index()] = true);
    if is_used.contains(&false) {
        let unused = listed(
            nfa.symbols().filter(|symbol| !is_used[symbol.index()]).map(|symbol| quoted(nfa.symbol_name(symbol))),
            "and",
        );
        warnings.add(
            "unused_symbols_dropped",
            format_args!("{format} has no list of symbols, so it loses {unused}, which no transition reads."),
        );
    }
}
