//! Gradescope's `results.json`.

use serde_json::{Value, json};

use super::Report;

/// The result, out of `points`. Every text is marked as plain, because the default is HTML.
pub fn gradescope(report: &Report, points: f64) -> Value {
    let tests = report.checks.iter().map(|check| {
        let status = if check.passed { "passed" } else { "failed" };
        let output = if check.detail.is_empty() { &report.message } else { &check.detail };
        json!({"name": check.name, "name_format": "text", "status": status, "output": output, "output_format": "text", "visibility": "visible"})
    });
    json!({"score": report.points(points), "output": report.message, "output_format": "text", "tests": tests.collect::<Vec<_>>()})
}
