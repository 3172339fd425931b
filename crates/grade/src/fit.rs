//! Keeping a grade under 1 MiB, whatever a student sends.
//!
//! Each part has its own room, counted in bytes of JSON, and together they stay under 900 KiB. The
//! other formats write less of each part, which leaves space for their escaping.

use powerset_core::{Nfa, Symbol};
use powerset_formats::text::brief;
use powerset_formats::{Fault, Warnings};

/// For the wrong words of each sort.
const WORDS: usize = 192 << 10;

/// For a repaired machine.
const MACHINE: usize = 192 << 10;

/// For all the mistakes in a piece of working, which has neither of those.
pub(crate) const MISTAKES: usize = 512 << 10;

/// For the warnings, beyond the first of each code.
const WARNINGS: usize = 64 << 10;

/// For the feedback.
pub(crate) const FEEDBACK: usize = 16 << 10;

/// For any other message, name or word.
pub(crate) const ITEM: usize = 2 << 10;

/// Symbols that an abridged word keeps.
const BEGINNING: usize = 50;

fn escaped_bytes(c: char) -> usize {
    match c {
        '\0'..='\x1f' => 6,
        '"' | '\\' => 2,
        _ => c.len_utf8(),
    }
}

/// What is left of `room` after these texts as items of a JSON list, if they fit. It looks at no more than fits.
pub(crate) fn room_after<'a>(room: usize, texts: impl IntoIterator<Item = &'a str>) -> Option<usize> {
    texts.into_iter().try_fold(room, |room, text| {
        text.chars().try_fold(room.checked_sub(3)?, |room, c| room.checked_sub(escaped_bytes(c)))
    })
}

/// Cuts a text to fit, and shows that it was cut.
pub(crate) fn cut(text: &mut String, room: usize) {
    if text.len() * 6 <= room {
        return;
    }
    let mut used = 0;
    let excess = text.char_indices().find(|&(_, c)| {
        used += escaped_bytes(c);
        used > room
    });
    if let Some((end, _)) = excess {
        *text = format!("{}…", &text[..end]);
    }
}

/// A name as it is, unless it is longer than any real one.
pub(crate) fn name(name: &str) -> String {
    if room_after(ITEM, [name]).is_some() { name.into() } else { brief(name).into() }
}

fn names<'a>(nfa: &'a Nfa, word: &'a [Symbol]) -> impl Iterator<Item = &'a str> {
    word.iter().map(|&symbol| nfa.symbol_name(symbol))
}

pub(crate) fn is_short(nfa: &Nfa, word: &[Symbol]) -> bool {
    room_after(ITEM, names(nfa, word)).is_some()
}

pub(crate) fn spelt(nfa: &Nfa, word: &[Symbol]) -> Vec<String> {
    names(nfa, word).map(String::from).collect()
}

/// The first `most` wrong words of each sort, as far as they fit. If none does, the beginning of one stands for it.
pub(crate) fn words(
    nfa: &Nfa,
    sorts: &[Vec<Vec<Symbol>>; 2],
    most: usize,
    warnings: &mut Warnings,
) -> [Vec<Vec<String>>; 2] {
    let mut lists = sorts.each_ref().map(|words| {
        let fitting = words.iter().take(most).scan(WORDS, |room, word| {
            *room = room_after(room.checked_sub(3)?, names(nfa, word))?;
            Some(spelt(nfa, word))
        });
        fitting.collect::<Vec<_>>()
    });
    if most > 0
        && lists.iter().all(Vec::is_empty)
        && let Some((sort, word)) = (0..2).find_map(|sort| Some((sort, sorts[sort].first()?)))
    {
        let beginning = names(nfa, word).take(BEGINNING).map(name);
        lists[sort].push(beginning.chain((word.len() > BEGINNING).then(|| "…".into())).collect());
        warnings.add("word_abridged", "The first wrong word is too long to list, so only its beginning is shown.");
    }
    lists
}

/// Whether a repaired machine may be shown.
pub(crate) fn holds_machine(nfa: &Nfa) -> bool {
    const KEYS: &str = "{from:symbol:null,to:},,,,";
    // A state may be listed as initial and as accepting too.
    let states = nfa.state_names().iter().flat_map(|name| [name; 3]);
    let moves = nfa.transitions().flat_map(|t| {
        [KEYS, nfa.state_name(t.from), nfa.label_name(t.label).unwrap_or_default(), nfa.state_name(t.to)]
    });
    room_after(MACHINE, states.chain(nfa.alphabet().iter()).chain(moves)).is_some()
}

/// Cuts each message, and leaves out those that do not fit, but never the first of a code.
pub(crate) fn warnings(warnings: &mut Warnings) {
    let bytes = |message: &str| 6 * message.len() + 64;
    let all = warnings.as_slice();
    if all.iter().map(|warning| bytes(&warning.message)).sum::<usize>() <= ITEM {
        return;
    }
    let mut kept = Warnings::default();
    let mut room = Some(WARNINGS);
    for warning in all {
        let mut message = warning.message.clone();
        cut(&mut message, ITEM);
        room = room.and_then(|room| room_after(room, ["{code:message:},", warning.code, &message]));
        if room.is_some() || !kept.codes().any(|code| code == warning.code) {
            kept.add(warning.code, message);
        }
    }
    if kept.as_slice().len() < all.len() {
        kept.add("warnings_left_out", "There are too many warnings to list them all.");
    }
    *warnings = kept;
}

/// The fault with its detail cut, and its pointer led back to a part that is short to name.
pub(crate) fn fault(mut fault: Fault) -> Fault {
    cut(&mut fault.detail, 2 * ITEM);
    if let Some(pointer) = fault.pointer.as_mut().filter(|pointer| pointer.len() > ITEM) {
        let end = pointer[..pointer.floor_char_boundary(ITEM)].rfind('/').unwrap_or(0);
        *pointer = pointer[..end].into();
    }
    fault
}
