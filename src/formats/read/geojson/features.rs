//! The lines and points of a GeoJSON text.

use rustc_hash::FxHashMap;

use crate::formats::importer::numbers::finite;
use crate::formats::read::json_scanner::{Kind, Scanner};
use crate::formats::source::{Reading, Source, Tally, Value, wrong_word};
use crate::graph::Point;
use crate::text;
use crate::text::syntax::SyntaxError;

/// Every line gets a row as wide as this, so it bounds the work.
const MOST_COLUMNS: usize = 1000;

pub(super) struct Line<'a> {
    pub(super) at: &'a str,
    /// Each with its place among `Features::columns`.
    pub(super) properties: Vec<(usize, Value<'a>)>,
    /// One for a `LineString`. Each has at least two points.
    pub(super) parts: Vec<Vec<Point>>,
}

pub(super) struct Site<'a> {
    pub(super) id: Option<Value<'a>>,
    pub(super) properties: Vec<(String, Value<'a>)>,
    pub(super) point: Point,
}

#[derive(Default)]
pub(super) struct Features<'a> {
    pub(super) title: Option<Value<'a>>,
    /// The names of the lines' properties.
    pub(super) columns: Vec<String>,
    places: FxHashMap<String, usize>,
    pub(super) lines: Vec<Line<'a>>,
    pub(super) sites: Vec<Site<'a>>,
    /// Features that are neither lines nor points.
    pub(super) others: Tally<'a>,
    /// Whether a `crs`, which GeoJSON had before the RFC, names anything but degrees.
    pub(super) is_projected: bool,
}

/// Where an object's members stand. They may come in any order, so each is read once all are known.
#[derive(Default)]
struct Members<'a> {
    kind: Option<Value<'a>>,
    id: Option<Value<'a>>,
    properties: Option<Scanner<'a>>,
    geometry: Option<Scanner<'a>>,
    coordinates: Option<Scanner<'a>>,
    geometries: Option<Scanner<'a>>,
}

impl<'a> Features<'a> {
    pub(super) fn read(source: &'a Source<'a>) -> Reading<'a, Self> {
        let (mut features, mut scanner): (Self, Scanner<'a>) = (Self::default(), Scanner::new(source));
        // Several objects in a row are the line-delimited form that `ogr2ogr` and `osmium` write.
        loop {
            features.object(&mut scanner, None)?;
            if scanner.kind() != Kind::Object {
                return Ok(scanner.expect_end().map(|()| features)?);
            }
        }
    }

    /// A collection, a feature, or the geometry of `feature`. The scanner bounds the depth.
    fn object(&mut self, scanner: &mut Scanner<'a>, feature: Option<&Members<'a>>) -> Reading<'a, ()> {
        let (at, mut members): (&'a str, Members<'a>) = (scanner.here(), Members::default());
        scanner.object(|scanner: &mut Scanner<'a>, key: &str| {
            let is_null: bool = scanner.here() == "null";
            let later: &mut Option<Scanner<'a>> = match key {
                "type" => return scanner.value().map(|value| members.kind = Some(value)),
                "id" => return scanner.value().map(|value| members.id = Some(value)),
                "name" if feature.is_none() => return scanner.value().map(|value| self.title = Some(value)),
                "crs" if !is_null => return scanner.value().map(|crs| self.is_projected = !is_in_degrees(&crs.text)),
                "features" => return scanner.array(|scanner: &mut Scanner<'a>| self.object(scanner, None)),
                "properties" => &mut members.properties,
                "geometry" => &mut members.geometry,
                "coordinates" => &mut members.coordinates,
                "geometries" if feature.is_none_or(|owner| owner.geometries.is_none()) => &mut members.geometries,
                _ => return scanner.skip(),
            };
            *later = (!is_null).then_some(*scanner);
            scanner.skip()
        })?;
        let kind: &Value<'a> =
            members.kind.as_ref().ok_or_else(|| SyntaxError::new(at, "this object has no `type`"))?;
        let owner: &Members<'a> = feature.unwrap_or(&members);
        match (kind.text.as_ref(), members.geometry, members.coordinates, members.geometries) {
            ("FeatureCollection", ..) => Ok(()),
            ("Feature", Some(mut geometry), ..) if feature.is_none() => self.object(&mut geometry, Some(&members)),
            ("GeometryCollection", _, _, Some(mut parts)) => {
                let owner: Members<'a> =
                    Members { properties: owner.properties, geometries: Some(parts), ..Members::default() };
                parts.array(|scanner: &mut Scanner<'a>| self.object(scanner, Some(&owner)))
            }
            ("Point", _, Some(mut coordinates), _) => {
                let site: Site<'a> =
                    Site { id: owner.id.clone(), properties: properties(owner)?, point: position(&mut coordinates)? };
                self.sites.push(site);
                Ok(())
            }
            ("LineString", _, Some(mut coordinates), _) => self.line(at, owner, vec![positions(&mut coordinates)?]),
            ("MultiLineString", _, Some(mut coordinates), _) => {
                let mut parts: Vec<Vec<Point>> = Vec::new();
                coordinates.array(|scanner: &mut Scanner<'a>| positions(scanner).map(|part| parts.push(part)))?;
                self.line(at, owner, parts)
            }
            _ => {
                self.others.add(kind.at);
                Ok(())
            }
        }
    }

    fn line(&mut self, at: &'a str, owner: &Members<'a>, parts: Vec<Vec<Point>>) -> Reading<'a, ()> {
        if parts.is_empty() {
            self.others.add(at);
            return Ok(());
        }
        let mut line: Line<'a> = Line { at, properties: Vec::new(), parts };
        for (name, value) in properties(owner)? {
            let place: usize = *self.places.entry(name).or_insert_with_key(|name: &String| {
                self.columns.push(name.clone());
                self.columns.len() - 1
            });
            if place == MOST_COLUMNS {
                let message: String = format!(
                    "the lines have too many different properties; the limit is {}",
                    text::grouped(MOST_COLUMNS)
                );
                return Err(SyntaxError::new(value.at, message).into());
            }
            line.properties.push((place, value));
        }
        self.lines.push(line);
        Ok(())
    }
}

/// EPSG numbers the systems of longitude and latitude from 4000 to 4999, WGS 84 as 4326, and newer ones such as GDA2020
/// anywhere. The few projections in that range give themselves away by their coordinates.
fn is_in_degrees(crs: &str) -> bool {
    const NEWER: [u32; 6] = [6318, 6319, 6668, 6706, 7843, 7844];
    let mut codes =
        crs.split(|character: char| !character.is_ascii_digit()).filter_map(|digits: &str| digits.parse().ok());
    ["CRS84", "CRS83", "CRS27"].iter().any(|name: &&str| crs.contains(name))
        || codes.any(|code: u32| (4000..5000).contains(&code) || NEWER.contains(&code))
}

fn properties<'a>(owner: &Members<'a>) -> Reading<'a, Vec<(String, Value<'a>)>> {
    let mut properties: Vec<(String, Value<'a>)> = Vec::new();
    if let Some(mut scanner) = owner.properties {
        scanner.object(|scanner: &mut Scanner<'a>, key: &str| {
            scanner.value().map(|value| properties.push((key.to_owned(), value)))
        })?;
    }
    Ok(properties)
}

/// Any height is passed over.
fn position<'a>(scanner: &mut Scanner<'a>) -> Reading<'a, Point> {
    let (at, mut numbers, mut count): (&'a str, [f64; 2], usize) = (scanner.here(), [0.0; 2], 0);
    scanner.array(|scanner: &mut Scanner<'a>| {
        let value: Value<'a> = scanner.value()?;
        if let Some(number) = numbers.get_mut(count) {
            // Adding zero turns -0 into 0, so that the two are one place.
            *number = finite(&value.text).ok_or_else(|| wrong_word(value.at, "a coordinate"))? + 0.0;
        }
        count += 1;
        Ok(())
    })?;
    if count < 2 {
        return Err(SyntaxError::new(at, "expected a position of two numbers").into());
    }
    Ok(Point { x: numbers[0], y: numbers[1] })
}

fn positions<'a>(scanner: &mut Scanner<'a>) -> Reading<'a, Vec<Point>> {
    let (at, mut points): (&'a str, Vec<Point>) = (scanner.here(), Vec::new());
    scanner.array(|scanner: &mut Scanner<'a>| position(scanner).map(|point: Point| points.push(point)))?;
    if points.len() < 2 {
        return Err(SyntaxError::new(at, "expected a line of at least two positions").into());
    }
    Ok(points)
}
