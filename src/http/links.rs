//! The routes of links for students, and tickets as bearer tokens.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::HeaderMap;
use axum::http::header::HOST;
use axum::response::Response;
use axum::routing::post;
use powerset_api::operations::links::{self, Checked, Link, Unsealed};
use powerset_api::problem::{Code, Problem};
use powerset_core::Budget;
use powerset_formats::Warnings;

use super::refusal::Refusal;
use super::tickets::{Claims, Packed, Purpose, Ticket, Tickets};
use super::{Server, handler, lti};

/// What the students' page needs to read a file and to try words.
const OPERATIONS_OF_STUDENTS: [&str; 3] = ["convert", "inspect", "accepts"];

pub fn router() -> Router<Arc<Server>> {
    Router::new().route("/v1/seal", post(seal)).route("/work/open", post(open)).route("/work/submit", post(submit))
}

async fn seal(State(server): State<Arc<Server>>, request: Request) -> Result<Response, Refusal> {
    let address = server.config.public_url.clone().unwrap_or_else(|| address_called(request.headers()));
    let tickets = server.tickets.clone();
    let reply = handler::admitted(&server, request, move |input, limits, budget| {
        links::seal(input, limits, budget, |checked, warnings, budget| {
            let ticket = link_ticket(&tickets, checked, warnings, budget)?;
            Ok(Link { url: format!("{address}/work#{ticket}"), ticket })
        })
    });
    Ok(handler::send(&server, reply.await?)?)
}

pub fn link_ticket(
    tickets: &Tickets,
    checked: &Checked,
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<String, Problem> {
    let claims = Claims::until(checked.expires);
    if claims.has_expired() {
        return Err(Problem::new(Code::InvalidOption, "expires is in the past. Give a later time, or none."));
    }
    if tickets.is_temporary {
        let message =
            "This server has no --secret, so the link works only here, and only until the server is restarted.";
        warnings.add("temporary_secret", message);
    }
    tickets.seal(Purpose::Link, &Ticket { claims, assignment: Packed::of(&checked.stored, budget)? })
}

/// With no --public-url, students are taken to reach the server as the teacher did.
fn address_called(headers: &HeaderMap) -> String {
    let is_secure = headers.get("x-forwarded-proto").is_some_and(|scheme| scheme == "https");
    let host = headers.get(HOST).and_then(|host| host.to_str().ok()).unwrap_or("localhost");
    format!("{}://{host}", if is_secure { "https" } else { "http" })
}

async fn open(State(server): State<Arc<Server>>, request: Request) -> Result<Response, Refusal> {
    let tickets = server.tickets.clone();
    let reply = handler::admitted(&server, request, move |input, limits, budget| {
        links::open(input, limits, budget, &mut |text, budget| Ok(unseal(&tickets, text, budget)?.0))
    });
    Ok(handler::send(&server, reply.await?)?)
}

async fn submit(State(server): State<Arc<Server>>, request: Request) -> Result<Response, Refusal> {
    let tickets = server.tickets.clone();
    let graded = handler::admitted(&server, request, move |input, limits, budget| {
        let mut claims = Claims::default();
        let submitted = links::submit(input, limits, budget, &mut |text, budget| {
            let unsealed;
            (unsealed, claims) = unseal(&tickets, text, budget)?;
            Ok(unsealed)
        })?;
        Ok((submitted, claims))
    });
    let (submitted, claims) = graded.await?;
    // The worker is free again, so a slow platform holds only this connection.
    let posted = lti::post_score(server.lti.as_deref(), &claims, submitted.points, submitted.max_points).await;
    Ok(handler::send(&server, submitted.reply(posted))?)
}

fn unseal(tickets: &Tickets, text: &str, budget: &mut Budget) -> Result<(Unsealed, Claims), Problem> {
    budget.work(text.len() * 2)?;
    let Ticket { claims, assignment } = tickets.open(text, Purpose::OF_WORK)?;
    Ok((
        Unsealed { assignment: assignment.unpack(budget)?, user: claims.user.clone(), expires: claims.expires() },
        claims,
    ))
}

/// Checks a ticket that is offered as the bearer token for this path.
pub fn check_bearer(tickets: &Tickets, text: &str, path: &str) -> Result<(), Problem> {
    let claims = tickets.open(text, &[Purpose::Link, Purpose::Launch, Purpose::Choosing])?.claims;
    match path.strip_prefix("/v1/") {
        Some(operation) if claims.is_teacher || OPERATIONS_OF_STUDENTS.contains(&operation) => Ok(()),
        _ => {
            Err(Problem::new(Code::BadTicket, "This ticket does not open this route. Send one of the server's tokens."))
        }
    }
}
