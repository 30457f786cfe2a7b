//! Finding a key that a stored type does not know, in a document that was edited by hand.
//!
//! serde passes over such a key, so a misspelt `height` would quietly remove a machine's limit. Its
//! `deny_unknown_fields` would refuse that in projects too, and cannot be put on the frozen types. So the document is
//! read once more through a [`Probe`], which hears from each struct what fields it has.

use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, IntoDeserializer, Visitor};
use serde_json::Value;
use std::fmt::{self, Display};

/// A known key is offered for an unknown one if this share of the letters is right.
const LEAST_LIKENESS: f64 = 0.5;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct UnknownKey {
    /// The way to the key from the top of the document, such as `process.mask.botom`.
    path: String,
    /// The keys that could stand in its place.
    known: &'static [&'static str],
    near: Option<&'static str>,
}

impl Display for UnknownKey {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "the key \"{}\" is unknown", self.path)?;
        match self.near {
            Some(near) => write!(formatter, "; the nearest is \"{near}\""),
            None => write!(formatter, "; those known there are {}", self.known.join(", ")),
        }
    }
}

/// The first key, at any depth, that `Body` has no use for. The search ends at any other fault of the document.
pub fn first_unknown<Body: DeserializeOwned>(document: &Value) -> Option<UnknownKey> {
    match Body::deserialize(Probe { value: document, path: String::new() }) {
        Err(Stop::Unknown(key)) => Some(key),
        Err(Stop::OtherFault) | Ok(_) => None,
    }
}

#[derive(Debug, thiserror::Error)]
enum Stop {
    #[error(transparent)]
    Unknown(UnknownKey),
    /// The ordinary reading reports this, with its line.
    #[error("the document has some other fault")]
    OtherFault,
}

impl de::Error for Stop {
    fn custom<T: Display>(_message: T) -> Self {
        Self::OtherFault
    }
}

/// A value within the document, with the way to it.
struct Probe<'de> {
    value: &'de Value,
    path: String,
}

impl<'de> Probe<'de> {
    fn path_to(&self, key: &str) -> String {
        if self.path.is_empty() { key.to_owned() } else { format!("{}.{key}", self.path) }
    }

    fn check_keys(&self, known: &'static [&'static str]) -> Result<(), Stop> {
        let mut keys = self.value.as_object().into_iter().flat_map(|object| object.keys());
        match keys.find(|key| !known.contains(&key.as_str())) {
            Some(key) => Err(Stop::Unknown(UnknownKey { path: self.path_to(key), known, near: nearest(key, known) })),
            None => Ok(()),
        }
    }
}

fn nearest(key: &str, known: &[&'static str]) -> Option<&'static str> {
    let key = key.to_lowercase();
    let likeness = |other: &str| strsim::normalized_damerau_levenshtein(&key, other);

    // A key such as "max_height" is near "height", however many letters it adds.
    let near = known.iter().copied().filter(|other| likeness(other) >= LEAST_LIKENESS || key.contains(other));
    near.max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
}

impl<'de> Deserializer<'de> for Probe<'de> {
    type Error = Stop;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Stop> {
        match self.value {
            Value::Array(items) => {
                let probe = |(index, value)| Probe { value, path: format!("{}[{index}]", self.path) };
                visitor.visit_seq(SeqDeserializer::new(items.iter().enumerate().map(probe)))
            }
            Value::Object(fields) => {
                let probes = fields.iter().map(|(key, value)| (key.as_str(), Probe { value, path: self.path_to(key) }));
                visitor.visit_map(MapDeserializer::new(probes))
            }
            plain => plain.deserialize_any(visitor).map_err(|_| Stop::OtherFault),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Stop> {
        if self.value.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Stop> {
        self.check_keys(fields)?;
        self.deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Stop> {
        // A variant that holds something is an object with one key. Any other is a string.
        if self.value.is_object() {
            self.check_keys(variants)?;
            visitor.visit_enum(self)
        } else {
            self.value.deserialize_enum(name, variants, visitor).map_err(|_| Stop::OtherFault)
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct newtype_struct seq
        tuple tuple_struct map identifier ignored_any
    }
}

impl<'de> IntoDeserializer<'de, Stop> for Probe<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> de::EnumAccess<'de> for Probe<'de> {
    type Error = Stop;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Stop> {
        let (key, value) = self.value.as_object().and_then(|object| object.iter().next()).ok_or(Stop::OtherFault)?;
        let variant = seed.deserialize(IntoDeserializer::<Stop>::into_deserializer(key.as_str()))?;
        Ok((variant, Probe { value, path: self.path_to(key) }))
    }
}

impl<'de> de::VariantAccess<'de> for Probe<'de> {
    type Error = Stop;

    fn unit_variant(self) -> Result<(), Stop> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Stop> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _length: usize, visitor: V) -> Result<V::Value, Stop> {
        self.deserialize_any(visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: &'static [&'static str], visitor: V) -> Result<V::Value, Stop> {
        self.deserialize_struct("", fields, visitor)
    }
}
