//! The marks of start and accepting states.

/// A text without its leading marks, whether it had an arrow, and whether a star.
pub(crate) fn strip_marks(mut text: &str) -> (&str, bool, bool) {
    let (mut is_initial, mut is_accepting) = (false, false);
    loop {
        let arrow = ["→", "->", "-->", "=>", ">", "⇒", "➔", "⟶"].iter().find_map(|arrow| text.strip_prefix(arrow));
        match (arrow, text.strip_prefix(['*', '∗'])) {
            (Some(rest), _) if !is_initial => (text, is_initial) = (rest.trim_start(), true),
            (_, Some(rest)) if !is_accepting => (text, is_accepting) = (rest.trim_start(), true),
            _ => return (text, is_initial, is_accepting),
        }
    }
}
