//! XML as elements with places. Nothing is fetched, and only XML's own five entities are expanded.

use std::borrow::Cow;

use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;
use quick_xml::{XmlVersion, escape};

use crate::formats::source::{MAX_NESTING, Reading, Source, Value, too_deep};
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// The name of the first element, without its prefix, if the text starts as XML does.
pub(crate) fn root_name(head: &str) -> Option<&str> {
    let mut rest: &str = head.trim_start_matches('\u{feff}').trim_start().strip_prefix('<')?;
    while rest.starts_with(['?', '!']) {
        let end: &str = if rest.starts_with("!--") { "-->" } else { ">" };
        rest = rest.split_once(end)?.1.split_once('<')?.1;
    }
    rest.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next()?.rsplit(':').next()
}

/// A start tag.
#[derive(Clone, Copy)]
pub(crate) struct Element<'a> {
    /// Without its namespace prefix.
    pub(crate) name: &'a str,
    attributes: &'a str,
}

impl<'a> Element<'a> {
    #[inline]
    pub(crate) fn attributes(self) -> impl Iterator<Item = Result<(&'a str, Value<'a>), SyntaxError<'a>>> {
        let mut attributes = Attributes::new(self.attributes, 0);
        attributes.with_checks(false);
        attributes.map(move |attribute| {
            let malformed =
                |_| SyntaxError::new(self.attributes.trim(), "expected attributes of the form name=\"value\"");
            let attribute = attribute.map_err(malformed)?;
            let at = if let Cow::Borrowed(at) = attribute.value { at } else { self.name };
            let text = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|_| bad_reference(at))?;
            Ok((attribute.key.0, Value { text, at }))
        })
    }

    #[inline]
    pub(crate) fn attribute(self, wanted: &str) -> Result<Option<Value<'a>>, SyntaxError<'a>> {
        let found = self.attributes().find(|attribute| attribute.as_ref().map_or(true, |(name, _)| *name == wanted));
        Ok(found.transpose()?.map(|(_, value)| value))
    }

    #[inline]
    pub(crate) fn required(self, name: &str) -> Result<Value<'a>, SyntaxError<'a>> {
        self.attribute(name)?.ok_or_else(|| self.lacks(name))
    }

    pub(crate) fn lacks(self, attribute: &str) -> SyntaxError<'a> {
        SyntaxError::new(self.name, format!("this <{}> has no `{attribute}`", self.name))
    }
}

fn bad_reference(at: &str) -> SyntaxError<'_> {
    let known = "only &amp; &lt; &gt; &quot; &apos; and numbers such as &#233; are expanded";
    SyntaxError::new(at, format!("{} has an unknown entity; {known}", cited(at)))
}

pub(crate) struct Xml<'a> {
    source: &'a Source<'a>,
    reader: quick_xml::Reader<&'a [u8]>,
    /// The names of the elements that have started and not ended.
    open: Vec<&'a str>,
}

/// What an element holds.
pub(crate) enum Content<'a> {
    /// The element has ended.
    Text(Value<'a>),
    /// The child is open, and the element too.
    Child(Element<'a>),
}

/// What comes next inside an element.
enum Piece<'a> {
    Child(Element<'a>),
    Text(Value<'a>),
    /// With its `&` and `;`.
    Reference(&'a str),
    End,
}

impl<'a> Xml<'a> {
    pub(crate) fn new(source: &'a Source<'a>) -> Self {
        let mut reader = quick_xml::Reader::from_str(source.text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        Self { source, reader, open: Vec::new() }
    }

    /// The next child of the innermost open element, or nothing at its end. The caller must read
    /// or skip each child.
    #[inline]
    pub(crate) fn child(&mut self) -> Reading<'a, Option<Element<'a>>> {
        loop {
            match self.piece()? {
                Piece::Child(element) => return Ok(Some(element)),
                Piece::End => return Ok(None),
                Piece::Text(_) | Piece::Reference(_) => {}
            }
        }
    }

    /// Passes over the rest of the innermost open element.
    pub(crate) fn skip(&mut self) -> Reading<'a, ()> {
        while self.child()?.is_some() {
            self.skip()?;
        }
        Ok(())
    }

    /// The trimmed text of `element`, which is the innermost open one, without that of its children.
    pub(crate) fn text(&mut self, element: Element<'a>) -> Reading<'a, Value<'a>> {
        let mut whole: Value<'a> = Value { text: Cow::Borrowed(""), at: element.name };
        while self.add_text(&mut whole)?.is_some() {
            self.skip()?;
        }
        Ok(whole.trimmed())
    }

    /// The untrimmed text of `element`, which is the innermost open one, or else its first child.
    #[inline]
    pub(crate) fn content(&mut self, element: Element<'a>) -> Reading<'a, Content<'a>> {
        let mut whole: Value<'a> = Value { text: Cow::Borrowed(""), at: element.name };
        while let Some(child) = self.add_text(&mut whole)? {
            if whole.text.trim().is_empty() {
                return Ok(Content::Child(child));
            }
            self.skip()?;
        }
        Ok(Content::Text(whole))
    }

    /// Reads on to the next child, or to the end of the element.
    #[inline]
    fn add_text(&mut self, whole: &mut Value<'a>) -> Reading<'a, Option<Element<'a>>> {
        loop {
            let part: Value<'a> = match self.piece()? {
                Piece::End => return Ok(None),
                Piece::Child(child) => return Ok(Some(child)),
                Piece::Text(Value { text, at }) if text.contains('\r') => {
                    Value { text: text.replace("\r\n", "\n").replace('\r', "\n").into(), at }
                }
                Piece::Text(text) => text,
                Piece::Reference(at) => Value { text: escape::unescape(at).map_err(|_| bad_reference(at))?, at },
            };
            if whole.text.is_empty() {
                *whole = part;
            } else {
                whole.text.to_mut().push_str(&part.text);
            }
        }
    }

    #[inline]
    fn piece(&mut self) -> Reading<'a, Piece<'a>> {
        loop {
            return Ok(match self.reader.read_event().map_err(|error| self.malformed(&error))? {
                Event::Start(tag) => Piece::Child(self.start(&tag, tag.name().0.len())?),
                Event::End(_) => {
                    self.open.pop();
                    Piece::End
                }
                Event::Text(text) => Piece::Text(Value { at: self.place(&text), text: text.into_inner() }),
                Event::CData(text) => Piece::Text(Value { at: self.place(&text), text: text.into_inner() }),
                Event::GeneralRef(name) => {
                    let span = self.source.span(&name);
                    Piece::Reference(self.source.text.get(span.start - 1..=span.end).unwrap_or("&"))
                }
                Event::Eof => match self.open.last() {
                    Some(name) => {
                        let message = format!("the file ends before <{name}> is closed; is it cut short?");
                        return Err(SyntaxError::new(self.source.end(), message).into());
                    }
                    None => Piece::End,
                },
                _ => continue,
            });
        }
    }

    #[inline]
    fn start(&mut self, tag: &str, name_length: usize) -> Reading<'a, Element<'a>> {
        let tag = self.place(tag);
        self.source.reached(tag)?;
        let (name, attributes) = tag.split_at_checked(name_length).unwrap_or((tag, ""));
        let name = name.bytes().position(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..]);
        if self.open.len() == MAX_NESTING {
            return Err(too_deep(name).into());
        }
        self.open.push(name);
        Ok(Element { name, attributes })
    }

    /// The same slice, for as long as the whole text lives.
    #[inline]
    fn place(&self, part: &str) -> &'a str {
        self.source.text.get(self.source.span(part)).unwrap_or("")
    }

    fn malformed(&self, error: &quick_xml::Error) -> SyntaxError<'a> {
        let start = self.reader.error_position() as usize;
        let at = self.source.text.get(start..start).unwrap_or_else(|| self.source.end());
        SyntaxError::new(at, format!("this is not well-formed XML: {error}"))
    }
}
