//! The names that people give to the parts of a machine, of a move and of a state.

/// No name of a part is longer.
const LONGEST_NAME: usize = 48;

/// Endings that say that a name is about states.
const STATE_ENDINGS: [&str; 5] = ["states", "state", "st", "nodes", "node"];

/// Endings that say nothing.
const IDLE_ENDINGS: [&str; 14] = [
    "functions",
    "function",
    "func",
    "fn",
    "set",
    "list",
    "table",
    "map",
    "relation",
    "dict",
    "ids",
    "id",
    "names",
    "name",
];

/// Beginnings that say nothing, or that a name is about states.
const OPENINGS: &[&str] = &[
    "the", "setof", "listof", "dfa", "nfa", "estados", "estado", "estats", "estat", "etats", "etat", "stari", "stare",
    "stati", "stato", "state",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    States,
    Alphabet,
    Start,
    Accepting,
    Moves,
    EmptyMoves,
    /// The spelling of the empty move.
    EmptySymbol,
    /// What only a machine with a stack, a tape or output has.
    Storage,
    /// `DFA`, `PDA` and so on.
    Kind,
}

/// The parts that a name may stand for, the likeliest first.
#[derive(Clone, Copy)]
pub(super) struct Sense {
    pub parts: &'static [Part],
    /// A letter, or a word such as `end`, is a part's name only if no surer one is.
    pub is_sure: bool,
}

/// A name without case, accents, blanks and punctuation. Empty if it is too long to be known.
fn normalized(name: &str) -> String {
    if name.len() > LONGEST_NAME {
        return String::new();
    }
    let letters =
        name.chars().filter(|c| !c.is_whitespace() && !"_-.*$\\'\"".contains(*c)).flat_map(char::to_lowercase);
    let unaccented = |c| match c {
        'á' | 'ã' | 'ă' => 'a',
        'é' => 'e',
        'ó' | 'õ' => 'o',
        'ç' => 'c',
        '₀' => '0',
        '∑' => 'σ',
        other => other,
    };
    letters.map(unaccented).collect()
}

/// What a name of a machine's part may stand for.
pub(super) fn sense(name: &str) -> Option<Sense> {
    // `Start state (q0)`, but not `δ (p, a)`.
    let remark = name.trim_end().strip_suffix(')').and_then(|rest| rest.rsplit_once(" ("));
    let name = name.trim_start().strip_prefix("self.").unwrap_or(name);
    let name = normalized(
        remark.filter(|(name, remark)| name.len() > 2 && !remark.contains(',')).map_or(name, |split| split.0),
    );
    let name = name.strip_suffix("(s)").unwrap_or(&name);
    let opened = || OPENINGS.iter().filter_map(|opening| name.strip_prefix(opening));
    std::iter::once(name).chain(opened()).find_map(without_endings).or_else(|| by_its_words(name))
}

fn without_endings(name: &str) -> Option<Sense> {
    let stems = std::iter::once(name).chain(IDLE_ENDINGS.iter().filter_map(|ending| name.strip_suffix(ending)));
    { stems }.find_map(|stem| {
        word(stem).or_else(|| {
            let parts = word(STATE_ENDINGS.iter().find_map(|ending| stem.strip_suffix(ending))?)?.parts;
            let of_states: [&[Part]; 3] = [&[Part::Start], &[Part::Accepting], &[Part::States]];
            Some(Sense { parts: of_states.into_iter().find(|part| parts.contains(&part[0]))?, is_sure: true })
        })
    })
}

fn word(name: &str) -> Option<Sense> {
    use Part::*;
    let (parts, is_sure): (&[Part], _) = match name {
        "states" | "allstates" | "estados" | "estats" | "etats" | "stari" | "stati" | "zustände" | "zustaende" => {
            (&[States], true)
        }
        "state" | "nodes" | "vertices" | "q" | "k" => (&[States], false),
        "alphabet" | "alphabets" | "alpha" | "sigma" | "σ" | "symbols" | "inputsymbols" | "inputsymbol"
        | "inputalphabet" | "letters" | "alfabeto" | "alfabet" | "simbolos" | "vocabulary" => (&[Alphabet], true),
        "symbol" | "input" | "inputs" | "characters" | "chars" | "v" => (&[Alphabet], false),
        "initial" | "initials" | "init" | "start" | "starts" | "starting" | "inicial" | "iniciais" | "iniciales"
        | "initiala" | "initiaux" | "inicio" | "iniziale" | "startzustand" | "anfangszustand" => (&[Start], true),
        "q0" | "s0" | "i" | "begin" | "entry" => (&[Start], false),
        "accepting" | "accept" | "acceptance" | "final" | "finals" | "fin" | "terminating" | "finales" | "finais"
        | "finale" | "finaux" | "aceptacion" | "deaceptacion" | "aceitacao" | "deaceitacao" | "acceptants"
        | "finali" | "endzustände" | "endzustaende" => (&[Accepting], true),
        "accepts" | "accepted" | "end" | "ends" | "ending" | "finish" | "goal" | "qf" | "z" => (&[Accepting], false),
        "transitions" | "transition" | "trans" | "delta" | "δ" | "moves" | "rules" | "arcs" | "transiciones"
        | "transicoes" | "transicions" | "transizioni" | "tranzitii" | "übergänge" | "uebergaenge" => {
            (&[Moves], true)
        }
        "edges" | "edge" | "links" | "move" | "rule" | "routes" | "d" | "table" | "function" => (&[Moves], false),
        "epsilonsymbol" | "emptysymbol" | "epsilonchar" | "lambdasymbol" => (&[EmptySymbol], true),
        "eps" | "epsilon" | "lambda" => (&[EmptyMoves, EmptySymbol], false),
        "type" | "kind" | "automatontype" | "machinetype" => (&[Kind], false),
        "gamma" | "γ" | "blank" | "blanksymbol" | "outputalphabet" | "outputsymbols" | "outputfunction" => {
            (&[Storage], false)
        }
        "s" => (&[Start, States], false),
        "e" => (&[Moves, Alphabet], false),
        "t" => (&[Moves, Accepting, Alphabet], false),
        "f" => (&[Moves, Accepting], false),
        "a" => (&[Alphabet, Accepting], false),
        "terminal" | "terminals" => (&[Accepting, Alphabet], false),
        _ => return None,
    };
    Some(Sense { parts, is_sure })
}

/// For names such as `epsilon_transitions` and `stack_alphabet`.
fn by_its_words(name: &str) -> Option<Sense> {
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let is_about_moves = has(&["trans", "delta", "move", "edge"]) && !has(&["num", "count", "total", "from"]);
    let parts: &[Part] = match () {
        () if has(&["stack", "tape"]) && has(&["alpha", "symbol", "start", "init"]) => &[Part::Storage],
        () if is_about_moves && (has(&["eps", "lambda", "empty", "null", "ε", "λ"]) || name.starts_with("etrans")) => {
            &[Part::EmptyMoves]
        }
        () if is_about_moves && has(&["transition", "delta"]) => &[Part::Moves],
        () => return None,
    };
    Some(Sense { parts, is_sure: false })
}

/// What a machine is, if its stated kind is no finite automaton.
pub(super) fn other_kind(kind: &str) -> Option<&'static str> {
    Some(match &*normalized(kind) {
        "pda" | "dpda" | "npda" | "pushdown" | "pushdownautomaton" => "a pushdown automaton",
        "tm" | "dtm" | "ntm" | "turing" | "turingmachine" => "a Turing machine",
        "mealy" | "moore" | "fst" | "transducer" => "a machine with output",
        "buchi" | "büchi" | "nba" | "dba" => "an automaton on infinite words",
        _ => return None,
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Field {
    From,
    Symbol,
    To,
    /// A push, a pop or a write.
    Storage,
}

/// What a key of a move stands for, and a rank: of two keys for one field, the lower counts.
pub(super) fn field(name: &str) -> Option<(Field, u8)> {
    let name = normalized(name);
    let endings = ["stateid", "states", "state", "nodeid", "node", "id", "name", "symbols", "symbol", "char"];
    let stem = endings.iter().find_map(|ending| name.strip_suffix(ending).filter(|stem| !stem.is_empty()));
    Some(match stem.unwrap_or(&name) {
        "from" | "source" | "src" | "origin" | "origen" | "origem" | "current" | "prev" => (Field::From, 0),
        "state" | "start" | "begin" | "initial" => (Field::From, 1),
        "symbol" | "symbols" | "sym" | "input" | "inputs" | "read" | "char" | "chars" | "character" | "letter"
        | "on" | "with" | "simbolo" => (Field::Symbol, 0),
        "label" | "labels" | "event" | "trigger" | "by" | "via" | "when" | "value" | "token" | "text" => {
            (Field::Symbol, 1)
        }
        "to" | "target" | "targets" | "dest" | "dst" | "destination" | "destinations" | "destino" | "next" | "new"
        | "goto" => (Field::To, 0),
        "end" | "result" | "final" => (Field::To, 1),
        "push" | "pop" | "write" | "output" | "top" | "direction" | "move" => (Field::Storage, 0),
        _ if name.contains("stack") => (Field::Storage, 0),
        _ => return None,
    })
}

/// The part that a state's key, such as `isFinal`, or a word of its kind, such as `start`, puts it in.
pub(super) fn flag(name: &str) -> Option<Part> {
    let name = normalized(name);
    let parts = without_endings(&name).or_else(|| without_endings(name.strip_prefix("is")?))?.parts;
    Some(parts[0]).filter(|part| name.len() > 2 && matches!(part, Part::Start | Part::Accepting))
}

/// Whether a name such as `final` or `acceptState` says that a state accepts.
pub(in crate::read) fn means_accepting(name: &str) -> bool {
    flag(name) == Some(Part::Accepting)
}
