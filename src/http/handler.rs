//! One request to an operation, from its bytes to its response.

use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::extract::Request;
use axum::http::header::CONTENT_TYPE;
use axum::response::Response;
use bytes::Bytes;
use powerset_api::operations::{Observer, Operation};
use powerset_api::problem::{Code, Problem};
use powerset_api::request::{Body, Input};
use powerset_api::{Limits, Reply};
use powerset_core::{Budget, OverBudget, Supervisor};

use super::admission::OnTheSpot;
use super::finished::{Finished, Prelude};
use super::refusal::Refusal;
use super::{Server, body, compression, form};

/// A larger body would only use up the allowance for work on the spot.
const LARGEST_ON_THE_SPOT: usize = 16 << 10;

/// A request that has arrived whole. Its work may be begun more than once.
#[derive(Clone)]
struct Arrival {
    bytes: Bytes,
    /// The `Content-Type`, if it is a form's.
    form_type: Option<String>,
    query: Vec<(String, String)>,
    limits: Limits,
    deadline: Instant,
}

impl Arrival {
    async fn of(request: Request, server: &Server) -> Result<Self, Problem> {
        let (head, body) = request.into_parts();
        let content_type = head.headers.get(CONTENT_TYPE).and_then(|value| value.to_str().ok());
        Ok(Self {
            bytes: body::read(body, server).await?,
            form_type: content_type.filter(|content_type| form::is_form(content_type)).map(String::from),
            query: form_urlencoded::parse(head.uri.query().unwrap_or_default().as_bytes()).into_owned().collect(),
            limits: server.config.limits(),
            deadline: Instant::now() + server.config.deadline,
        })
    }

    /// Runs a job on the spot or, if it costs more than that allows, again on a thread of its own.
    async fn work<T: Send + 'static>(
        &self,
        server: &Server,
        job: impl Fn(&Input, &Limits, Budget, Prelude) -> Result<T, Problem> + Send + 'static,
    ) -> Result<T, Problem> {
        let began = Instant::now();
        let mut on_the_spot = Duration::ZERO;
        if self.bytes.len() <= LARGEST_ON_THE_SPOT {
            match self.attempt(Arc::new(OnTheSpot::default()), on_the_spot, &job) {
                Err(problem) if problem.is(Code::DeadlineExceeded) => on_the_spot = began.elapsed(),
                result => return result,
            }
        }
        let arrival = self.clone();
        self.in_time(server.admission.run(move |lane| arrival.attempt(lane, on_the_spot, &job))).await?
    }

    fn attempt<T>(
        &self,
        supervisor: Arc<dyn Supervisor>,
        on_the_spot: Duration,
        job: &impl Fn(&Input, &Limits, Budget, Prelude) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let mut budget = self.limits.budget().supervised(supervisor);
        let mut prelude = Prelude { splitting: Duration::ZERO, on_the_spot };
        let body = match &self.form_type {
            Some(content_type) => {
                let began = Instant::now();
                let parts = form::split(&self.bytes, content_type, &mut budget)?;
                prelude.splitting = began.elapsed();
                Body::Parts(parts)
            }
            None => Body::Plain(self.bytes.clone()),
        };
        job(&Input { query: self.query.clone(), body, warnings: Default::default() }, &self.limits, budget, prelude)
    }

    async fn in_time<T>(&self, future: impl Future<Output = T>) -> Result<T, Problem> {
        tokio::time::timeout_at(self.deadline.into(), future).await.map_err(|_| OverBudget::Interrupted.into())
    }
}

pub async fn handle(operation: &'static Operation, server: Arc<Server>, request: Request) -> Result<Response, Refusal> {
    let wants_gzip = compression::is_wanted(request.headers());
    let arrival = Arrival::of(request, &server).await?;
    let job = move |input: &Input, limits: &Limits, budget: Budget, prelude| {
        let mut afterwards = budget.fork(0);
        let began = Instant::now();
        let reply = operation.execute(input, limits, budget, Observer::NONE)?;
        Ok(Finished::of(reply, wants_gzip, &mut afterwards)?.timed(began, prelude))
    };
    let size = match arrival.work(&server, job).await?.in_pool(&server.admission.responses) {
        Ok(response) => return Ok(response),
        Err(size) => size,
    };
    // Slow readers have the room. To wait for them with the result would take a worker's share of
    // the memory, so it is given up, and made again once there is room.
    let room = arrival.in_time(server.admission.responses.take(size)).await?;
    Ok(arrival.work(&server, job).await?.in_room(room))
}

/// For a route that is no operation: reads the request, and runs `job` in the lane that its cost calls for.
pub async fn admitted<T: Send + 'static>(
    server: &Server,
    request: Request,
    job: impl Fn(&Input, &Limits, Budget) -> Result<T, Problem> + Send + 'static,
) -> Result<T, Problem> {
    let arrival = Arrival::of(request, server).await?;
    arrival.work(server, move |input, limits, budget, _| job(input, limits, budget)).await
}

/// Sends what a job that was [`admitted`] has made.
pub fn send(server: &Server, reply: Reply) -> Result<Response, Problem> {
    let finished = Finished::of(reply, false, &mut Budget::unlimited())?;
    finished.in_pool(&server.admission.responses).map_err(|_| Problem::overloaded())
}
