//! JSON documents that say what they are and which version of it.

use crate::formats::text;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::io::{self, Write};

/// A kind of stored document, and the version that this build writes.
#[derive(Clone, Copy, Debug)]
pub struct Schema {
    pub format: &'static str,
    pub version: u32,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum SchemaError {
    #[error(
        "it was saved by a newer vatnest, in format version {found}; this one reads up to {known}. Update vatnest to open it"
    )]
    Newer { found: u32, known: u32 },
    #[error("it is not a {0} file")]
    Foreign(&'static str),
    #[error("it is damaged: {0}")]
    Damaged(String),
}

#[derive(Deserialize)]
struct Heading {
    format: Option<String>,
    version: Option<u32>,
}

impl Schema {
    pub fn read<T: DeserializeOwned>(self, bytes: &[u8]) -> Result<T, SchemaError> {
        let content = text::decode_leniently(bytes);
        let damaged = |error: serde_json::Error| SchemaError::Damaged(error.to_string());
        match serde_json::from_str(&content).map_err(damaged)? {
            Heading { format, .. } if format.as_deref() != Some(self.format) => Err(SchemaError::Foreign(self.format)),
            Heading { version: None, .. } => Err(SchemaError::Damaged("it gives no version".into())),
            Heading { version: Some(found), .. } if found > self.version => {
                Err(SchemaError::Newer { found, known: self.version })
            }
            _ => serde_json::from_str(&content).map_err(damaged),
        }
    }

    pub fn write<T: Serialize>(self, body: &T, sink: &mut impl Write) -> io::Result<()> {
        #[derive(Serialize)]
        struct Document<'a, T> {
            format: &'static str,
            version: u32,
            #[serde(flatten)]
            body: &'a T,
        }
        serde_json::to_writer_pretty(&mut *sink, &Document { format: self.format, version: self.version, body })?;
        writeln!(sink)
    }
}
