//! Whether one language is the other with anything before it, after it, or both.
//!
//! A word is in Σ\*L exactly when it is in L, or is in Σ\*L without its first symbol. So by induction
//! on length, a language W is Σ\*L exactly when every word obeys that rule with W in place of Σ\*L.
//! The last symbol does the same for LΣ\*, and either for Σ\*LΣ\*. One walk checks all three rules,
//! with no new subsets, and for most answers it ends within a few words.

use foldhash::{HashSet, HashSetExt};
use powerset_core::{Budget, Dfa, OverBudget, Symbol};

use super::joint::{self, Joint, Pair};

/// Where the wider language allows anything.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Padding {
    Before,
    After,
    Around,
}

/// One language as the other with padding.
pub(super) struct Anchored {
    pub padding: Padding,
    pub answer_is_wider: bool,
    /// Whether the narrower language is a bare pattern. If it allows some padding itself, then the
    /// mistake lies within: a DFA for "contains 001" that forgets its overlaps is such a language.
    pub is_bare: bool,
}

pub(super) fn anchoring(
    joint: &Joint,
    answer_is_wider: bool,
    budget: &mut Budget,
) -> Result<Option<Anchored>, OverBudget> {
    let Some(padding) = padding(joint, answer_is_wider, budget)? else { return Ok(None) };
    let in_narrower = |pair: &Pair| if answer_is_wider { pair.should_accept } else { pair.accepts };
    let shortest = joint.word_to(joint.pairs.iter().position(in_narrower).unwrap_or_default());
    budget.work(joint.pairs.len() + joint.symbols * (shortest.len() + 1) * 8)?;
    let has = |parts: [&[Symbol]; 2]| in_narrower(&joint.pairs[joint.after(0, parts.into_iter().flatten())]);
    // 000 both begins and ends with 00, so it shows nothing.
    let mut pads = (0..joint.symbols as u32)
        .map(|symbol| [Symbol(symbol)])
        .filter(|pad| shortest.iter().any(|&own| own != pad[0]));
    let is_bare = !pads.any(|pad| {
        (padding != Padding::After && has([&pad, &shortest])) || (padding != Padding::Before && has([&shortest, &pad]))
    });
    Ok(Some(Anchored { padding, answer_is_wider, is_bare }))
}

fn padding(joint: &Joint, answer_is_wider: bool, budget: &mut Budget) -> Result<Option<Padding>, OverBudget> {
    let wider = if answer_is_wider { joint.answer.dfa() } else { joint.reference };
    let in_wider = |pair: &Pair| if answer_is_wider { pair.accepts } else { pair.should_accept };
    let in_narrower = |pair: &Pair| if answer_is_wider { pair.should_accept } else { pair.accepts };
    if joint.pairs[0].is_wrong() {
        return Ok(None);
    }
    let mut possible = vec![Padding::Before, Padding::After, Padding::Around];
    // A word's pair, and the wider DFA's state after that word without its first symbol.
    let mut visits = vec![(0, None)];
    let mut seen = HashSet::new();
    let mut next = 0;
    while let Some(&(pair, tail)) = visits.get(next) {
        budget.work(joint.symbols * 32)?;
        let without_last = in_wider(&joint.pairs[pair]);
        for (symbol, &target) in (0..).map(Symbol).zip(joint.row(pair)) {
            let tail = if next == 0 { Some(Dfa::START) } else { joint::step(wider, tail, symbol) };
            let without_first = joint::accepts(wider, tail);
            let word = &joint.pairs[target as usize];
            possible.retain(|padding| {
                let is_padded = match padding {
                    Padding::Before => without_first,
                    Padding::After => without_last,
                    Padding::Around => without_first || without_last,
                };
                in_wider(word) == (in_narrower(word) || is_padded)
            });
            if possible.is_empty() {
                return Ok(None);
            }
            if seen.insert((target, tail)) {
                budget.allocate(32)?;
                budget.push(&mut visits, (target as usize, tail))?;
            }
        }
        next += 1;
    }
    Ok(possible.first().copied())
}
