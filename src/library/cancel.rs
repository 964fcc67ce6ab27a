//! Stopping a query from another thread.

use std::sync::Arc;

use crate::base::control::Control;
use crate::graph::Graph;
use crate::query::{Answer, Detail, Query, Runner};

/// Stops the queries that run under it. Clones share one state, so keep one and send another.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<Control>);

impl CancelToken {
    /// One that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Every query that runs under this token, now or later, ends soon and without an answer.
    pub fn cancel(&self) {
        self.0.cancel();
    }
}

impl Graph {
    /// As [`run`](Self::run), but `None` if the token is cancelled before there is an answer.
    pub fn run_cancellable(&self, query: &Query, token: &CancelToken) -> Option<Answer> {
        token.0.check().and_then(|()| Runner::new(self, &token.0, Detail::Result).run(query)).ok()
    }
}
