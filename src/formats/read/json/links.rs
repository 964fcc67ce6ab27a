//! One link: an object, or an array of two ends and perhaps a weight.

use super::nodes::{Id, Nodes, WRAPPERS};
use crate::formats::importer::Importer;
use crate::formats::importer::data::EdgeData;
use crate::formats::read::json_scanner::{Kind, Scanner};
use crate::formats::source::{Reading, is_one_of, unexpected};
use crate::text::syntax::SyntaxError;

/// The keys of the two ends. Only the first pair is sure not to be an ordinary attribute.
const ENDS: [[&str; 2]; 4] = [["source", "target"], ["from", "to"], ["src", "dst"], ["u", "v"]];

pub(super) fn read<'a>(
    scanner: &mut Scanner<'a>,
    nodes: &mut Nodes<'a>,
    importer: &mut Importer<'a>,
) -> Reading<'a, ()> {
    let at = scanner.here();
    let mut link = Link::default();
    match scanner.kind() {
        Kind::Object => link.read_fields(scanner, importer)?,
        Kind::Array => link.read_items(scanner, importer)?,
        Kind::String | Kind::Bare => return Err(unexpected(at, "a link, with a `source` and a `target`").into()),
    }
    let mut end = |side: usize| -> Reading<'a, _> {
        let id = match (link.ends[side].take(), link.spare_ends[side]) {
            (Some(id), _) => id,
            (None, Some(mut scanner)) => Id::of_end(&mut scanner)?,
            (None, None) => return Err(SyntaxError::new(at, format!("this link has no `{}`", ENDS[0][side])).into()),
        };
        nodes.resolve(&id, importer)
    };
    let (Some(from), Some(to)) = (end(0)?, end(1)?) else { return Ok(()) };
    importer.edge([from, to], &link.data, at)?;
    Ok(())
}

#[derive(Default)]
struct Link<'a> {
    ends: [Option<Id<'a>>; 2],
    /// Where the values of keys such as `from` and `to` start.
    spare_ends: [Option<Scanner<'a>>; 2],
    data: EdgeData<'a>,
}

impl<'a> Link<'a> {
    fn read_fields(&mut self, scanner: &mut Scanner<'a>, importer: &mut Importer<'a>) -> Reading<'a, ()> {
        scanner.object(|scanner, key| {
            if let Some(side) = ENDS[0].iter().position(|&end| end == key).filter(|&side| self.ends[side].is_none()) {
                self.ends[side] = Some(Id::of_end(scanner)?);
            } else if scanner.kind() == Kind::Object && is_one_of(key, &WRAPPERS) {
                self.read_fields(scanner, importer)?;
            } else {
                if let Some(side) =
                    ENDS.iter().find_map(|ends| ends.iter().position(|end| end.eq_ignore_ascii_case(key)))
                {
                    self.spare_ends[side].get_or_insert(*scanner);
                }
                importer.edge_attribute(&mut self.data, key, &scanner.value()?);
            }
            Ok(())
        })
    }

    fn read_items(&mut self, scanner: &mut Scanner<'a>, importer: &mut Importer<'a>) -> Reading<'a, ()> {
        let mut count = 0;
        scanner.array(|scanner| {
            match count {
                0 | 1 => self.ends[count] = Some(Id::of_end(scanner)?),
                _ if scanner.kind() == Kind::Object => self.read_fields(scanner, importer)?,
                2 => importer.edge_attribute(&mut self.data, "weight", &scanner.value()?),
                _ => return Err(unexpected(scanner.here(), "only two ends and a weight").into()),
            }
            count += 1;
            Ok(())
        })
    }
}
