//! Classes of symbols, such as `[a-z0]` and `[^a]`.

use powerset_core::Budget;

use crate::Fault;

/// The sorted members of the class that a text begins with, whether it is negated, and the text after it.
pub(super) fn class<'a>(text: &'a str, budget: &mut Budget) -> Result<(Vec<char>, bool, &'a str), Fault> {
    let mut chars = text.char_indices().skip(1).peekable();
    let is_negated = chars.next_if(|&(_, c)| c == '^').is_some();
    let unclosed = || Fault::malformed("This [ is never closed.").at_offset(0);
    let mut members = Vec::new();
    let mut may_range = false;
    loop {
        let (offset, c) = chars.next().ok_or_else(unclosed)?;
        let end = if c == '-' && may_range { chars.next_if(|&(_, c)| c != ']') } else { None };
        let mut unescaped = |c| if c == '\\' { chars.next().map(|(_, c)| c).ok_or_else(unclosed) } else { Ok(c) };
        match (c, end, members.last()) {
            (_, Some((_, last)), Some(&first)) => {
                let last = unescaped(last)?;
                if last < first {
                    return Err(
                        Fault::malformed("This range runs backwards. Put its lower end first.").at_offset(offset)
                    );
                }
                budget.allocate((last as usize - first as usize) * 160)?;
                budget.work((last as usize - first as usize) * 60)?;
                members.extend((first..=last).skip(1));
            }
            (']', ..) if members.is_empty() => {
                return Err(Fault::malformed("These brackets are empty. Write ∅ for no word.").at_offset(0));
            }
            (']', ..) => {
                members.sort_unstable();
                return Ok((members, is_negated, &text[offset + 1..]));
            }
            _ if c.is_whitespace() => continue,
            _ => {
                budget.allocate(160)?;
                members.push(unescaped(c)?);
            }
        }
        may_range = end.is_none();
    }
}
