//! Search state that is kept between queries, so that a short search never pays for a large graph.

use std::convert::Infallible;
use std::sync::{Arc, Mutex, PoisonError};

use crate::graph::Graph;

/// Holds as many values as there have been searches at one time.
#[derive(Debug, Default)]
pub(crate) struct Pool<T>(Mutex<Vec<T>>);

impl<T: Default> Pool<T> {
    /// Lends a value, as the last search left it, or else a new one.
    pub(crate) fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        self.with_several(|[value]| work(value))
    }

    pub(crate) fn with_several<const N: usize, R>(&self, work: impl FnOnce(&mut [T; N]) -> R) -> R {
        let idle = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut values: [T; N] = std::array::from_fn(|_| idle().pop().unwrap_or_default());
        let result: R = work(&mut values);
        idle().extend(values.into_iter().rev());
        result
    }
}

impl<T: Default + Send + 'static> Pool<T> {
    /// The graph's one pool of this type.
    pub(crate) fn of(graph: &Graph) -> Arc<Self> {
        let Ok(pool) = graph.topology().derived(|| Ok::<_, Infallible>(Self::default()));
        pool
    }
}
