//! Posting a score to the grade book, unless it has a better one.

use std::time::{Duration, SystemTime};

use chrono::{DateTime, SecondsFormat, Utc};
use http::header::{ACCEPT, AUTHORIZATION, CONTENT_TYPE};
use http::{HeaderName, StatusCode};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::access::{Applicant, POST_SCORES, READ_RESULTS};
use crate::address::extended;
use crate::client::{Answer, Call, SMALL_ANSWER};
use crate::errors::{Cause, Failure};
use crate::platform::{Platform, id};
use crate::tool::{Peer, Tool};

const ENDPOINT: &str = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint";

/// For all that one score takes, waiting included.
const TIMEOUT: Duration = Duration::from_secs(15);

/// Moodle keeps whole seconds, and answers 409 to a second score within one.
const PAUSE: Duration = Duration::from_millis(1050);

const MOST_TRIES: usize = 3;

/// Open edX lists everyone's results, whoever is asked for.
const LONGEST_RESULTS: usize = 4 << 20;

/// A column of a grade book. Keep it where users cannot alter it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LineItem {
    issuer: String,
    client_id: String,
    url: String,
    reads_results: bool,
}

/// What became of a score.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Posted {
    /// The platform took it.
    Taken,
    /// The platform has a higher one, which stays.
    Outdone,
}

impl LineItem {
    /// The line item of a launch, if it has one that may be posted to.
    pub(crate) fn of(claims: &Value, platform: &Platform) -> Result<Option<Self>, Failure> {
        let endpoint = &claims[ENDPOINT];
        let may = |wanted: &str| {
            endpoint["scope"].as_array().is_some_and(|scopes| scopes.iter().any(|scope| scope == wanted))
        };
        let Some(url) = endpoint["lineitem"].as_str().filter(|url| !url.is_empty() && may(POST_SCORES)) else {
            return Ok(None);
        };
        platform.reach().check(url).map_err(|fault| Cause::Invalid.because(format!("the line item {fault}")))?;
        Ok(Some(Self {
            issuer: platform.issuer.clone(),
            client_id: platform.client_id.clone(),
            url: url.into(),
            reads_results: may(READ_RESULTS),
        }))
    }
}

impl Tool {
    /// Posts a user's `points` out of `most`, which must be above 0. It ends within 15 seconds.
    pub async fn post(&self, item: &LineItem, user: &str, points: f64, most: f64) -> Result<Posted, Failure> {
        let peer = self.peer(&item.issuer, Some(&item.client_id))?;
        let applicant = Applicant {
            platform: &peer.platform,
            keys: &self.keys,
            client: &peer.client,
            reads_results: item.reads_results,
        };
        let book = GradeBook { peer, applicant, item, user };
        let late = |_| Cause::Unreachable.because(format!("the score was not posted within {} s", TIMEOUT.as_secs()));
        let posted = tokio::time::timeout(TIMEOUT, book.post(points, most)).await.map_err(late).flatten();
        posted.map_err(|failure| peer.platform.blamed_for(failure))
    }
}

/// One user's cell.
struct GradeBook<'a> {
    peer: &'a Peer,
    applicant: Applicant<'a>,
    item: &'a LineItem,
    user: &'a str,
}

/// Moodle writes some numbers as text, and some ids as numbers.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct UserResult {
    user_id: Value,
    result_score: Value,
    result_maximum: Value,
}

impl UserResult {
    /// `None` if the user has no score yet.
    fn share(&self) -> Option<f64> {
        let number = |value: &Value| value.as_f64().or_else(|| value.as_str()?.parse().ok());
        let most = number(&self.result_maximum).unwrap_or(1.0);
        number(&self.result_score).filter(|_| most > 0.0).map(|score| score / most)
    }
}

impl GradeBook<'_> {
    async fn post(&self, points: f64, most: f64) -> Result<Posted, Failure> {
        const WHAT: &str = "the line item's /scores";
        let _own_turn = self.peer.turns.of_user(self.user).await;
        let mut tries = 0;
        loop {
            let turn = self.peer.turns.at_platform().await;
            // Read at each try, since the score that got in first may be the higher.
            if self.item.reads_results && self.share().await?.is_some_and(|share| share > points / most + 1e-9) {
                return Ok(Posted::Outdone);
            }
            let score = json!({
                "userId": self.user,
                "timestamp": DateTime::<Utc>::from(SystemTime::now()).to_rfc3339_opts(SecondsFormat::Millis, false),
                "scoreGiven": points,
                "scoreMaximum": most,
                "activityProgress": "Completed",
                "gradingProgress": "FullyGraded",
            });
            let header = (CONTENT_TYPE, "application/vnd.ims.lis.v1.score+json");
            let address = extended(&self.item.url, "scores", &[]);
            let answer = self.call(WHAT, &address, header, Some(score.to_string()), SMALL_ANSWER).await?;
            tries += 1;
            if answer.status != StatusCode::CONFLICT || tries == MOST_TRIES {
                return answer.succeeded(WHAT).map(|()| Posted::Taken);
            }
            drop(turn);
            tokio::time::sleep(PAUSE).await;
        }
    }

    /// The share of the points that the user has so far, if the platform has one and will show it. If it only
    /// fails to, that is an error: posting blind could lower a grade.
    async fn share(&self) -> Result<Option<f64>, Failure> {
        const WHAT: &str = "the line item's /results";
        let read = |step| async move {
            let header = (ACCEPT, "application/vnd.ims.lis.v2.resultcontainer+json");
            let address = extended(&self.item.url, step, &[("user_id", self.user)]);
            self.call(WHAT, &address, header, None, LONGEST_RESULTS).await
        };
        let mut answer = read("results").await?;
        // Older releases of Open edX want a closing slash. Where the answer points is not looked at.
        if answer.status == StatusCode::MOVED_PERMANENTLY {
            answer = read("results/").await?;
        }
        let is_withheld = matches!(answer.status.as_u16(), 401 | 403 | 404 | 405);
        let is_too_long = answer.status.is_success() && answer.body.is_none();
        if is_withheld || is_too_long {
            return Ok(None);
        }
        let results: Vec<UserResult> = answer.json(WHAT)?;
        let own = results.iter().filter(|result| id(&result.user_id).as_deref() == Some(self.user));
        Ok(own.filter_map(UserResult::share).reduce(f64::max))
    }

    /// A platform may forget a token early, so one that is refused is replaced, once.
    async fn call(
        &self,
        what: &'static str,
        address: &str,
        header: (HeaderName, &str),
        body: Option<String>,
        limit: usize,
    ) -> Result<Answer, Failure> {
        let mut refused = None;
        loop {
            let credentials = self.peer.tokens.credentials(&self.applicant, refused.as_deref()).await?;
            let headers = &[header.clone(), (AUTHORIZATION, &credentials)];
            let answer = self.peer.client.send(Call { what, address, headers, body: body.clone(), limit }).await?;
            if answer.status != StatusCode::UNAUTHORIZED || refused.is_some() {
                return Ok(answer);
            }
            refused = Some(credentials);
        }
    }
}
