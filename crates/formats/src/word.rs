//! Words as requests give them.

use powerset_core::{Budget, Names, Symbol};

use crate::text::{self, listed, nfc, quoted, single_char};
use crate::{Fault, FaultKind, Warnings};

/// A word over a machine's alphabet and perhaps some foreign symbols, which are numbered after it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word {
    /// The symbols in order.
    pub symbols: Vec<Symbol>,
    foreign: Names,
}

impl Word {
    /// The name of one of its symbols.
    pub fn name<'a>(&'a self, symbol: Symbol, alphabet: &'a Names) -> &'a str {
        match symbol.index().checked_sub(alphabet.len()) {
            Some(foreign) => self.foreign.get(foreign),
            None => alphabet.get(symbol.index()),
        }
    }

    /// The names of its symbols.
    pub fn names<'a>(&'a self, alphabet: &'a Names) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        self.symbols.iter().map(|&symbol| self.name(symbol, alphabet))
    }
}

/// A word for people: `ε`, `0110`, or `open close` where a symbol is longer than a character.
pub fn spell<'a>(symbols: impl Iterator<Item = &'a str> + Clone) -> String {
    let separator = if symbols.clone().all(|name| single_char(name).is_some()) { "" } else { " " };
    let names: Vec<_> = symbols.map(|name| text::symbol(Some(name))).collect();
    if names.is_empty() { "ε".into() } else { names.join(separator) }
}

/// Reads words over one alphabet.
pub struct WordReader<'a> {
    alphabet: &'a Names,
    /// Present where every symbol is one character.
    ascii: Option<[Option<Symbol>; 128]>,
    /// The distinct lengths of the symbols in bytes.
    lengths: Vec<usize>,
}

impl<'a> WordReader<'a> {
    /// A reader for this alphabet.
    pub fn new(alphabet: &'a Names) -> Self {
        let mut ascii = [None; 128];
        for (name, number) in alphabet.iter().zip(0..).filter(|(name, _)| name.len() == 1) {
            ascii[usize::from(name.as_bytes()[0])] = Some(Symbol(number));
        }
        let mut lengths: Vec<_> = alphabet.iter().map(str::len).collect();
        lengths.sort_unstable();
        lengths.dedup();
        Self { alphabet, ascii: alphabet.iter().all(|name| single_char(name).is_some()).then_some(ascii), lengths }
    }

    /// Reads a word given as a list of symbols.
    pub fn list<'s>(
        &self,
        names: impl Iterator<Item = &'s str>,
        warnings: &mut Warnings,
        budget: &mut Budget,
    ) -> Result<Word, Fault> {
        let mut word = Word::default();
        for name in names {
            self.append(&nfc(name), &mut word, budget)?;
        }
        self.warn_of_foreign(&word, warnings);
        Ok(word)
    }

    /// Reads a word given as a string.
    pub fn string(&self, text: &str, warnings: &mut Warnings, budget: &mut Budget) -> Result<Word, Fault> {
        let (text, mut word) = (&*nfc(text), Word::default());
        budget.work(text.len())?;
        if matches!(text, "" | "ε" | "λ") && self.alphabet.find(text).is_none() {
            return Ok(word);
        }
        if let Some(ascii) = &self.ascii {
            budget.reserve(&mut word.symbols, text.len())?;
            for c in text.chars() {
                match ascii.get(c as usize) {
                    Some(&Some(symbol)) => word.symbols.push(symbol),
                    _ if c == ' ' || c == ',' => {}
                    _ => self.append(c.encode_utf8(&mut [0; 4]), &mut word, budget)?,
                }
            }
        } else if text.contains([' ', ',']) {
            return self.list(text.split([' ', ',']).filter(|name| !name.is_empty()), warnings, budget);
        } else {
            match budget.scope(|budget| self.only_split(text, budget))? {
                Some(symbols) => word.symbols = symbols,
                None => self.append(text, &mut word, budget)?,
            }
        }
        self.warn_of_foreign(&word, warnings);
        Ok(word)
    }

    fn append(&self, name: &str, word: &mut Word, budget: &mut Budget) -> Result<(), Fault> {
        budget.work(8)?;
        let foreign = word.foreign.len();
        let number = self.alphabet.find(name).unwrap_or_else(|| self.alphabet.len() as u32 + word.foreign.intern(name));
        if word.foreign.len() > foreign {
            budget.allocate(name.len() * 2 + Names::OVERHEAD)?;
        }
        Ok(budget.push(&mut word.symbols, Symbol(number))?)
    }

    fn warn_of_foreign(&self, word: &Word, warnings: &mut Warnings) {
        if !word.foreign.is_empty() {
            let symbols = listed(word.foreign.iter().map(quoted), "or");
            let word = quoted(&spell(word.names(self.alphabet).take(80)));
            warnings.add(
                "unknown_symbol",
                format_args!("The alphabet has no {symbols}, so the word {word} is not accepted."),
            );
        }
    }

    /// The one way to split a text into symbols, if there is any.
    fn only_split(&self, text: &str, budget: &mut Budget) -> Result<Option<Vec<Symbol>>, Fault> {
        // For each offset, in how many ways (at most 2) the rest splits, and a symbol to begin with.
        let mut rest = budget.filled((0u8, Symbol(0)), text.len() + 1)?;
        rest[text.len()].0 = 1;
        for start in (0..text.len()).rev() {
            for &length in &self.lengths {
                budget.work(4 + length / 8)?;
                let Some(name) = text.get(start..start + length) else { continue };
                let ways = rest[start + length].0;
                if let Some(symbol) = self.alphabet.find(name).filter(|_| ways > 0) {
                    rest[start] = ((rest[start].0 + ways).min(2), Symbol(symbol));
                }
            }
        }
        if rest[0].0 > 1 {
            let detail = "splits into symbols in more than one way. Put spaces between its symbols, or send a list.";
            return Err(Fault::new(FaultKind::AmbiguousWord, format!("The word {} {detail}", quoted(text))));
        }
        let after = |&start: &usize| {
            Some(start + self.alphabet.get(rest[start].1.index()).len()).filter(|&next| next < text.len())
        };
        Ok((rest[0].0 == 1).then(|| std::iter::successors(Some(0), after).map(|start| rest[start].1).collect()))
    }
}
