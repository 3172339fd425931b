//! Fills a tape from a syntax other than JSON, with the place of each value.

use std::ops::Range;

use powerset_core::Budget;

use super::tape::{Document, Entry, Kind, check_size};
use crate::{DEEPEST_NESTING, Fault, FaultKind};

/// References to earlier values may add this many values, and as many more as the text has bytes.
const MOST_COPIED: usize = 100_000;

pub(crate) struct Builder<'a> {
    document: Document<'a>,
    /// The containers that are not yet closed.
    open: Vec<usize>,
    copied: usize,
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a str) -> Result<Self, Fault> {
        check_size(source)?;
        Ok(Self { document: Document::empty(source), open: Vec::new(), copied: 0 })
    }

    /// The index that the next value will have.
    pub fn next_index(&self) -> usize {
        self.document.tape.len()
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn scalar(&mut self, kind: Kind, text: &str, offset: usize, budget: &mut Budget) -> Result<(), Fault> {
        budget.allocate(text.len() * 2)?;
        let start = self.document.decoded.len() as u32;
        self.document.decoded.push_str(text);
        self.push(Entry { kind, in_source: false, start, end: self.document.decoded.len() as u32 }, offset, budget)
    }

    pub fn open(&mut self, kind: Kind, offset: usize, budget: &mut Budget) -> Result<(), Fault> {
        if self.open.len() == DEEPEST_NESTING {
            return Err(Fault::too_deep("The text").at_offset(offset));
        }
        self.open.push(self.next_index());
        self.push(Entry { kind, in_source: false, start: 0, end: 0 }, offset, budget)
    }

    /// Changes the kind of the innermost open container, as `{` may turn out to open a set.
    pub fn reopen_as(&mut self, kind: Kind) {
        if let Some(&index) = self.open.last() {
            self.document.tape[index].kind = kind;
        }
    }

    /// Takes back the finished values from `index` on.
    pub fn rewind(&mut self, index: usize) {
        self.document.tape.truncate(index);
        self.document.offsets.truncate(index);
    }

    pub fn close(&mut self) {
        if let Some(index) = self.open.pop() {
            self.document.tape[index].end = self.next_index() as u32;
        }
    }

    /// Repeats the earlier value at `index`.
    pub fn copy(&mut self, index: usize, offset: usize, budget: &mut Budget) -> Result<(), Fault> {
        let Range { start, end } = self.span(index).ok_or_else(|| {
            Fault::malformed("This refers to a value that holds it. Write the value out.").at_offset(offset)
        })?;
        let shift = (self.next_index() - start) as u32;
        let mut ends = Vec::new();
        for index in start..end {
            let mut entry = self.document.tape[index];
            ends.truncate(ends.partition_point(|&end| end as usize > index));
            if entry.is_container() {
                ends.push(entry.end);
                entry.end += shift;
            } else {
                // Whoever reads the copy reads its text again.
                self.copied += (entry.end - entry.start) as usize / 16;
            }
            self.copied += 1;
            if self.open.len() + ends.len() > DEEPEST_NESTING {
                return Err(Fault::too_deep("The text").at_offset(offset));
            }
            if self.copied > MOST_COPIED + self.document.source.len() {
                let detail = "The references in this text stand for too many values. Write fewer of them.";
                return Err(Fault::new(FaultKind::TooLarge("alias_size"), detail));
            }
            self.push(entry, self.document.offsets[index] as usize, budget)?;
        }
        Ok(())
    }

    /// The entries of a value, unless it is still open.
    fn span(&self, index: usize) -> Option<Range<usize>> {
        let entry = self.document.tape.get(index)?;
        let end = if entry.is_container() { entry.end as usize } else { index + 1 };
        (end > index).then_some(index..end)
    }

    fn push(&mut self, entry: Entry, offset: usize, budget: &mut Budget) -> Result<(), Fault> {
        budget.work(12)?;
        budget.push(&mut self.document.offsets, offset as u32)?;
        Ok(budget.push(&mut self.document.tape, entry)?)
    }

    /// Closes what is still open. There must be a value.
    pub fn finish(mut self) -> Document<'a> {
        while !self.open.is_empty() {
            self.close();
        }
        self.document
    }
}
