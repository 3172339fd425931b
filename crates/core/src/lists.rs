//! Many lists in one allocation.

use crate::{Budget, OverBudget};

/// A list of lists, stored end to end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lists<T> {
    items: Vec<T>,
    bounds: Vec<usize>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0] }
    }
}

impl<T: Copy> Lists<T> {
    /// Sorts `(list, item)` pairs into `count` lists, each keeping the order of its pairs.
    pub fn grouped(
        count: usize,
        pairs: impl Iterator<Item = (usize, T)> + Clone,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut bounds = budget.filled(0, count + 2)?;
        pairs.clone().for_each(|(list, _)| bounds[list + 2] += 1);
        for list in 2..bounds.len() {
            bounds[list] += bounds[list - 1];
        }
        let mut items = match pairs.clone().next() {
            Some((_, filler)) => budget.filled(filler, bounds[count + 1])?,
            None => Vec::new(),
        };
        pairs.for_each(|(list, item)| {
            items[bounds[list + 1]] = item;
            bounds[list + 1] += 1;
        });
        bounds.pop();
        Ok(Self { items, bounds })
    }

    /// Makes room for so many more lists and items.
    pub fn reserve(&mut self, lists: usize, items: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        budget.reserve(&mut self.bounds, lists)?;
        budget.reserve(&mut self.items, items)
    }

    /// Adds a list at the end.
    #[inline(always)]
    pub fn push(&mut self, list: &[T], budget: &mut Budget) -> Result<(), OverBudget> {
        budget.reserve(&mut self.items, list.len())?;
        self.items.extend_from_slice(list);
        budget.push(&mut self.bounds, self.items.len())
    }

    /// How many lists there are.
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether there is no list.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The list at this position.
    #[inline]
    pub fn get(&self, list: usize) -> &[T] {
        &self.items[self.bounds[list]..self.bounds[list + 1]]
    }

    /// The lists in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.len()).map(|list| self.get(list))
    }

    /// The items of all lists, end to end.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// Sorts each list, and drops its repeats.
    pub(crate) fn make_sets(&mut self, budget: &mut Budget) -> Result<(), OverBudget>
    where
        T: Ord,
    {
        let mut start = 0;
        let mut kept = 0;
        for bound in &mut self.bounds[1..] {
            let list = &mut self.items[start..*bound];
            if !list.is_sorted() {
                budget.sorting(list.len() * 2)?;
                list.sort_unstable();
            }
            let first = kept;
            for position in start..*bound {
                if kept == first || self.items[position] != self.items[kept - 1] {
                    self.items[kept] = self.items[position];
                    kept += 1;
                }
            }
            start = std::mem::replace(bound, kept);
        }
        self.items.truncate(kept);
        Ok(())
    }

    /// `bounds` has where each list begins, and last the number of items.
    pub(crate) fn from_parts(items: Vec<T>, bounds: Vec<usize>) -> Self {
        Self { items, bounds }
    }
}
