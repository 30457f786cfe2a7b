//! The rules by which a name picks one machine, or is refused.
//!
//! The first of these that any machine passes decides, and if several pass it the name is refused:
//!
//! 1. The name is the machine's, letter for letter.
//! 2. It is the machine's but for capitals, spaces and punctuation.
//! 3. It is the machine's model: "Mars 4", although there is a Mars 4 Max.
//! 4. Its words are [enough](Fit::Enough) for the machine, and any other that has them is a variant of it: "M5s".

use super::names::{Fit, Names};
use super::words::Words;

/// A refusal names at most this many machines.
const MOST_NAMED: usize = 8;
/// At most this many machines are offered for a misspelt name.
const MOST_ALIKE: usize = 5;
/// A machine is offered for a misspelt name if this share of the letters is right.
const LEAST_LIKENESS: f64 = 0.6;
/// Machines that are less alike than the likest by more than this are not offered.
const LIKENESS_BEHIND_BEST: f64 = 0.15;
/// A text of more bytes than this is no misspelling of anything, and would be slow to compare.
const LONGEST_MISSPELLING: usize = 200;

/// Why a name picks no single machine.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NameError {
    #[error("\"{name}\" could be any of: {}", list(candidates))]
    Ambiguous { name: String, candidates: Vec<String> },
    #[error("no machine is called \"{name}\"; near it: {}", list(near))]
    Near { name: String, near: Vec<String> },
    #[error("no machine or file is called \"{name}\"; `vatnest machines` lists the machines")]
    Unknown { name: String },
}

fn list(names: &[String]) -> String {
    if names.len() <= MOST_NAMED {
        return names.join(", ");
    }
    let more = names.len() - MOST_NAMED;
    format!("{}, and {more} more that `vatnest machines` lists", names[..MOST_NAMED].join(", "))
}

/// The index of the machine that `name` means.
pub fn choose(name: &str, machines: &[&Names]) -> Result<usize, NameError> {
    let names_of = |indices: &[usize]| indices.iter().map(|&index| machines[index].name.clone()).collect();

    match candidates(name, machines).as_slice() {
        [] => match near(name, machines).as_slice() {
            [] => Err(NameError::Unknown { name: name.to_owned() }),
            near => Err(NameError::Near { name: name.to_owned(), near: names_of(near) }),
        },
        &[only] => Ok(only),
        several => Err(NameError::Ambiguous { name: name.to_owned(), candidates: names_of(several) }),
    }
}

/// The machines that `name` may mean, by the first rule that any passes.
fn candidates(name: &str, machines: &[&Names]) -> Vec<usize> {
    let wanted = Words::of(name);

    let to_the_letter = those(machines, |machine| machine.name == name);
    if !to_the_letter.is_empty() || wanted.is_empty() {
        return to_the_letter;
    }

    let by_whole_name = those(machines, |machine| machine.has_whole_name(&wanted));
    if !by_whole_name.is_empty() {
        return by_whole_name;
    }

    // The operator's "My Saturn 2" has as good a claim to "Saturn 2" as Elegoo's.
    if machines.iter().any(|machine| machine.has_model(&wanted)) {
        return those(machines, |machine| machine.has_model(&wanted) || machine.may_have_model(&wanted));
    }

    let with_the_words = those(machines, |machine| machine.fit(&wanted) != Fit::None);
    if let [only] = those(machines, |machine| machine.fit(&wanted) == Fit::Enough)[..]
        && with_the_words.iter().all(|&other| machines[other].is_variant_of(machines[only]))
    {
        return vec![only];
    }

    // A lone machine that the words are not enough for is only offered.
    if with_the_words.len() > 1 { with_the_words } else { Vec::new() }
}

pub fn has_the_words(name: &str, machine: &Names) -> bool {
    machine.fit(&Words::of(name)) != Fit::None
}

/// The machines to offer for a name that means none: those that hold its words, or else those that are spelt most like
/// it, with the likest first.
pub fn near(name: &str, machines: &[&Names]) -> Vec<usize> {
    let wanted = Words::of(name);
    if wanted.is_empty() || name.len() > LONGEST_MISSPELLING {
        return Vec::new();
    }

    let with_the_words = those(machines, |machine| machine.fit(&wanted) != Fit::None);
    if !with_the_words.is_empty() {
        return with_the_words;
    }

    let likeness: Vec<f64> = machines.iter().map(|machine| machine.likeness(&wanted)).collect();
    let best = likeness.iter().copied().fold(0.0, f64::max);
    let least = LEAST_LIKENESS.max(best - LIKENESS_BEHIND_BEST);

    let mut alike: Vec<usize> = (0..machines.len()).filter(|&index| likeness[index] >= least).collect();
    alike.sort_by(|&a, &b| likeness[b].total_cmp(&likeness[a]));
    alike.truncate(MOST_ALIKE);

    if alike.is_empty() { those(machines, |machine| machine.holds_each(&wanted)) } else { alike }
}

fn those(machines: &[&Names], passes: impl Fn(&Names) -> bool) -> Vec<usize> {
    (0..machines.len()).filter(|&index| passes(machines[index])).collect()
}
