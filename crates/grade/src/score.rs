//! What a wrong language earns, before penalties.

use powerset_formats::Warnings;

use crate::diagnosis::{DiagnosisKind, Findings};
use crate::rubric::Credits;

/// Copying the words that feedback lists must not pay, even where a loop or two would mend the copy.
const MOST_FOR_MEMORISED: f64 = 0.25;

/// The largest credit. A measure is `None` where a limit kept it from being worked out.
pub(crate) fn best_credit(
    credits: &Credits,
    similarity: Option<f64>,
    nearness: Option<f64>,
    findings: &Findings,
    warnings: &mut Warnings,
) -> f64 {
    let has_right_moves = findings.has(DiagnosisKind::AcceptingMarks) && findings.is_compact;
    let is_memorised = findings.has(DiagnosisKind::Memorised);
    let is_few = |kind| findings.has(kind) && findings.accepts_endlessly && findings.rejects_endlessly;
    let by_kind = [
        (credits.accepting_marks, has_right_moves),
        (credits.empty_word, is_few(DiagnosisKind::EmptyWord)),
        (credits.few_words, is_few(DiagnosisKind::FewWords)),
    ];
    let mut worth = |weight: f64, measure: Option<f64>, name| {
        // Either measure may be void or capped for a memorised answer, so it counts only once that is known.
        let measure = measure.filter(|&measure| findings.is_decided || measure <= 0.0);
        if weight > 0.0 { weight * or_nothing(measure, name, warnings) } else { 0.0 }
    };
    let for_similarity =
        if is_memorised { 0.0 } else { worth(credits.similarity, similarity, "agreement with the right language") };
    let mut for_repair = worth(credits.repair, nearness, "nearness to a right answer");
    if is_memorised && !has_right_moves {
        for_repair = for_repair.min(MOST_FOR_MEMORISED);
    }
    let earned = by_kind.iter().filter(|(_, is_earned)| *is_earned).map(|&(credit, _)| credit).fold(0.0, f64::max);
    let is_offered = by_kind.iter().any(|&(credit, _)| credit > 0.0);
    let for_kind = worth(is_offered.into(), findings.is_decided.then_some(earned), "the kind of mistake");
    for_kind.max(for_similarity).max(for_repair)
}

/// A credit, or nothing and a warning.
pub(crate) fn or_nothing(credit: Option<f64>, name: &str, warnings: &mut Warnings) -> f64 {
    credit.unwrap_or_else(|| {
        warnings.add(
            "credit_undecided",
            format_args!("A limit kept the credit for {name} from being worked out, so it was not given."),
        );
        0.0
    })
}
