//! Walks through the elements of a 3MF's XML without building a tree, since a mesh has millions of them.
//!
//! A document type declaration is refused, so no entity of the file's own is ever expanded.

use crate::formats::read::diagnostics::AtLine;
use crate::formats::text::decode_leniently;
use quick_xml::NsReader;
use quick_xml::events::attributes::AttrError;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{NamespaceResolver, QName, ResolveResult};
use std::borrow::Cow;

const MAX_DEPTH: usize = 64;

#[derive(Debug, thiserror::Error)]
pub enum XmlError {
    #[error("its XML is damaged: {0}")]
    Damaged(quick_xml::Error),
    #[error("its XML is cut short")]
    CutShort,
    #[error("its XML is nested past the limit of {MAX_DEPTH} levels")]
    TooDeep,
    #[error("it has a document type declaration, which 3MF forbids")]
    DocumentType,
    #[error(transparent)]
    Attribute(#[from] AttrError),
}

/// What a visitor wants done with the children of the element that it has seen.
pub enum Children {
    Visit,
    Skip,
}

/// The start tag of an element.
pub struct Element<'a> {
    /// The namespace is empty if the element has none.
    pub namespace: &'a str,
    pub name: &'a str,
    /// The root has depth 0.
    pub depth: usize,
    tag: &'a BytesStart<'a>,
    resolver: &'a NamespaceResolver,
    /// The rest of the file. It is empty if the element is.
    following: &'a [u8],
}

impl Element<'_> {
    /// Finds several unprefixed attributes in one pass, and does not unescape them. An absent one is empty.
    pub fn raw_values<const N: usize>(&self, names: [&str; N]) -> Result<[Cow<'_, str>; N], XmlError> {
        let mut values = [const { Cow::Borrowed("") }; N];
        for attribute in self.tag.attributes().with_checks(false) {
            let attribute = attribute?;
            let QName(key) = attribute.key;
            if let Some(index) = names.iter().position(|&name| name == key) {
                values[index] = attribute.value;
            }
        }
        Ok(values)
    }

    /// The unescaped text of an unprefixed attribute, unless it is absent or empty.
    pub fn text(&self, name: &str) -> Option<String> {
        self.text_in("", name)
    }

    /// The unescaped text of an attribute in a namespace, unless it is absent or empty.
    pub fn text_in(&self, namespace: &str, name: &str) -> Option<String> {
        let is_wanted = |key: QName| {
            let (own_namespace, own_name) = self.resolver.resolve_attribute(key);
            own_name.as_ref() == name && namespace_or_empty(own_namespace) == namespace
        };
        let mut attributes = self.tag.attributes();
        let attribute = attributes.with_checks(false).map_while(Result::ok).find(|found| is_wanted(found.key))?;

        // Line breaks stay, as they do in lib3mf. Some writers leave an ampersand in a name bare.
        let text = quick_xml::escape::unescape(&attribute.value).unwrap_or_else(|_| attribute.value.clone());
        if text.is_empty() { None } else { Some(text.into_owned()) }
    }

    /// The text with which the element's content starts, trimmed but not unescaped.
    pub fn raw_content(&self) -> &str {
        let text = self.following.split(|&byte| byte == b'<').next().unwrap_or_default();
        str::from_utf8(text).unwrap_or_default().trim()
    }

    /// The namespace for which a prefix stands here. It is empty if the prefix has not been declared.
    pub fn namespace_of(&self, prefix: &str) -> &str {
        // The library makes a prefix only from a whole name.
        let name = format!("{prefix}:any");
        namespace_or_empty(self.resolver.resolve_prefix(QName(&name).prefix(), false))
    }
}

fn namespace_or_empty(resolved: ResolveResult<'_>) -> &str {
    match resolved {
        ResolveResult::Bound(namespace) => namespace.0,
        _ => "",
    }
}

/// Shows each element to `visit`, in the order of the file. Any error, the visitor's included, is given its line.
pub fn walk<E: From<XmlError>>(
    bytes: &[u8],
    visit: impl FnMut(&Element) -> Result<Children, E>,
) -> Result<(), AtLine<E>> {
    let content = decode_leniently(bytes);
    let mut reader = NsReader::from_str(&content);

    visit_all(&mut reader, visit).map_err(|cause| {
        let read_so_far = content.bytes().take(reader.buffer_position() as usize);
        AtLine { line: 1 + read_so_far.filter(|&byte| byte == b'\n').count(), cause }
    })
}

fn visit_all<E: From<XmlError>>(
    reader: &mut NsReader<&[u8]>,
    mut visit: impl FnMut(&Element) -> Result<Children, E>,
) -> Result<(), E> {
    let mut depth = 0;
    // While the children of an element are being skipped, this is the depth of that element.
    let mut deepest_to_visit = usize::MAX;

    loop {
        let (tag, has_children) = match reader.read_event().map_err(XmlError::Damaged)? {
            Event::Start(tag) => (tag, true),
            Event::Empty(tag) => (tag, false),
            Event::End(_) => {
                depth -= 1;
                continue;
            }
            Event::DocType(_) => return Err(XmlError::DocumentType.into()),
            Event::Eof if depth > 0 => return Err(XmlError::CutShort.into()),
            Event::Eof => return Ok(()),
            _ => continue,
        };
        if depth >= MAX_DEPTH {
            return Err(XmlError::TooDeep.into());
        }

        if depth <= deepest_to_visit {
            let resolver = reader.resolver();
            let (namespace, name) = resolver.resolve_element(tag.name());
            let namespace = namespace_or_empty(namespace);
            let following = if has_children { *reader.get_ref() } else { &[] };
            let element = Element { namespace, name: name.as_ref(), depth, tag: &tag, resolver, following };

            deepest_to_visit = match visit(&element)? {
                Children::Visit => usize::MAX,
                Children::Skip => depth,
            };
        }
        if has_children {
            depth += 1;
        }
    }
}
