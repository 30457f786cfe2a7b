//! Names as lists of words, in lower case and without punctuation, so that "form-4" is "Form 4".

use std::ops::{Deref, Range};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Words(Vec<String>);

impl Words {
    pub fn of(name: &str) -> Self {
        // A plus is no mere punctuation: the Photon M3+ is another machine than the Photon M3.
        let spelt_out = name.replace('+', " plus ").to_lowercase();

        let pieces = spelt_out.split(|character: char| character.is_whitespace() || "-_,/".contains(character));
        let words = pieces.map(|piece| piece.replace(|character: char| !character.is_alphanumeric(), ""));
        Self(words.filter(|word| !word.is_empty()).collect())
    }

    /// The words run together, as "form4". Two names are the same if these are.
    pub fn joined(&self) -> String {
        self.concat()
    }

    /// Each stretch of words that spells `joined` when it is run together, from the front to the back.
    pub fn stretches_spelling(&self, joined: &str) -> Vec<Range<usize>> {
        let mut stretches = Vec::new();

        for first in 0..self.len() {
            let mut rest = joined;
            for (last, word) in self.iter().enumerate().skip(first) {
                let Some(after_word) = rest.strip_prefix(word.as_str()) else { break };
                rest = after_word;
                if rest.is_empty() {
                    stretches.push(first..last + 1);
                }
            }
        }
        stretches
    }
}

impl Deref for Words {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.0
    }
}

pub fn has_digit(word: &str) -> bool {
    word.chars().any(char::is_numeric)
}
