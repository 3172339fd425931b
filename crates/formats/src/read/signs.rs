//! The spellings of the empty move, and when a sign is one of them rather than a symbol.

use powerset_core::Names;

use super::settings::ReadSettings;
use crate::text::single_char;

/// What our own JSON takes for an empty move.
pub(super) const EMPTY_MOVES: [&str; 7] = ["", "ε", "ϵ", "λ", "Λ", "epsilon", "lambda"];

/// What character maps and equation editors give to someone who looks for ε or λ.
const LOOK_ALIKES: &str = "ɛƐєЄԑԐℇℰ∈∊𝛆𝜀𝜺𝝴𝞮𝛜𝜖𝝐𝞊𝟄𝛌𝜆𝝀𝝺𝞴𝚲𝛬𝜦ƛ";

/// What people type for want of an ε. Each is also a plausible symbol.
const STAND_INS: [&str; 10] = ["e", "E", "eps", "Eps", "EPS", "!", "&", "@", "~", "$"];

/// Whether a text is one of the ways to write an empty move, where it is not a declared symbol.
pub fn is_empty_move(text: &str) -> bool {
    EMPTY_MOVES.contains(&text)
}

/// Whether a text is ε or λ to the eye, however it is spelt.
pub(crate) fn looks_like_empty_move(text: &str) -> bool {
    match single_char(text) {
        Some(c) => !c.is_ascii() && ("εϵλΛ".contains(c) || LOOK_ALIKES.contains(c)),
        None => {
            let word = text.strip_prefix('\\').unwrap_or(text);
            ["epsilon", "varepsilon", "lambda"].iter().any(|name| word.eq_ignore_ascii_case(name))
        }
    }
}

/// Whether a text is an empty move where an alphabet is known that lacks it.
pub(super) fn is_stand_in(text: &str) -> bool {
    STAND_INS.contains(&text)
}

/// What tells symbols from signs.
#[derive(Clone, Copy)]
pub(super) struct Signs<'a> {
    /// The alphabet that the file declares, or else the question's.
    pub known: Option<&'a Names>,
    pub empty_symbol: Option<&'a str>,
}

impl<'a> Signs<'a> {
    pub fn new(declared: Option<&'a Names>, settings: &ReadSettings<'a>) -> Self {
        let empty_symbol = settings.empty_symbol.filter(|symbol| !symbol.is_empty());
        Self { known: declared.or(settings.options.assumed_alphabet), empty_symbol }
    }

    /// Whether the known alphabet has a text as a symbol, or has each of its characters.
    pub fn spells(self, text: &str) -> bool {
        self.known.is_some_and(|known| {
            known.find(text).is_some() || text.split_inclusive(|_| true).all(|c| known.find(c).is_some())
        })
    }

    /// Whether an alphabet is known, and cannot spell a text.
    pub fn rules_out(self, text: &str) -> bool {
        self.known.is_some() && !self.spells(text)
    }

    /// Whether a text that its format would take for a symbol is an empty move after all.
    pub fn is_disguised_empty_move(self, text: &str) -> bool {
        (looks_like_empty_move(text) && !self.spells(text)) || (is_stand_in(text) && self.rules_out(text))
    }
}
