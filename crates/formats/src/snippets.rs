//! Pieces of text that a writer copies many times, made ready once.

use powerset_core::{Budget, OverBudget};

/// Copying this much and dropping the excess is one vector move, where an exact copy is a call.
const SHORT: usize = 16;

/// Numbered pieces of text.
#[doc(hidden)]
pub struct Snippets {
    /// The pieces end to end, and then `SHORT` bytes to spare.
    text: Vec<u8>,
    bounds: Vec<usize>,
}

impl Default for Snippets {
    fn default() -> Self {
        Self { text: vec![0; SHORT], bounds: vec![0] }
    }
}

impl Snippets {
    /// A piece for each item, as `write` appends it.
    pub fn of<T>(
        items: impl Iterator<Item = T>,
        budget: &mut Budget,
        mut write: impl FnMut(T, &mut Vec<u8>),
    ) -> Result<Self, OverBudget> {
        let mut snippets = Self::default();
        for item in items {
            snippets.push(budget, |text| write(item, text))?;
        }
        Ok(snippets)
    }

    /// Adds what `write` appends as the next piece.
    #[inline]
    pub fn push(&mut self, budget: &mut Budget, write: impl FnOnce(&mut Vec<u8>)) -> Result<(), OverBudget> {
        let start = self.bytes();
        self.text.truncate(start);
        write(&mut self.text);
        self.bounds.push(self.text.len());
        self.text.extend_from_slice(&[0; SHORT]);
        // Twice over, for the room that growing leaves.
        budget.allocate(2 * (self.bytes() - start + size_of::<usize>()))
    }

    /// How many pieces there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The length of all pieces together.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.text.len() - SHORT
    }

    /// The length of one piece.
    #[inline]
    pub fn length(&self, number: usize) -> usize {
        self.bounds[number + 1] - self.bounds[number]
    }

    /// Appends a piece.
    #[inline(always)]
    pub fn write(&self, number: usize, buffer: &mut Vec<u8>) {
        let (start, end) = (self.bounds[number], self.bounds[number + 1]);
        if end - start <= SHORT {
            let length = buffer.len() + end - start;
            buffer.extend_from_slice(&self.text[start..start + SHORT]);
            buffer.truncate(length);
        } else {
            buffer.extend_from_slice(&self.text[start..end]);
        }
    }
}
