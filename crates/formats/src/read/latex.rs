//! What a little LaTeX shows: the text of a label or a cell, without its fonts and sizes.

/// Commands that only choose a font for their argument.
pub(super) const FONTS: [&str; 17] = [
    "mathtt",
    "texttt",
    "text",
    "mathrm",
    "textrm",
    "mathbf",
    "textbf",
    "mathit",
    "textit",
    "mathsf",
    "textsf",
    "textsc",
    "textnormal",
    "emph",
    "mbox",
    "boldsymbol",
    "bm",
];

/// Commands that show nothing themselves.
const UNSEEN: &str = "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge tt rm bf it sf ttfamily \
    rmfamily sffamily bfseries itshape displaystyle textstyle scriptstyle left right big Big bigl bigr Bigl Bigr centering \
    ensuremath mathord mathcal strut hfill xspace shortstack substack makecell hline toprule midrule bottomrule literal";

/// Commands whose first argument is not shown.
const WITH_UNSEEN_ARGUMENT: &str = "color textcolor cellcolor rowcolor colorbox phantom hphantom vphantom hspace vspace scalebox raisebox parbox cline end";

/// What opens and closes lines that LaTeX leaves out.
const LEFT_OUT: [(&str, &str); 2] = [("\\begin{comment}", "\\end{comment}"), ("\\iffalse", "\\fi")];

/// The small Greek letters, from α on. LaTeX has no command for omicron.
pub const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

fn sign(command: &str) -> Option<char> {
    Some(match command {
        "epsilon" => 'ϵ',
        // Courses define these in a file of their own.
        "eps" | "veps" | "emptystring" | "emptyword" => 'ε',
        "Lambda" => 'Λ',
        "Sigma" | "sum" => 'Σ',
        "Delta" => 'Δ',
        "phi" => 'ϕ',
        "Phi" => 'Φ',
        "emptyset" | "varnothing" => '∅',
        "to" | "rightarrow" | "Rightarrow" | "longrightarrow" | "textrightarrow" | "mapsto" => '→',
        "gets" | "leftarrow" | "Leftarrow" => '←',
        "leftrightarrow" | "rightleftarrows" | "leftrightarrows" => '↔',
        "star" | "ast" | "bigstar" | "textasteriskcentered" => '*',
        "cup" => '∪',
        "mid" | "vert" | "textbar" => '|',
        "cdot" => '·',
        "prime" => '\'',
        "dots" | "ldots" | "cdots" | "vdots" => '…',
        "lbrace" => '{',
        "rbrace" => '}',
        "textbackslash" | "backslash" => '\\',
        "quad" | "qquad" => ' ',
        "newline" => ',',
        _ => char::from_u32('α' as u32 + GREEK.iter().position(|&name| name == command)? as u32)?,
    })
}

/// Whether a command shows nothing itself, as a size does.
pub(super) fn is_unseen(command: &str) -> bool {
    UNSEEN.split_ascii_whitespace().any(|name| name == command)
}

/// The letters of the command that a text begins with, and what follows them.
pub(super) fn command(text: &str) -> Option<(&str, &str)> {
    let rest = text.strip_prefix('\\')?;
    let length = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    (length > 0).then(|| rest.split_at(length))
}

/// What is inside the brackets that a text begins with, after any blanks, and what follows them.
/// Braces inside hide any other bracket, as they do from TeX.
pub(super) fn group(text: &str, [open, close]: [u8; 2]) -> Option<(&str, &str)> {
    let inner = text.trim_start().strip_prefix(char::from(open))?;
    let mut bytes = inner.bytes().enumerate();
    let mut depth = 0usize;
    while let Some((position, byte)) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            _ if byte == close && depth == 0 => return Some((&inner[..position], &inner[position + 1..])),
            _ if byte == b'{' || (byte == b'(' && open == b'(') => depth += 1,
            _ if byte == b'}' || (byte == b')' && open == b'(') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

/// What follows the argument that a text begins with. One that is never closed takes all the rest.
fn past_argument(text: &str) -> &str {
    if text.trim_start().starts_with('{') { group(text, *b"{}").map_or("", |(_, rest)| rest) } else { text }
}

/// The parts of a text between the separators that stand outside braces.
pub(super) fn split<'a>(text: &'a str, separators: &'a [&str]) -> impl Iterator<Item = &'a str> + Clone {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let bytes = text.as_bytes();
        let mut position = 0;
        let mut depth = 0usize;
        while let Some(&byte) = bytes.get(position) {
            let is_here = |separator: &&&str| depth == 0 && bytes[position..].starts_with(separator.as_bytes());
            if let Some(separator) = separators.iter().find(is_here) {
                rest = Some(&text[position + separator.len()..]);
                return Some(&text[..position]);
            }
            depth = (depth + usize::from(byte == b'{')).saturating_sub(usize::from(byte == b'}'));
            position += if byte == b'\\' { 2 } else { 1 };
        }
        Some(text)
    })
}

/// The text with blanks in place of its comments, so that all else keeps its offset.
pub(super) fn without_comments(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    let mut closing = None;
    for line in text.split_inclusive(['\n', '\r']) {
        let opens = |&(opening, _): &(&str, &str)| line.trim_start().starts_with(opening);
        closing = closing.or_else(|| LEFT_OUT.into_iter().find(opens).map(|(_, closing)| closing));
        let is_left_out = closing.is_some();
        let closes = |(at, word): (usize, &str)| !line[at + word.len()..].starts_with(char::is_alphabetic);
        let has = |word| line.match_indices(word).any(closes);
        closing = closing.filter(|&closing| !(has(closing) || (closing == "\\fi" && has("\\else"))));
        let mut is_escaped = false;
        let comment = line.bytes().position(|byte| {
            let opens = byte == b'%' && !is_escaped;
            is_escaped = byte == b'\\' && !is_escaped;
            opens
        });
        let (code, comment) = line.split_at(if is_left_out { 0 } else { comment.unwrap_or(line.len()) });
        kept.push_str(code);
        kept.extend(comment.bytes().map(|byte| if byte == b'\n' || byte == b'\r' { char::from(byte) } else { ' ' }));
    }
    kept
}

/// What a text shows, with a subscript in line and a comma for a line break. A command that is not known stays.
pub(super) fn plain(mut text: &str) -> String {
    let mut shown = String::new();
    while let Some(c) = text.chars().next() {
        if let Some((name, rest)) = command(text) {
            text = show_command(name, rest, &mut shown);
            continue;
        }
        text = &text[c.len_utf8()..];
        match c {
            '$' | '{' | '}' | '_' => {}
            '~' => shown.push(' '),
            '\\' => {
                let escaped = text.chars().next().unwrap_or('\\');
                text = text.get(escaped.len_utf8()..).unwrap_or_default();
                match escaped {
                    '(' | ')' | '!' => {}
                    ',' | ';' | ':' => shown.push(' '),
                    '\\' if shown.trim_end().ends_with(',') => {}
                    '\\' => shown.push(','),
                    _ => shown.push(escaped),
                }
            }
            _ => shown.push(c),
        }
    }
    shown
}

/// Appends what a command shows, and returns the text after it.
fn show_command<'a>(name: &str, rest: &'a str, shown: &mut String) -> &'a str {
    match name {
        "char" => {
            let (digits, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
            shown.push(digits.parse().ok().and_then(char::from_u32).unwrap_or('\\'));
            return rest;
        }
        // Ours: a character's code, and a stand-in that pdfLaTeX can show.
        "unicode" => {
            let (code, rest) = group(rest, *b"{}").unwrap_or_default();
            shown.push(u32::from_str_radix(code, 16).ok().and_then(char::from_u32).unwrap_or('\\'));
            return past_argument(rest);
        }
        "begin" | "multicolumn" | "multirow" => return past_argument(past_argument(rest)),
        _ if WITH_UNSEEN_ARGUMENT.split(' ').any(|known| known == name) => return past_argument(rest),
        _ if FONTS.contains(&name) || is_unseen(name) => {}
        _ => match sign(name) {
            Some(sign) => shown.push(sign),
            None => shown.extend(["\\", name, " "]),
        },
    }
    rest.trim_start()
}
