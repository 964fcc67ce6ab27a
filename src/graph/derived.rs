//! Structures that only some queries need, built on first use and kept with the graph.

use std::any::{Any, TypeId};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

#[derive(Default)]
struct Slot {
    building: Mutex<()>,
    value: OnceLock<Arc<dyn Any + Send + Sync>>,
}

/// At most one value of each type.
#[derive(Default)]
pub(super) struct Derived(Mutex<FxHashMap<TypeId, Arc<Slot>>>);

impl Derived {
    pub(super) fn get_or_build<T: Any + Send + Sync, E>(
        &self,
        build: impl FnOnce() -> Result<T, E>,
    ) -> Result<Arc<T>, E> {
        let slot = self.slot::<T>();
        let _only_builder = slot.building.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = slot.value.get().and_then(|value| value.clone().downcast().ok()) {
            return Ok(value);
        }
        let value = Arc::new(build()?);
        let _ = slot.value.set(value.clone());
        Ok(value)
    }

    pub(super) fn get<T: Any + Send + Sync>(&self) -> Option<Arc<T>> {
        self.slot::<T>().value.get()?.clone().downcast().ok()
    }

    fn slot<T: Any>(&self) -> Arc<Slot> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(TypeId::of::<T>()).or_default().clone()
    }
}
