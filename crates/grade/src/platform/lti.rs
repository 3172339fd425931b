//! The body of an LTI Advantage score.

use serde_json::{Value, json};

use super::Report;
use crate::Verdict;

/// What the body is posted as.
pub const LTI_MEDIA_TYPE: &str = "application/vnd.ims.lis.v1.score+json";

/// The score, out of `points`. An undecided answer has none, and waits for the teacher. Posting that
/// erases an earlier grade on Moodle; Canvas is asked to keep it.
pub fn lti(report: &Report, points: f64, user_id: &str, timestamp: &str) -> Value {
    let is_decided = report.verdict != Verdict::Undecided;
    let mut score = json!({
        "userId": user_id,
        "timestamp": timestamp,
        "scoreMaximum": points,
        "activityProgress": "Completed",
        "gradingProgress": if is_decided { "FullyGraded" } else { "PendingManual" },
        "comment": report.message,
    });
    if is_decided {
        score["scoreGiven"] = report.points(points).into();
    } else {
        score["https://canvas.instructure.com/lti/submission"] = json!({"preserve_score": true});
    }
    score
}
