//! The `results.json` of a PrairieLearn external grader.

use serde_json::{Value, json};

use super::Report;
use crate::Verdict;

/// The result, out of `points`. An answer with no mark is not gradable, so the student keeps the attempt.
pub fn prairielearn(report: &Report, points: f64) -> Value {
    if matches!(report.verdict, Verdict::Invalid | Verdict::Undecided) {
        return json!({"gradable": false, "format_errors": [report.message]});
    }
    // Penalties multiply, so the checks have no points of their own and make one test together.
    let mut test = json!({
        "name": report.checks.first().map(|check| &check.name),
        "points": report.points(points),
        "max_points": points,
        "message": report.message,
    });
    if report.further_details().next().is_some() {
        test["output"] = report.further_details().collect::<Vec<_>>().join("\n").into();
    }
    json!({"gradable": true, "score": report.score, "tests": [test]})
}
