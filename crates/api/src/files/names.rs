//! What a file's name says about it.

use powerset_formats::text::brief;

/// A name with no ending may be a machine's too.
pub const MACHINE_ENDINGS: &[&str] = &[
    "jff", "jflap", "xml", "json", "yaml", "yml", "py", "dot", "gv", "mata", "csv", "tsv", "txt", "md", "tex", "tikz",
    "mmd", "mermaid", "re", "regex", "fa", "dfa", "nfa",
];

/// What platforms and people put beside the answers, by the name before its ending.
const PAPERWORK: [&str; 9] =
    ["readme", "index", "manifest", "imsmanifest", "metadata", "submission_metadata", "grades", "license", "comments"];

/// The last step of a path.
pub fn last(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or_default()
}

/// A name less its ending, and the ending. In `task 1.2` and `J. Doe`, the dot begins none.
pub fn split(name: &str) -> (&str, &str) {
    let is_ending = |text: &str| {
        text.bytes().all(|byte| byte.is_ascii_alphanumeric()) && text.bytes().any(|byte| byte.is_ascii_alphabetic())
    };
    name.rsplit_once('.').filter(|(_, ending)| is_ending(ending)).unwrap_or((name, ""))
}

pub fn is_archive(path: &str) -> bool {
    split(last(path)).1.eq_ignore_ascii_case("zip")
}

pub fn is_paperwork(path: &str) -> bool {
    is_among(split(last(path)).0, &PAPERWORK)
}

pub fn is_machine(path: &str) -> bool {
    (split(last(path)).1.is_empty() || has_machine_ending(path)) && !is_paperwork(path)
}

pub fn has_machine_ending(path: &str) -> bool {
    is_among(split(last(path)).1, MACHINE_ENDINGS)
}

/// Why a file that is no machine's is passed over, as words to follow its name.
pub fn why_not_read(path: &str) -> String {
    match split(last(path)).1 {
        _ if is_archive(path) => "is a zip that is not opened where it lies".into(),
        _ if is_paperwork(path) => "is named like a note or an index, not like an answer".into(),
        ending => format!("ends in .{}, which is no format that is read", brief(ending)),
    }
}

/// What operating systems and editors leave behind. It is passed over without a word.
pub fn is_litter(name: &str) -> bool {
    let is_hidden = name.starts_with('.') && name != "." && name != "..";
    is_hidden
        || name.starts_with("~$")
        || name.ends_with('~')
        || is_among(name, &["__macosx", "__pycache__", "thumbs.db", "desktop.ini"])
}

fn is_among(name: &str, known: &[&str]) -> bool {
    known.iter().any(|known| known.eq_ignore_ascii_case(name))
}
