//! All that one machine is called, and how well a name fits it.

use super::words::{Words, has_digit};
use crate::job::{Preset, Technology};

/// A word may be cut short to this many letters. Fewer would be taken for a mark of a model, such as "S" or "SE".
const SHORTEST_ABBREVIATION: usize = 3;
/// This puts the Saturn 3 before the Saturn 3 Ultra, where "Satrun 3" is misspelt for one of them.
const WEIGHT_OF_A_BEGINNING: f64 = 0.9;
/// Only so many words of a name are searched for a misspelling, since the work grows with their cube.
const MOST_WORDS_COMPARED: usize = 12;

#[derive(Clone, Debug)]
pub struct Names {
    /// The name as it is shown and stored.
    pub name: String,
    /// The maker is known for presets, and for the operator's machines whose names begin with one.
    pub maker: Option<&'static str>,
    /// The model without the maker, and any other names for it.
    models: Vec<Words>,
    /// The same with the maker in front.
    spellings: Vec<Words>,
    technology: Words,
    /// Whether the name only describes the machine, as "Workshop printer" does. No other model can hide in such a one.
    is_description: bool,
}

/// How well the words of a name fit a machine, from the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// The machine lacks one of the words.
    None,
    /// It has them all, but they leave out something that may set it apart from another model.
    Partial,
    /// What they leave out is of no account, as the maker is.
    Enough,
}

impl Names {
    pub fn of_preset(preset: &Preset) -> Self {
        let models = std::iter::once(&preset.model).chain(&preset.also_called);

        Self {
            name: preset.machine.name.clone(),
            maker: Some(preset.maker).filter(|maker| !maker.is_empty()),
            models: models.clone().map(|model| Words::of(model)).collect(),
            spellings: models.map(|model| Words::of(&format!("{} {model}", preset.maker))).collect(),
            technology: Words::of(&preset.machine.technology.to_string()),
            is_description: false,
        }
    }

    /// One of the operator's own that takes a preset's place answers to all that the preset does.
    pub fn of_own(name: &str, technology: Option<Technology>) -> Self {
        let technology = technology.map(|technology| Words::of(&technology.to_string())).unwrap_or_default();
        if let Some(preset) = Preset::all().iter().find(|preset| preset.machine.name == name) {
            return Self { technology, ..Self::of_preset(preset) };
        }

        let words = Words::of(name);
        let mut makers = real_presets().map(|preset| preset.maker);
        let maker = makers.find(|maker| words.starts_with(&Words::of(maker)));
        let model = &words[maker.map_or(0, |maker| Words::of(maker).len())..];

        Self {
            name: name.to_owned(),
            maker,
            models: vec![Words::of(&model.join(" "))],
            is_description: !words.iter().any(|word| could_mark_a_model(word)),
            spellings: vec![words],
            technology,
        }
    }

    pub fn has_whole_name(&self, wanted: &Words) -> bool {
        self.spellings[0].joined() == wanted.joined()
    }

    /// Whether `wanted` is one of the names of the model, with or without the maker.
    pub fn has_model(&self, wanted: &Words) -> bool {
        let wanted = wanted.joined();
        self.models.iter().chain(&self.spellings).any(|known| known.joined() == wanted)
    }

    /// Whether `wanted` may be the model of a machine of whose name we cannot tell where the model begins.
    pub fn may_have_model(&self, wanted: &Words) -> bool {
        let words = &self.spellings[0];
        let stretches = words.stretches_spelling(&wanted.joined());
        self.maker.is_none() && stretches.iter().any(|stretch| stretch.end == words.len())
    }

    /// Whether this machine's name goes on where the other's ends, as the M5s Pro's does after the M5s's.
    pub fn is_variant_of(&self, other: &Self) -> bool {
        self.spellings.iter().any(|longer| other.spellings.iter().any(|shorter| longer.starts_with(shorter)))
    }

    /// Whether each word is somewhere in a name or the technology, if only as a part of a word. This is for searching.
    pub fn holds_each(&self, words: &Words) -> bool {
        let texts: Vec<String> = self.spellings.iter().chain([&self.technology]).map(Words::joined).collect();
        words.iter().all(|word| texts.iter().any(|text| text.contains(word)))
    }

    /// How like `wanted` is to the whole of a name or to its end, from 0 to 1. A likeness to any other stretch of its
    /// words counts too, for less.
    pub fn likeness(&self, wanted: &Words) -> f64 {
        let wanted = wanted.joined();

        let mut best: f64 = 0.0;
        for spelling in &self.spellings {
            for end in 1..=spelling.len().min(MOST_WORDS_COMPARED) {
                let weight = if end == spelling.len() { 1.0 } else { WEIGHT_OF_A_BEGINNING };
                for first in 0..end {
                    let stretch = spelling[first..end].concat();
                    best = best.max(weight * strsim::normalized_damerau_levenshtein(&stretch, &wanted));
                }
            }
        }
        best
    }

    pub fn fit(&self, wanted: &Words) -> Fit {
        // The name is tried run together too, since it may have spaces where the machine's has none: "Form 3 L".
        let joined = [wanted.joined()];

        let mut best = Fit::None;
        for spelling in &self.spellings {
            best = best.max(self.fit_to(spelling, wanted)).max(self.fit_to(spelling, &joined));
        }
        best
    }

    fn fit_to(&self, spelling: &Words, wanted: &[String]) -> Fit {
        let Some(is_given) = self.words_given(spelling, wanted) else { return Fit::None };
        let maker_length = self.maker.map_or(0, |maker| Words::of(maker).len());
        let Some(first_given) = (maker_length..spelling.len()).find(|&index| is_given[index]) else {
            return Fit::Partial;
        };
        if self.is_description {
            return Fit::Enough;
        }

        // The "Mars 5" is not the Mars 5 Ultra, and the "Mars Pro" is not the Mars 2 Pro.
        let reaches_the_end = is_given.last() == Some(&true);
        let numbers: Vec<usize> = (first_given..spelling.len()).filter(|&index| has_digit(&spelling[index])).collect();
        let skips_every_number = !numbers.is_empty() && numbers.iter().all(|&index| !is_given[index]);

        if reaches_the_end && !skips_every_number { Fit::Enough } else { Fit::Partial }
    }

    /// Says for each word of `spelling` whether `wanted` gives it in full. There is no answer if `wanted` has a word
    /// that is neither one of them, nor an abbreviation of one, nor of the technology.
    fn words_given(&self, spelling: &Words, wanted: &[String]) -> Option<Vec<bool>> {
        let mut is_given = vec![false; spelling.len()];

        for word in wanted {
            let mut stretches = spelling.stretches_spelling(word).into_iter();
            if let Some(stretch) = stretches.rfind(|stretch| !is_given[stretch.clone()].contains(&true)) {
                is_given[stretch].fill(true);
                continue;
            }

            let could_abbreviate = word.chars().count() >= SHORTEST_ABBREVIATION && !has_digit(word);
            let abbreviates = could_abbreviate && spelling.iter().any(|whole| whole != word && whole.starts_with(word));
            if !abbreviates && !self.technology.contains(word) {
                return None;
            }
        }
        Some(is_given)
    }
}

/// All presets but the default machine, which is no maker's model.
fn real_presets() -> impl Iterator<Item = &'static Preset> {
    Preset::all().iter().filter(|preset| !preset.maker.is_empty())
}

/// Whether the word is of the sort that makers tell their models apart by: a number, or one such as "Pro" or "Max".
fn could_mark_a_model(word: &str) -> bool {
    let mut known_words = real_presets().flat_map(|preset| preset.model.split(' '));
    has_digit(word) || known_words.any(|known| known.eq_ignore_ascii_case(word))
}
