//! Numbers as they were typed. serde_json gives only their values, which lose digits.

use std::ops::Range;

/// Finds the numbers of a JSON text in order. It reads only as far as it is asked to.
pub(super) struct Numbers<'a> {
    source: &'a str,
    offset: usize,
    passed: usize,
}

impl<'a> Numbers<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, offset: 0, passed: 0 }
    }

    /// The text of the number with this position. Positions must ascend.
    pub fn text(&mut self, position: usize) -> &'a str {
        let range = self.nth(position - self.passed);
        range.map_or("", |range| &self.source[range])
    }

    /// The text with a number that a float can hold in place of each that it cannot, at the same offsets.
    pub fn shortened(self) -> String {
        let mut text = self.source.to_owned();
        let source = self.source;
        for range in self.filter(|range| range.len() > 300 && source[range.clone()].bytes().all(|b| b.is_ascii_digit()))
        {
            text.replace_range(range.clone(), &("1e99".to_owned() + &" ".repeat(range.len() - 4)));
        }
        text
    }
}

impl Iterator for Numbers<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let bytes = self.source.as_bytes();
        let mut is_in_string = false;
        loop {
            let start = self.offset;
            self.offset += 1;
            match *bytes.get(start)? {
                b'"' => is_in_string = !is_in_string,
                b'\\' => self.offset += 1,
                b'-' | b'0'..=b'9' if !is_in_string => {
                    let length = bytes[start..].iter().take_while(|byte| b"+-.eE0123456789".contains(byte)).count();
                    self.offset = start + length;
                    self.passed += 1;
                    return Some(start..self.offset);
                }
                _ => {}
            }
        }
    }
}
