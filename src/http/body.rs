//! Reading a request's body within limits of size, time and the room that all bodies share.

use axum::body::{Body, HttpBody};
use bytes::Bytes;
use http_body_util::BodyExt;
use powerset_api::problem::{Code, Problem};
use tokio::sync::OwnedSemaphorePermit;
use tokio::time::{Instant, timeout, timeout_at};

use super::Server;
use super::patience::time_earned;

/// A larger body draws on the body pool until its request is answered.
pub const SMALL_BODY: usize = 64 << 10;

/// Bytes that keep their room in a pool for as long as they live.
pub struct Pooled {
    pub bytes: Vec<u8>,
    pub _room: Option<OwnedSemaphorePermit>,
}

impl AsRef<[u8]> for Pooled {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

pub async fn read(mut body: Body, server: &Server) -> Result<Bytes, Problem> {
    let (limit, patience) = (server.config.limits().body_limit, server.config.client_timeout);
    let declared = body.size_hint().exact().map(|length| usize::try_from(length).unwrap_or(usize::MAX));
    let (mut bytes, mut room, mut began) = (Vec::new(), None, Instant::now());
    let mut expected = declared.unwrap_or(0);
    loop {
        if expected > limit {
            return Err(Problem::body_too_large("The body", limit));
        }
        if expected > SMALL_BODY && room.is_none() {
            let most = declared.unwrap_or(limit);
            room = Some(
                timeout(patience, server.admission.bodies.take(most))
                    .await
                    .ok()
                    .flatten()
                    .ok_or_else(Problem::overloaded)?,
            );
            bytes.reserve_exact(most - bytes.len());
            began = Instant::now();
        }
        // However steadily it trickles, a body holds its room for no longer than work could.
        let give_up = (began + time_earned(bytes.len()).min(server.config.deadline)).min(Instant::now()) + patience;
        let Some(frame) = timeout_at(give_up, body.frame()).await.map_err(|_| Problem::request_timeout())? else {
            return Ok(if room.is_none() { bytes.into() } else { Bytes::from_owner(Pooled { bytes, _room: room }) });
        };
        let frame = frame.map_err(|_| Problem::new(Code::Malformed, "The body was cut short. Send it again."))?;
        if let Some(data) = frame.data_ref() {
            expected = expected.max(bytes.len() + data.len());
            if expected <= limit {
                bytes.extend_from_slice(data);
            }
        }
    }
}
