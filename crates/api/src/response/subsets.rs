//! Subsets and rounds of refinement, which several operations show.

use powerset_core::{Lists, Names, StateId, SubsetDfa};
use powerset_formats::text::visible;
use powerset_formats::{Fault, Output};
use serde::Serialize;
use utoipa::ToSchema;

use super::{Each, NameList};

/// A state of the DFA, and the NFA's states that it stands for.
#[derive(Serialize, ToSchema)]
pub struct Subset<'a> {
    /// Its name in the DFA.
    name: &'a str,
    /// The NFA's states, in state order.
    #[schema(value_type = Vec<String>)]
    members: NameList<'a>,
    /// Whether it accepts.
    accepting: bool,
    /// Whether the start reaches it.
    reachable: bool,
}

pub fn subsets<'a>(built: &'a SubsetDfa, names: &'a Names) -> Each<'a, Subset<'a>> {
    Each::of(built.dfa().states().map(|state| Subset {
        name: names.get(state.index()),
        members: NameList::of(built.source(), built.members(state)),
        accepting: built.dfa().is_accepting(state),
        reachable: built.is_reachable(state),
    }))
}

/// For each round, its blocks of names.
pub type Rounds<'a> = Each<'a, Each<'a, NameList<'a>>>;

pub fn rounds<'a>(rounds: &'a [Lists<StateId>], names: &'a Names) -> Rounds<'a> {
    Each::of(rounds.iter().map(|round| Each::of(round.iter().map(|block| NameList::among(names, block)))))
}

/// A round's blocks as `[A B] [C]`.
pub fn write_round(
    round: &Lists<StateId>,
    names: &Names,
    mut write: impl FnMut(&str) -> Result<(), Fault>,
) -> Result<(), Fault> {
    for (number, block) in round.iter().enumerate() {
        write(if number == 0 { "[" } else { "  [" })?;
        for (position, state) in block.iter().enumerate() {
            write(if position == 0 { "" } else { " " })?;
            write(&visible(names.get(state.index())))?;
        }
        write("]")?;
    }
    Ok(())
}

pub fn write_rounds(rounds: &[Lists<StateId>], names: &Names, output: &mut Output) -> Result<(), Fault> {
    for (number, round) in rounds.iter().enumerate() {
        write!(output, "Round {number}: ")?;
        write_round(round, names, |text| output.push(text))?;
        output.push("\n")?;
    }
    Ok(())
}
