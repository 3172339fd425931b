//! The room that bodies and responses share.

use std::sync::Arc;

use tokio::sync::{OwnedSemaphorePermit, Semaphore};

/// Some of a pool, which goes back when this is dropped.
pub type Room = OwnedSemaphorePermit;

/// A semaphore that counts kibibytes.
pub struct BytePool {
    semaphore: Arc<Semaphore>,
    size: usize,
}

impl BytePool {
    pub fn new(bytes: usize) -> Self {
        Self { semaphore: Arc::new(Semaphore::new(bytes.div_ceil(1024))), size: bytes }
    }

    /// Waits its turn. More than the pool holds never comes, and keeps nobody else waiting.
    pub async fn take(&self, bytes: usize) -> Room {
        let Some(permits) = self.permits(bytes) else { return std::future::pending().await };
        self.semaphore.clone().acquire_many_owned(permits).await.expect("a pool is never closed")
    }

    pub fn try_take(&self, bytes: usize) -> Option<Room> {
        self.semaphore.clone().try_acquire_many_owned(self.permits(bytes)?).ok()
    }

    fn permits(&self, bytes: usize) -> Option<u32> {
        bytes.div_ceil(1024).try_into().ok().filter(|_| bytes <= self.size)
    }
}

/// Bytes that keep their room for as long as they live.
pub struct Pooled<R> {
    pub bytes: Vec<u8>,
    pub _room: R,
}

impl<R> AsRef<[u8]> for Pooled<R> {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

/// A larger response draws on the response pool until it is sent.
pub const SMALL_RESPONSE: usize = 128 << 10;

/// Responses of up to this size have a part of the pool to themselves, so that a class's grades never
/// wait while somebody slowly reads a huge DFA.
const MIDDLING_RESPONSE: usize = 4 << 20;

pub const MIDDLING_RESPONSES: usize = 8 * MIDDLING_RESPONSE;

pub struct ResponsePool {
    middling: BytePool,
    large: BytePool,
}

impl ResponsePool {
    pub fn new(response_limit: usize) -> Self {
        Self { middling: BytePool::new(MIDDLING_RESPONSES), large: BytePool::new(response_limit) }
    }

    pub fn try_take(&self, bytes: usize) -> Option<Room> {
        self.part_for(bytes).try_take(bytes)
    }

    pub async fn take(&self, bytes: usize) -> Room {
        self.part_for(bytes).take(bytes).await
    }

    fn part_for(&self, bytes: usize) -> &BytePool {
        if bytes <= MIDDLING_RESPONSE { &self.middling } else { &self.large }
    }
}
