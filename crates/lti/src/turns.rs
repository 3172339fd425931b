//! Who may post to a platform now. Nobody waits for another platform, or for another user's many scores.

use std::collections::HashMap;
use std::sync::{Arc, PoisonError, Weak};

use tokio::sync::{Mutex, OwnedMutexGuard, Semaphore, SemaphorePermit};

/// Scores on their way to one platform at once.
const MOST_POSTS: usize = 8;

pub(crate) struct Turns {
    platform: Semaphore,
    /// The users who are posting or waiting to.
    users: std::sync::Mutex<HashMap<String, Weak<Mutex<()>>>>,
}

impl Default for Turns {
    fn default() -> Self {
        Self { platform: Semaphore::new(MOST_POSTS), users: Default::default() }
    }
}

impl Turns {
    /// One user's scores go one after another, so that each is compared with the one before.
    pub async fn of_user(&self, user: &str) -> OwnedMutexGuard<()> {
        let queue = {
            let mut users = self.users.lock().unwrap_or_else(PoisonError::into_inner);
            users.retain(|_, queue| queue.strong_count() > 0);
            let queue = users.get(user).and_then(Weak::upgrade).unwrap_or_default();
            users.insert(user.into(), Arc::downgrade(&queue));
            queue
        };
        queue.lock_owned().await
    }

    pub async fn at_platform(&self) -> SemaphorePermit<'_> {
        self.platform.acquire().await.expect("it is never closed")
    }
}
