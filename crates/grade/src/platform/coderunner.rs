//! The output of a CodeRunner template grader.

use powerset_formats::text::markup;
use serde_json::{Value, json};

use super::Report;

/// The result. We escape the prologue; the platform escapes the table's cells.
pub fn coderunner(report: &Report) -> Value {
    let prologue: String = report.message.lines().map(|line| format!("<p>{}</p>", markup(line))).collect();
    let verdict = |accepts: bool| if accepts { "accept" } else { "reject" };
    let (header, rows): (_, Vec<_>) = if report.wrong_words.is_empty() {
        (json!(["iscorrect", "Further mistakes"]), report.further_details().map(|line| json!([0, line])).collect())
    } else {
        let rows = report.wrong_words.iter().map(|(word, wanted)| json!([0, word, verdict(*wanted), verdict(!wanted)]));
        (json!(["iscorrect", "Word", "Expected", "Got"]), rows.collect())
    };
    let mut result = json!({"fraction": report.score, "prologuehtml": prologue});
    if !rows.is_empty() {
        result["testresults"] = std::iter::once(header).chain(rows).collect();
    }
    result
}
