//! A cache of one table.

use crate::numeric::Curve;
use std::sync::{Arc, Mutex, PoisonError};

/// Keeps the last table built, since every edit of a scenario asks for it again.
pub(super) struct LastTable<Key>(Mutex<Option<(Key, Arc<Curve>)>>);

impl<Key: PartialEq> LastTable<Key> {
    pub const fn new() -> Self {
        Self(Mutex::new(None))
    }

    pub fn get(&self, key: Key, build: impl FnOnce() -> Curve) -> Arc<Curve> {
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let table = last.take().filter(|kept| kept.0 == key).map_or_else(|| build().into(), |kept| kept.1);
        *last = Some((key, table.clone()));
        table
    }
}
