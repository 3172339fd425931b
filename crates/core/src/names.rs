//! Tables of distinct names.

use std::fmt::{self, Write};
use std::hash::BuildHasher;
use std::sync::OnceLock;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::{Budget, OverBudget};

/// Distinct strings numbered from 0, in one allocation.
#[derive(Clone, Default)]
pub struct Names {
    text: String,
    ends: Vec<usize>,
    hasher: RandomState,
    /// Built on first use: most generated names are only ever written.
    index: OnceLock<HashTable<Entry>>,
}

/// A name's number, under a key that spares a lookup the cache misses of fetching the name.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Entry {
    /// A short name's bytes, and in the top byte its length. For a longer one, its hash under `LONG`.
    key: u64,
    number: u32,
}

const LONG: u64 = 0xff << 56;

impl Names {
    /// What a name costs beside its text, for a [`Budget`], with room for growth.
    pub const OVERHEAD: usize = 32;

    /// The names `0`, `1`, ...
    pub fn numbers(count: usize, budget: &mut Budget) -> Result<Self, OverBudget> {
        budget.allocate(count * Self::OVERHEAD)?;
        let mut names = Self::default();
        for number in 0..count {
            write!(names.text, "{number}").expect("a String takes any text");
            names.ends.push(names.text.len());
        }
        Ok(names)
    }

    /// How many names there are.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no name.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The name with this number.
    #[inline]
    pub fn get(&self, number: usize) -> &str {
        let start = if number == 0 { 0 } else { self.ends[number - 1] };
        &self.text[start..self.ends[number]]
    }

    /// The names in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|number| self.get(number))
    }

    /// The number of a name.
    #[inline]
    pub fn find(&self, name: &str) -> Option<u32> {
        self.find_by_key(self.key(name), name)
    }

    /// As [`find`](Self::find), trying `near` and the three names after it first. Files tend to mention
    /// states in their order, and a lookup in a large table is a cache miss.
    #[doc(hidden)]
    #[inline]
    pub fn find_near(&self, name: &str, near: u32) -> Option<u32> {
        const CACHED: usize = 1 << 13;
        if self.len() > CACHED {
            let mut guesses = near..(near + 4).min(self.len() as u32);
            if let found @ Some(_) = guesses.find(|&number| self.get(number as usize) == name) {
                return found;
            }
        }
        self.find(name)
    }

    /// Makes room for so many more names to be interned.
    #[doc(hidden)]
    pub fn reserve(&mut self, names: usize) {
        self.index();
        self.ends.reserve(names);
        let index = self.index.get_mut().expect("it was just built");
        index.reserve(names, |entry| self.hasher.hash_one(entry.key));
    }

    /// The number of a name, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> u32 {
        let key = self.key(name);
        if let Some(number) = self.find_by_key(key, name) {
            return number;
        }
        let number = self.len() as u32;
        self.text.push_str(name);
        self.ends.push(self.text.len());
        let index = self.index.get_mut().expect("the search built the index");
        let hash = |entry: &Entry| self.hasher.hash_one(entry.key);
        index.insert_unique(self.hasher.hash_one(key), Entry { key, number }, hash);
        number
    }

    /// Adds `name`, or if that is taken `name'`, or else `name'7` with a number that makes it new.
    pub fn add_unique(&mut self, name: &str) -> u32 {
        let number = self.len() as u32;
        if self.intern(name) != number && self.intern(&format!("{name}'")) != number {
            // Starting from the position keeps many equal names from costing quadratic time.
            let mut suffix = u64::from(number);
            while self.intern(&format!("{name}'{suffix}")) != number {
                suffix += 1;
            }
        }
        number
    }

    /// Adds a name that the caller knows to be new.
    pub(crate) fn push_distinct(&mut self, name: &str) {
        self.index.take();
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }

    #[inline]
    fn key(&self, name: &str) -> u64 {
        let bytes = name.as_bytes();
        let length = (bytes.len() as u64) << 56;
        // Loads that overlap take the place of a copy of varying length.
        match (bytes.len(), bytes.first_chunk(), bytes.last_chunk()) {
            (8.., ..) => self.hasher.hash_one(name) | LONG,
            (count, Some(&first), Some(&last)) => {
                length | u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << ((count - 4) * 8)
            }
            (0, ..) => 0,
            (count, ..) => length | u64::from(u32::from_le_bytes([bytes[0], bytes[count / 2], bytes[count - 1], 0])),
        }
    }

    #[inline]
    fn find_by_key(&self, key: u64, name: &str) -> Option<u32> {
        let is_name = |entry: &Entry| entry.key == key && (key < LONG || self.get(entry.number as usize) == name);
        self.index().find(self.hasher.hash_one(key), is_name).map(|entry| entry.number)
    }

    #[inline]
    fn index(&self) -> &HashTable<Entry> {
        self.index.get_or_init(|| {
            let hash = |entry: &Entry| self.hasher.hash_one(entry.key);
            let mut index = HashTable::with_capacity(self.len());
            for (name, number) in self.iter().zip(0..) {
                let entry = Entry { key: self.key(name), number };
                index.insert_unique(hash(&entry), entry, hash);
            }
            index
        })
    }
}

/// Repeated names count once.
impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(items: I) -> Self {
        let mut names = Self::default();
        for item in items {
            names.intern(item.as_ref());
        }
        names
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.ends == other.ends && self.text == other.text
    }
}

impl Eq for Names {}

impl fmt::Debug for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
