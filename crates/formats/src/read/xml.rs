//! JFLAP's XML, parsed with limits.

use roxmltree::{Document, Node, ParsingOptions};

use super::context::Context;
use super::drawing::Place;
use super::foreign;
use super::reader::Found;
use crate::text::{brief, quoted};
use crate::{DEEPEST_NESTING, Fault, FaultKind};

/// The parser checks an element's attributes against one another.
const MOST_ATTRIBUTES: usize = 64;

/// The parser checks all the namespaces in scope against one another, wherever one is declared.
const MOST_NAMESPACES: usize = 64;

/// Whether a text opens with a tag, a declaration or a comment, rather than with an arrow such as `<-`.
pub(super) fn opens_as_xml(text: &str) -> bool {
    text.trim_start()
        .strip_prefix('<')
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '?' || c == '!'))
}

/// Whether the first `<structure>` has the attribute `type`, as in JFLAP 8.
pub(super) fn root_has_type(text: &str) -> bool {
    let tag = text.split_once("<structure").and_then(|(_, rest)| rest.split_once('>'));
    tag.is_some_and(|(attributes, _)| attributes.split_whitespace().any(|word| word.split('=').next() == Some("type")))
}

/// Parses a text, and hands its root to `read_root`.
pub(super) fn read(
    text: &str,
    context: &mut Context,
    read_root: fn(Element, &mut Context) -> Result<Found, Fault>,
) -> Result<Found, Fault> {
    if let Some(fault) = foreign::of_text(text).filter(|_| !text.contains("<structure")) {
        return Err(fault);
    }
    let tags = count_tags(text)?;
    let attributes = text.matches('=').count();
    context.budget.allocate(tags * 200 + attributes * 80)?;
    context.budget.work(tags * 40 + attributes * 40)?;
    // A declaration must come first, but blank lines before it are an easy slip.
    let xml = text.trim_start();
    let skipped = text.len() - xml.len();
    let options = ParsingOptions {
        allow_dtd: false,
        nodes_limit: (tags as u32).saturating_mul(2).saturating_add(2),
        ..ParsingOptions::default()
    };
    let document = Document::parse_with_options(xml, options).map_err(|error| syntax_fault(xml, skipped, &error))?;
    let root = Element { node: document.root_element(), skipped };
    if root.node.tag_name().name() != "structure" {
        let detail = format!(
            "This XML has the root {}, and a JFLAP file has \"structure\". Send the .jff file.",
            quoted(root.node.tag_name().name())
        );
        return Err(Fault::new(FaultKind::UnknownFormat, detail));
    }
    read_root(root, context)
}

/// Counts the tags, and refuses what the parser should never see.
fn count_tags(text: &str) -> Result<usize, Fault> {
    let (mut offset, mut depth, mut tags, mut namespaces) = (0, 0usize, 0, 0);
    while let Some(found) = text[offset..].find('<') {
        let (start, tag) = (offset + found, &text[offset + found..]);
        let skip_to = |end: &str| tag.find(end).map_or(tag.len(), |place| place + end.len());
        let length = if let Some(comment) = tag.strip_prefix("<!--") {
            comment.find("-->").map_or(tag.len(), |place| place + 7)
        } else if tag.starts_with("<![CDATA[") {
            skip_to("]]>")
        } else if tag.starts_with("<?") {
            skip_to("?>")
        } else if tag.starts_with("<!") {
            return Err(Fault::malformed(
                "The XML has a DTD or entities, which are not read. Remove the <!DOCTYPE> part.",
            )
            .at_offset(start));
        } else {
            let length = tag_length(tag).map_err(|fault| fault.at_offset(start))?;
            namespaces += tag[..length].matches("xmlns").count();
            if namespaces > MOST_NAMESPACES {
                let detail = format!("The XML declares more than {MOST_NAMESPACES} namespaces. JFLAP needs none.");
                return Err(Fault::malformed(detail).at_offset(start));
            }
            if tag.starts_with("</") {
                depth = depth.saturating_sub(1);
            } else if !tag[..length].ends_with("/>") {
                depth += 1;
            }
            length
        };
        if depth > DEEPEST_NESTING {
            return Err(Fault::too_deep("The XML").at_offset(start));
        }
        (offset, tags) = (start + length, tags + 1);
    }
    Ok(tags)
}

fn tag_length(tag: &str) -> Result<usize, Fault> {
    let (mut quote, mut attributes) = (None, 0);
    for (position, byte) in tag.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return Ok(position + 1),
            (None, b'"' | b'\'') if attributes == MOST_ATTRIBUTES => {
                return Err(Fault::malformed(format!("This tag has more than {MOST_ATTRIBUTES} attributes.")));
            }
            (None, b'"' | b'\'') => (quote, attributes) = (Some(byte), attributes + 1),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
    }
    Ok(tag.len())
}

fn syntax_fault(xml: &str, skipped: usize, error: &roxmltree::Error) -> Fault {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
    let position = error.pos();
    let line_start: usize = xml.split_inclusive('\n').take(position.row as usize - 1).map(str::len).sum();
    let in_line: usize = xml[line_start..].chars().take(position.col as usize - 1).map(char::len_utf8).sum();
    let offset =
        if matches!(error, UnclosedRootNode | UnexpectedEndOfStream) { xml.len() } else { line_start + in_line };
    let cause = error.to_string().replace(&format!(" at {position}"), "");
    Fault::malformed(format!("This is not valid XML: {}. Save the machine again from JFLAP.", brief(&cause)))
        .at_offset(skipped + offset)
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    node: Node<'a, 'a>,
    skipped: usize,
}

impl<'a> Element<'a> {
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.node.attribute(name)
    }

    pub fn children(self, tag: &'static str) -> impl Iterator<Item = Self> {
        self.node.children().filter(move |node| node.has_tag_name(tag)).map(move |node| Self { node, ..self })
    }

    pub fn descendants(self, tag: &'static str) -> impl Iterator<Item = Self> {
        self.node.descendants().filter(move |node| node.has_tag_name(tag)).map(move |node| Self { node, ..self })
    }

    pub fn child(self, tag: &'static str) -> Option<Self> {
        self.children(tag).next()
    }

    /// A child of which a second would be lost.
    pub fn optional(self, tag: &'static str) -> Result<Option<Self>, Fault> {
        match self.children(tag).nth(1) {
            Some(second) => {
                Err(Fault::invalid(format!("This is a second <{tag}>. Keep one.")).at_offset(second.offset()))
            }
            None => Ok(self.child(tag)),
        }
    }

    /// Whether it has a mark such as `<final/>`. Some programs write `<final>false</final>` for none.
    pub fn is_marked(self, tag: &'static str) -> bool {
        self.children(tag).any(|mark| !mark.text().trim().eq_ignore_ascii_case("false"))
    }

    pub fn required(self, tag: &'static str) -> Result<Self, Fault> {
        self.optional(tag)?.ok_or_else(|| self.lacks(&format!("<{tag}>")))
    }

    pub fn lacks(self, what: &str) -> Fault {
        let detail =
            format!("This <{}> has no {what}. Save the machine again from JFLAP.", brief(self.node.tag_name().name()));
        Fault::invalid(detail).at_offset(self.offset())
    }

    /// The text directly inside, with any comments taken out.
    pub fn text(self) -> String {
        self.node.children().filter(Node::is_text).filter_map(|node| node.text()).collect()
    }

    /// The text of a child; empty if there is none.
    pub fn text_of(self, tag: &'static str) -> String {
        self.child(tag).map(Self::text).unwrap_or_default()
    }

    pub fn offset(self) -> usize {
        self.skipped + self.node.range().start
    }

    pub fn place(self) -> Place<'static> {
        Place::Offset(self.offset())
    }
}
