//! The escapes and entities in a DOT label.

const ENTITIES: [(&str, char); 9] = [
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("Lambda", 'Λ'),
    ("Sigma", 'Σ'),
    ("lt", '<'),
    ("gt", '>'),
    ("amp", '&'),
    ("quot", '"'),
    ("nbsp", ' '),
];

/// Bounds the search for an entity's semicolon.
const LONGEST_ENTITY: usize = 10;

/// A label as Graphviz shows it, with its lines as a comma list.
pub(super) fn shown(label: &str) -> String {
    let (mut text, mut rest, mut is_new_line) = (String::new(), label, false);
    while let Some(first) = rest.chars().next() {
        let (c, length) = match rest.as_bytes() {
            [b'\\', b'\\', ..] => ('\\', 2),
            _ if rest.starts_with("\\lambda") => ('λ', "\\lambda".len()),
            [b'\\', b'n' | b'l' | b'r', ..] => {
                (rest, is_new_line) = (&rest[2..], true);
                continue;
            }
            _ => entity(rest).unwrap_or((first, first.len_utf8())),
        };
        // A list that is broken after a comma needs no second one.
        if std::mem::take(&mut is_new_line) && !text.is_empty() && !(text.ends_with(',') || text.ends_with(", ")) {
            text.push(',');
        }
        text.push(c);
        rest = &rest[length..];
    }
    text
}

/// The character of a leading `&epsilon;`, `&#949;` or `&#x3b5;`, and how many bytes it takes.
fn entity(text: &str) -> Option<(char, usize)> {
    let text = text.strip_prefix('&')?;
    let name = &text[..text.bytes().take(LONGEST_ENTITY).position(|byte| byte == b';')?];
    let c = match name.strip_prefix('#') {
        Some(number) => {
            let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |digits| (digits, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)?
        }
        None => ENTITIES.iter().find(|entity| entity.0 == name)?.1,
    };
    Some((c, name.len() + 2))
}
