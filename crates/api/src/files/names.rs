//! What a file's name says about it.

/// A name with no ending may be a machine's too.
pub const MACHINE_ENDINGS: &[&str] = &[
    "jff", "jflap", "xml", "json", "yaml", "yml", "py", "dot", "gv", "mata", "csv", "tsv", "txt", "md", "tex", "tikz",
    "mmd", "mermaid", "re", "regex", "fa", "dfa", "nfa",
];

/// Why a file is passed over, as words to follow its name.
pub const NOT_A_MACHINE: &str = "is not named like a machine's file";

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
    let (_, ending) = split(last(path));
    (ending.is_empty() || is_among(ending, MACHINE_ENDINGS)) && !is_paperwork(path)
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
