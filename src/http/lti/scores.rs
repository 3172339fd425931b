//! Sending a submission's points to the course's grade book.

use powerset_lti::{LineItem, Posted, Tool};
use serde::Deserialize;

use crate::http::tickets::Claims;

/// Whether the platform has the score or a better one; `None` if there is nowhere to post it.
pub async fn post_score(tool: Option<&Tool>, claims: &Claims, points: f64, max_points: f64) -> Option<bool> {
    let user = claims.user.as_deref()?;
    let line_item = LineItem::deserialize(&claims.platform).ok()?;
    let posted = match tool {
        Some(tool) => tool.post(&line_item, user, points, max_points).await.map_err(|failure| failure.detail),
        None => Err("the ticket is of a launch, but this server has no --lti-platforms".into()),
    };
    let outcome = match &posted {
        Ok(Posted::Outdone) => "outdone",
        Ok(_) => "taken",
        Err(detail) => {
            tracing::warn!(detail, "an LTI score was not posted");
            "failed"
        }
    };
    metrics::counter!("powerset_lti_posts_total", "outcome" => outcome).increment(1);
    Some(posted.is_ok())
}
