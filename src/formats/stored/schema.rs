//! JSON documents that say what they are, and which version of it.
//!
//! ```json
//! { "format": "vatnest-machine", "version": 1, "name": "…" }
//! ```
//!
//! The heading is read first and alone, so that a foreign or newer file is reported as such, and not as damaged.

use super::keys::{self, UnknownKey};
use crate::formats::text;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use std::io::{self, Write};

/// A format of stored document, and the version of it that this build writes.
#[derive(Clone, Copy, Debug)]
pub struct Schema {
    pub format: &'static str,
    pub version: u32,
}

#[derive(Debug, thiserror::Error)]
pub enum SchemaError {
    #[error(
        "it was saved by a newer vatnest, in format version {found}; this one reads up to {known}. \
         Update vatnest to open it"
    )]
    Newer { found: u32, known: u32 },
    #[error("it is not a {expected} file")]
    Foreign { expected: &'static str },
    #[error("it is damaged: it gives no version")]
    NoVersion,
    #[error("it is damaged: {0}")]
    Malformed(#[from] serde_json::Error),
}

#[derive(Deserialize)]
struct Heading {
    format: Option<String>,
    version: Option<u32>,
}

#[derive(Serialize)]
struct Document<'a, Body> {
    format: &'static str,
    version: u32,
    #[serde(flatten)]
    body: &'a Body,
}

impl Schema {
    /// Reads a document of this version, or migrates one of an earlier version, whose type is `Earlier`.
    pub fn read_or_migrate<Earlier, Body>(self, bytes: &[u8]) -> Result<Body, SchemaError>
    where
        Earlier: DeserializeOwned + Into<Body>,
        Body: DeserializeOwned,
    {
        let json = text::decode_leniently(bytes);

        if self.version_of(&json)? < self.version {
            Ok(serde_json::from_str::<Earlier>(&json)?.into())
        } else {
            Ok(serde_json::from_str(&json)?)
        }
    }

    /// The text of one field, from a document of any version whose other fields may be at fault.
    pub fn text_field(bytes: &[u8], key: &str) -> Option<String> {
        let document: Value = serde_json::from_str(&text::decode_leniently(bytes)).ok()?;
        Some(document.get(key)?.as_str()?.to_owned())
    }

    /// The first key for which the document's version has no use, and which reading would pass over. A document with
    /// some other fault may give none.
    pub fn unknown_key<Earlier, Body>(self, bytes: &[u8]) -> Option<UnknownKey>
    where
        Earlier: DeserializeOwned,
        Body: DeserializeOwned,
    {
        let json = text::decode_leniently(bytes);
        let version = self.version_of(&json).ok()?;

        let mut fields: Map<String, Value> = serde_json::from_str(&json).ok()?;
        fields.remove("format");
        fields.remove("version");

        let body = Value::Object(fields);
        if version < self.version { keys::first_unknown::<Earlier>(&body) } else { keys::first_unknown::<Body>(&body) }
    }

    /// The version in a document's heading, unless the document is foreign or too new.
    fn version_of(self, json: &str) -> Result<u32, SchemaError> {
        let heading: Heading = serde_json::from_str(json)?;
        if heading.format.as_deref() != Some(self.format) {
            return Err(SchemaError::Foreign { expected: self.format });
        }
        let version = heading.version.ok_or(SchemaError::NoVersion)?;
        if version > self.version {
            return Err(SchemaError::Newer { found: version, known: self.version });
        }
        Ok(version)
    }

    pub fn write<Body: Serialize>(self, body: &Body, sink: &mut impl Write) -> io::Result<()> {
        let document = Document { format: self.format, version: self.version, body };
        serde_json::to_writer_pretty(&mut *sink, &document)?;
        writeln!(sink)
    }
}
