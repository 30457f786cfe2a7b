//! Walking the elements of a 3MF's XML.

use quick_xml::NsReader;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{NamespaceResolver, Prefix, QName, ResolveResult};
use std::borrow::Cow;

const MAX_DEPTH: usize = 64;

pub struct Element<'a> {
    /// Empty if it has none.
    pub namespace: &'a str,
    pub name: &'a str,
    /// 0 for the root.
    pub depth: usize,
    start: &'a BytesStart<'a>,
    resolver: &'a NamespaceResolver,
}

fn bound(resolved: ResolveResult<'_>) -> &str {
    if let ResolveResult::Bound(namespace) = resolved { namespace.0 } else { "" }
}

impl Element<'_> {
    /// The raw values of unprefixed attributes; empty where one is absent.
    pub fn values<const N: usize>(&self, names: [&str; N]) -> Result<[Cow<'_, str>; N], String> {
        let mut values = [const { Cow::Borrowed("") }; N];
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| error.to_string())?;
            if let Some(slot) = names.iter().position(|&name| name == attribute.key.0) {
                values[slot] = attribute.value;
            }
        }
        Ok(values)
    }

    /// An attribute as text, unless it is absent or empty. `namespace` is empty for an unprefixed one.
    pub fn text(&self, namespace: &str, name: &str) -> Option<String> {
        let is_wanted = |key: QName| {
            key.local_name().as_ref() == name && bound(self.resolver.resolve_attribute(key).0) == namespace
        };
        let found =
            self.start.attributes().with_checks(false).map_while(Result::ok).find(|found| is_wanted(found.key))?;
        // Line breaks stay, as they do in lib3mf. Some writers leave an ampersand in a name bare.
        let value = quick_xml::escape::unescape(&found.value).unwrap_or_else(|_| found.value.clone());
        Some(value.into_owned()).filter(|value| !value.is_empty())
    }

    pub fn namespace_of(&self, prefix: &str) -> &str {
        let name = format!("{prefix}:any");
        let prefix: Option<Prefix> = QName(&name).prefix();
        bound(self.resolver.resolve_prefix(prefix, false))
    }
}

/// Visits each element, and its children if `visit` returns true. No entity of a DTD is ever expanded.
pub fn walk(xml: &[u8], mut visit: impl FnMut(&Element) -> Result<bool, String>) -> Result<(), String> {
    let content = crate::formats::text::decode_leniently(xml);
    let mut reader = NsReader::from_str(&content);
    let (mut depth, mut skipped_below) = (0, usize::MAX);
    let mut step = |reader: &mut NsReader<&[u8]>| {
        let (start, has_children) = match reader.read_event().map_err(|error| format!("its XML is damaged: {error}"))? {
            Event::Start(start) => (start, true),
            Event::Empty(start) => (start, false),
            Event::End(_) => {
                depth -= 1;
                return Ok(true);
            }
            Event::DocType(_) => return Err("it has a document type declaration, which 3MF forbids".to_owned()),
            Event::Eof if depth > 0 => return Err("its XML is cut short".into()),
            Event::Eof => return Ok(false),
            _ => return Ok(true),
        };
        if depth >= MAX_DEPTH {
            return Err(format!("its XML is nested past the limit of {MAX_DEPTH} levels"));
        } else if depth <= skipped_below {
            let (resolver, (namespace, name)) = (reader.resolver(), reader.resolver().resolve_element(start.name()));
            let element = Element { namespace: bound(namespace), name: name.as_ref(), depth, start: &start, resolver };
            skipped_below = if visit(&element)? { usize::MAX } else { depth };
        }
        depth += usize::from(has_children);
        Ok(true)
    };
    loop {
        match step(&mut reader) {
            Ok(true) => {}
            Ok(false) => return Ok(()),
            Err(cause) => {
                let before = content.bytes().take(reader.buffer_position() as usize);
                return Err(format!("line {}: {cause}", 1 + before.filter(|&byte| byte == b'\n').count()));
            }
        }
    }
}
