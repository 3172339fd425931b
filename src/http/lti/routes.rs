//! From a platform's login to one of our pages, and from a teacher's choice back to the platform.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE, COOKIE, LOCATION, REFERRER_POLICY, SET_COOKIE};
use axum::http::{HeaderMap, Method, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use bytes::Bytes;
use powerset_api::operations::links::{self, Checked, Choice};
use powerset_api::problem::{Code, Problem};
use powerset_lti::{Chooser, Launch, Message, Tool};
use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::setback::Setback;
use crate::http::refusal::Refusal;
use crate::http::tickets::{Claims, Purpose, Ticket, Tickets};
use crate::http::{Server, body, handler};

/// The custom parameter in which a link holds its assignment.
const TICKET: &str = "ticket";

const LONGEST_VISIT: Duration = Duration::from_secs(8 * 3600);

/// A form is read on an async thread. The longest ticket, inside a token, takes a sixth of this.
const LARGEST_FORM: usize = 256 << 10;

const WORK_TO_SIGN: usize = 1_000_000;

const DESCRIPTION: &str = "Assignments on finite automata, with exact grading and feedback";

#[derive(Clone)]
struct Lti {
    server: Arc<Server>,
    tool: Arc<Tool>,
}

/// With LTI off it has no routes.
pub fn router(server: &Arc<Server>) -> Router {
    let Some(tool) = server.lti.clone() else { return Router::new() };
    metrics::describe_counter!("powerset_lti_launches_total", "LTI launches, by what they opened or why they failed.");
    metrics::describe_counter!("powerset_lti_posts_total", "Scores sent to platforms: taken, outdone or failed.");
    // An alert on an increase would miss the failure that makes the series.
    metrics::counter!("powerset_lti_posts_total", "outcome" => "failed").increment(0);
    let fixed = |document: Json| {
        let body = Bytes::from(format!("{document:#}\n"));
        get(async move || ([(CONTENT_TYPE, "application/json")], body))
    };
    Router::new()
        .route("/lti/jwks", fixed(tool.public_keys()))
        .route("/lti/config", fixed(tool.configuration("powerset", DESCRIPTION)))
        .route("/lti/login", get(login).post(login))
        .route("/lti/launch", post(launch))
        .route("/lti/choose", post(choose))
        .with_state(Lti { server: server.clone(), tool })
}

/// A request's headers, and its form or else its query.
async fn form(server: &Server, request: Request) -> Result<(HeaderMap, Bytes), Problem> {
    let (head, body) = request.into_parts();
    let posted = if head.method == Method::POST { body::read(body, server).await? } else { Bytes::new() };
    if posted.len() > LARGEST_FORM {
        return Err(Problem::new(Code::BodyTooLarge, "the form is larger than any launch"));
    }
    let form = if posted.is_empty() { head.uri.query().unwrap_or_default().to_owned().into() } else { posted };
    Ok((head.headers, form))
}

/// Another site's cookie on this host may hold any bytes, and must not hide ours.
fn cookies(headers: &HeaderMap) -> String {
    headers.get_all(COOKIE).iter().map(|line| String::from_utf8_lossy(line.as_bytes())).collect::<Vec<_>>().join(";")
}

fn redirect(location: String, cookie: String) -> Response {
    let private = [(CACHE_CONTROL, "no-store"), (REFERRER_POLICY, "no-referrer")];
    (StatusCode::SEE_OTHER, [(LOCATION, location), (SET_COOKIE, cookie)], private).into_response()
}

async fn login(State(Lti { server, tool }): State<Lti>, request: Request) -> Result<Response, Setback> {
    let (headers, form) = form(&server, request).await?;
    let is_framed = headers.get("sec-fetch-dest").is_some_and(|place| place == "iframe" || place == "frame");
    let login = tool.login(&form, &cookies(&headers), is_framed)?;
    Ok(redirect(login.location, login.cookie))
}

async fn launch(State(Lti { server, tool }): State<Lti>, request: Request) -> Result<Response, Setback> {
    let (headers, form) = form(&server, request).await?;
    let Launch { user, is_teacher, message, spent_cookie, .. } = tool.launch(&form, &cookies(&headers)).await?;
    let (page, purpose, link, platform) = match message {
        Message::ResourceLink { custom, line_item, .. } => {
            let link = assignment(&server.tickets, custom.get(TICKET).ok_or_else(Setback::no_assignment)?)?;
            if line_item.is_none() && !is_teacher {
                // It may be meant as practice. If not, nothing else would show why the grade book stays empty.
                tracing::info!("a student's LTI launch has no line item that takes scores, so none will be posted");
            }
            ("work", Purpose::Launch, link, json!(line_item.filter(|_| !is_teacher)))
        }
        Message::DeepLinking(chooser) => ("assign", Purpose::Choosing, Ticket::default(), json!(chooser)),
        _ => return Err(Problem::internal().into()),
    };
    let end = SystemTime::now() + LONGEST_VISIT;
    let mut claims = Claims::until(Some(link.claims.expires().map_or(end, |expires| expires.min(end))));
    claims.user = Some(user);
    claims.is_teacher = is_teacher;
    claims.platform = platform;
    let sealed = server.tickets.seal(purpose, &Ticket { claims, ..link })?;
    metrics::counter!("powerset_lti_launches_total", "outcome" => page).increment(1);
    Ok(redirect(format!("{}/{page}#{sealed}", tool.url()), spent_cookie))
}

/// What a link holds. A teacher who pastes it by hand may well paste the whole address.
fn assignment(tickets: &Tickets, parameter: &str) -> Result<Ticket, Setback> {
    let text = parameter.rsplit('#').next().unwrap_or_default().trim();
    let ticket = tickets.decrypt(text, Purpose::Link).ok_or_else(Setback::bad_ticket)?;
    if ticket.claims.has_expired() { Err(Setback::closed()) } else { Ok(ticket) }
}

async fn choose(State(Lti { server, tool }): State<Lti>, request: Request) -> Result<Response, Refusal> {
    let tickets = server.tickets.clone();
    let reply = handler::admitted(&server, request, move |input, limits, budget| {
        let unseal = |text: &str| {
            let claims = tickets.open(text, &[Purpose::Choosing])?.claims;
            Chooser::deserialize(&claims.platform).map_err(|_| Problem::bad_ticket())
        };
        links::choose(input, limits, budget, unseal, |chooser, checked, warnings, budget| {
            let Checked { title, max_points, .. } = checked;
            let ticket = crate::http::links::link_ticket(&tickets, checked, warnings, budget)?;
            budget.work(WORK_TO_SIGN)?;
            let title = title.as_deref().filter(|title| !title.trim().is_empty()).unwrap_or("Assignment");
            // It fails only for a platform that has been taken off the list since the launch.
            let jwt =
                tool.link(&chooser, title, *max_points, &[(TICKET, &ticket)]).map_err(|_| Problem::bad_ticket())?;
            Ok(Choice { return_url: chooser.return_url().into(), jwt })
        })
    });
    Ok(handler::send(&server, reply.await?)?)
}
