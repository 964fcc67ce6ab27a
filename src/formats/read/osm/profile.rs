//! Which ways a car, a bicycle or a walker may use, and in which directions.
//!
//! The keys and their order of precedence are those of the OpenStreetMap wiki's pages "Key:access" and "Key:oneway".

use super::tags::Tags;
use crate::formats::vocabulary::MOTORWAYS;
use crate::text::cited;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Profile {
    Drive,
    Bike,
    Walk,
}

/// What a profile makes of a way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Usage {
    /// It is no road or path for this profile.
    Unfit,
    /// It would be one, but for its access tags.
    Forbidden,
    /// Its direction changes with the hour, so neither can be relied on.
    Reversible,
    /// Its `oneway` is not understood, so no direction is safe to offer.
    Unclear,
    Both,
    /// In the order of its nodes.
    Forward,
    Backward,
}

const ROADS: [&str; 13] = [
    "trunk",
    "trunk_link",
    "primary",
    "primary_link",
    "secondary",
    "secondary_link",
    "tertiary",
    "tertiary_link",
    "unclassified",
    "residential",
    "living_street",
    "service",
    "road",
];

/// Ways that exist, and that a mode's own tag, such as `bicycle=yes`, can open to it.
const PATHS: [&str; 10] =
    ["track", "path", "cycleway", "footway", "pedestrian", "bridleway", "steps", "corridor", "platform", "busway"];

/// Values of an access key that keep the public out. `destination`, `delivery` and `customers` do not.
const DENIALS: [&str; 12] = [
    "no",
    "private",
    "permit",
    "restricted",
    "military",
    "emergency",
    "agricultural",
    "forestry",
    "official",
    "psv",
    "bus",
    "use_sidepath",
];

impl Profile {
    pub(super) fn named(name: &str) -> Result<Self, String> {
        [Self::Drive, Self::Bike, Self::Walk]
            .into_iter()
            .find(|profile| profile.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| format!("{} is not a profile; --profile can be drive, bike or walk", cited(name)))
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Drive => "drive",
            Self::Bike => "bike",
            Self::Walk => "walk",
        }
    }

    /// The access keys that speak of this mode, the most specific first. `access` itself comes after them.
    fn modes(self) -> &'static [&'static str] {
        match self {
            Self::Drive => &["motorcar", "motor_vehicle", "vehicle"],
            Self::Bike => &["bicycle", "vehicle"],
            Self::Walk => &["foot"],
        }
    }

    fn is_meant_for(self, highway: &str, tags: &Tags) -> bool {
        let is_road: bool = ROADS.contains(&highway);
        let is_slow_road: bool = is_road && !tags.is("motorroad", &["yes"]);
        match self {
            Self::Drive => is_road || MOTORWAYS.contains(&highway),
            Self::Bike => is_slow_road || ["track", "path", "cycleway"].contains(&highway),
            Self::Walk => is_slow_road || (PATHS.contains(&highway) && !["cycleway", "busway"].contains(&highway)),
        }
    }

    pub(super) fn usage(self, tags: &Tags) -> Usage {
        let Some(highway) = tags.get("highway") else { return Usage::Unfit };
        let is_denial = |value: &str| value.split(';').all(|part: &str| DENIALS.contains(&part.trim()));
        let own: Option<&str> = tags.first(self.modes());
        let exists: bool = [&MOTORWAYS[..], &ROADS, &PATHS].iter().any(|kinds| kinds.contains(&highway));
        // A tag cannot get wheels up steps; it only says that a bicycle may be carried.
        let is_passable: bool = exists && (self == Self::Walk || highway != "steps");
        let is_invited: bool = is_passable && own.is_some_and(|value: &str| !is_denial(value));
        // An area's outline is a place to walk round, but no lane.
        if !(self.is_meant_for(highway, tags) || is_invited) || (self != Self::Walk && tags.is("area", &["yes"])) {
            return Usage::Unfit;
        }
        let implied: Option<&str> =
            (self == Self::Drive && tags.is("service", &["emergency_access"])).then_some("emergency");
        if own.or_else(|| tags.get("access")).or(implied).is_some_and(is_denial) {
            return Usage::Forbidden;
        }
        let is_closed = |side: &str| {
            let mut keys =
                tags.keys().filter(|key| key.strip_suffix(side).is_some_and(|mode| self.modes().contains(&mode)));
            keys.any(|key: &str| tags.get(key).is_some_and(is_denial))
        };
        match (self.direction(highway, tags), is_closed(":forward"), is_closed(":backward")) {
            (Usage::Both | Usage::Forward, false, true) => Usage::Forward,
            (Usage::Both | Usage::Backward, true, false) => Usage::Backward,
            (usage, false, false) => usage,
            _ => Usage::Forbidden,
        }
    }

    fn direction(self, highway: &str, tags: &Tags) -> Usage {
        let has_contraflow_lane = || {
            const SIDES: [[&str; 2]; 4] = [
                ["cycleway", "cycleway:oneway"],
                ["cycleway:left", "cycleway:left:oneway"],
                ["cycleway:right", "cycleway:right:oneway"],
                ["cycleway:both", "cycleway:both:oneway"],
            ];
            let against: &str = if tags.is("oneway", &["-1", "reverse"]) { "yes" } else { "-1" };
            SIDES.iter().any(|&[lane, direction]: &[&str; 2]| {
                tags.get(lane).is_some_and(|value: &str| value.starts_with("opposite"))
                    || (tags.is(direction, &["no", against]) && !tags.is(lane, &["no", "separate"]))
            })
        };
        let stated: Option<&str> = match self {
            Self::Drive => tags.first(&["oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway"]),
            Self::Bike => (tags.get("oneway:bicycle").or_else(|| has_contraflow_lane().then_some("no")))
                .or_else(|| tags.first(&["oneway:vehicle", "oneway"])),
            Self::Walk => tags.get("oneway:foot").or(Some("no")),
        };
        match stated.map(str::to_ascii_lowercase).as_deref() {
            Some("yes" | "true" | "1") => Usage::Forward,
            Some("-1" | "reverse") => Usage::Backward,
            Some("no" | "false" | "0" | "alternating") => Usage::Both,
            Some("reversible") => Usage::Reversible,
            Some(_) => Usage::Unclear,
            None if MOTORWAYS.contains(&highway) || tags.is("junction", &["roundabout", "circular"]) => Usage::Forward,
            None => Usage::Both,
        }
    }
}
