//! Interned names: one string for all of them, and a hash table of their numbers.

use std::hash::{BuildHasher, RandomState};

use crate::base::prefetch::{large_vec, make_room, prefetch};

/// Names up to this many bytes are their own key, so finding one reads a single slot.
const INLINE: usize = 11;

/// A short name's bytes and length, or a long name's hash.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Key([u32; 3]);

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    key: Key,
    /// The name's number plus one; 0 in an empty slot.
    entry: u32,
}

/// Distinct strings, numbered from 0 in order of arrival.
#[derive(Clone, Debug)]
pub(super) struct Names {
    text: String,
    ends: Vec<usize>,
    /// Open addressing with linear probing; a power of two long and at most 5/8 full.
    slots: Vec<Slot>,
    /// Random, so that no file can be made to collide. Numbers never depend on it.
    seed: u64,
}

impl Default for Names {
    fn default() -> Self {
        let seed = RandomState::new().hash_one(0_u8);
        Self { text: String::new(), ends: Vec::new(), slots: vec![Slot::default(); 8], seed }
    }
}

impl Names {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[index]]
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.probe(self.key(name), name).ok()
    }

    /// Starts to fetch the slot of a name that is about to be looked up.
    #[inline]
    pub(super) fn prefetch(&self, name: &str) {
        prefetch(&self.slots[self.home(self.key(name))]);
    }

    #[inline]
    pub(super) fn intern(&mut self, name: &str) -> usize {
        let key = self.key(name);
        self.probe(key, name).unwrap_or_else(|vacant| {
            self.text.push_str(name);
            make_room(&mut self.ends);
            self.ends.push(self.text.len());
            self.slots[vacant] = Slot { key, entry: self.len() as u32 };
            if self.len() * 8 > self.slots.len() * 5 {
                self.grow();
            }
            self.len() - 1
        })
    }

    /// The name's number, or else the slot where it belongs.
    #[inline(always)]
    fn probe(&self, key: Key, name: &str) -> Result<usize, usize> {
        let mut at = self.home(key);
        loop {
            let slot = self.slots[at];
            let index = (slot.entry as usize).checked_sub(1).ok_or(at)?;
            if slot.key == key && (name.len() <= INLINE || self.get(index) == name) {
                return Ok(index);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    #[inline]
    fn key(&self, name: &str) -> Key {
        let bytes = name.as_bytes();
        let (low, high) = if bytes.len() <= INLINE {
            let (head, tail) = bytes.split_at(bytes.len().min(8));
            (word(head), word(tail) as u32 | (bytes.len() as u32) << 24)
        } else {
            (bytes.chunks(8).fold(self.seed, |hash, chunk| mix(hash ^ word(chunk))), u32::MAX)
        };
        Key([low as u32, (low >> 32) as u32, high])
    }

    /// The top bits of the hash, so that growing the table keeps the slots in order.
    #[inline]
    fn home(&self, Key([low, middle, high]): Key) -> usize {
        let hash = mix(mix(self.seed ^ (u64::from(low) | u64::from(middle) << 32)) ^ u64::from(high));
        (hash >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    #[cold]
    fn grow(&mut self) {
        let larger = large_vec(Slot::default(), self.slots.len() * 2);
        for slot in std::mem::replace(&mut self.slots, larger).into_iter().filter(|slot| slot.entry != 0) {
            let mut at = self.home(slot.key);
            while self.slots[at].entry != 0 {
                at = (at + 1) & (self.slots.len() - 1);
            }
            self.slots[at] = slot;
        }
    }
}

/// Up to eight bytes as one number.
#[inline]
fn word(bytes: &[u8]) -> u64 {
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&low), Some(&high)) => {
            u64::from(u32::from_le_bytes(low)) | u64::from(u32::from_le_bytes(high)) << (8 * (bytes.len() - 4))
        }
        _ => bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

#[inline]
fn mix(value: u64) -> u64 {
    let product = u128::from(value) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_every_length_keep_their_numbers() {
        let all: Vec<String> = (0..3000).map(|n| format!("{}{}", n / 30, "\0".repeat(n % 30))).collect();
        let mut names = Names::default();
        for (index, name) in all.iter().enumerate().chain(all.iter().enumerate()) {
            assert_eq!(names.intern(name), index);
            assert_eq!(names.get(index), name);
        }
        assert_eq!(names.find(""), None);
    }
}
