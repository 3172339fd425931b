//! Reading a request's body within limits of size, time and the room that all bodies share.

use axum::body::{Body, HttpBody};
use bytes::Bytes;
use http_body_util::BodyExt;
use powerset_api::problem::{Code, Problem};
use tokio::time::{Instant, timeout, timeout_at};

use super::Server;
use super::patience::time_earned;
use super::pool::{BytePool, Pooled, Room};

/// A larger body draws on the body pool until its request is answered.
pub const SMALL_BODY: usize = 64 << 10;

/// A body takes room as it arrives, so an upload that stalls holds little.
pub struct BodyPool {
    shared: BytePool,
    /// Bodies that each hold some of the shared part could wait for one another for ever. So here one
    /// can get all that it may still need.
    reserve: BytePool,
}

impl BodyPool {
    pub fn new(bytes: usize, body_limit: usize) -> Self {
        Self { shared: BytePool::new(bytes - body_limit), reserve: BytePool::new(body_limit) }
    }

    /// Room for `step` more bytes, or for all the `rest`; and which of the two it is.
    async fn take(&self, step: usize, rest: usize) -> (Room, usize) {
        tokio::select! {
            biased;
            room = self.shared.take(step) => (room, step),
            room = self.reserve.take(rest) => (room, rest),
        }
    }
}

pub async fn read(mut body: Body, server: &Server) -> Result<Bytes, Problem> {
    let limit = server.config.limits().body_limit;
    let patience = server.config.client_timeout;
    let most = body.size_hint().exact().map_or(limit, |length| usize::try_from(length).unwrap_or(usize::MAX));
    if most > limit {
        return Err(Problem::body_too_large("The body", limit));
    }
    let mut bytes = Vec::new();
    let mut rooms = Vec::new();
    let mut granted = SMALL_BODY;
    let mut began = Instant::now();
    loop {
        // However steadily it trickles, a body holds its room for no longer than work could.
        let give_up = (began + time_earned(bytes.len()).min(server.config.deadline)).min(Instant::now()) + patience;
        let Some(frame) = timeout_at(give_up, body.frame()).await.map_err(|_| Problem::request_timeout())? else {
            return Ok(if rooms.is_empty() { bytes.into() } else { Bytes::from_owner(Pooled { bytes, _room: rooms }) });
        };
        let frame = frame.map_err(|_| Problem::new(Code::Malformed, "The body was cut short. Send it again."))?;
        let Some(data) = frame.data_ref() else { continue };
        let length = bytes.len() + data.len();
        if length > most {
            return Err(Problem::body_too_large("The body", limit));
        }
        if length > granted {
            let step = length.max(2 * granted).min(most) - granted;
            let waiting_since = Instant::now();
            let taken = timeout(patience, server.admission.bodies.take(step, most - granted)).await;
            let (room, size) = taken.map_err(|_| Problem::overloaded())?;
            began += waiting_since.elapsed();
            granted += size;
            rooms.push(room);
            bytes.reserve_exact(granted - bytes.len());
        }
        bytes.extend_from_slice(data);
    }
}
