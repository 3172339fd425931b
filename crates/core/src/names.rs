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
    index: OnceLock<HashTable<u32>>,
}

impl Names {
    /// What a name costs beside its text, for a [`Budget`], with room for growth.
    pub const OVERHEAD: usize = 24;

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
        name_at(&self.text, &self.ends, number)
    }

    /// The names in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|number| self.get(number))
    }

    /// The number of a name.
    #[inline]
    pub fn find(&self, name: &str) -> Option<u32> {
        let hash = self.hasher.hash_one(name);
        self.index().find(hash, |&number| self.get(number as usize) == name).copied()
    }

    /// The number of a name, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> u32 {
        if let Some(number) = self.find(name) {
            return number;
        }
        let number = self.len() as u32;
        let Self { text, ends, hasher, index } = self;
        text.push_str(name);
        ends.push(text.len());
        let index = index.get_mut().expect("`find` built the index");
        index.insert_unique(hasher.hash_one(name), number, |&other| {
            hasher.hash_one(name_at(text, ends, other as usize))
        });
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

    fn index(&self) -> &HashTable<u32> {
        self.index.get_or_init(|| {
            let hash = |&number: &u32| self.hasher.hash_one(self.get(number as usize));
            let mut index = HashTable::with_capacity(self.len());
            for number in 0..self.len() as u32 {
                index.insert_unique(hash(&number), number, hash);
            }
            index
        })
    }
}

#[inline]
fn name_at<'a>(text: &'a str, ends: &[usize], number: usize) -> &'a str {
    let start = if number == 0 { 0 } else { ends[number - 1] };
    &text[start..ends[number]]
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
