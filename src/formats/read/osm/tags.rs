//! The tags of one way.

use std::ops::Range;

/// Keys and values in one buffer, which serves way after way.
#[derive(Debug, Default)]
pub(super) struct Tags {
    text: String,
    places: Vec<[Range<usize>; 2]>,
}

impl Tags {
    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.places.clear();
    }

    pub(super) fn push(&mut self, key: &str, value: &str) {
        let place = |part: &str| {
            let start: usize = self.text.len();
            self.text.push_str(part.trim());
            start..self.text.len()
        };
        self.places.push([key, value].map(place));
    }

    /// An empty value counts as none.
    pub(super) fn get(&self, key: &str) -> Option<&str> {
        let [_, value] = self.places.iter().find(|[known, _]| self.text[known.clone()] == *key)?;
        Some(&self.text[value.clone()]).filter(|value| !value.is_empty())
    }

    /// The value of the first of these keys that the way has.
    pub(super) fn first(&self, keys: &[&str]) -> Option<&str> {
        keys.iter().find_map(|key| self.get(key))
    }

    pub(super) fn is(&self, key: &str, values: &[&str]) -> bool {
        self.get(key).is_some_and(|value| values.contains(&value))
    }

    pub(super) fn keys(&self) -> impl Iterator<Item = &str> {
        self.places.iter().map(|[key, _]| &self.text[key.clone()])
    }
}
