//! How fast a way is travelled, for the estimate in `time`.

use super::profile::Profile;
use super::tags::Tags;

const KILOMETRES_A_MILE: f64 = 1.609_344;
const CYCLING: f64 = 15.0;
const WALKING: f64 = 5.0;

/// In km/h. A car goes at the limit, or at a usual speed for its kind of road; nothing is added for junctions.
pub(super) fn speed(profile: Profile, tags: &Tags) -> f64 {
    let highway: &str = tags.get("highway").unwrap_or_default();
    match profile {
        Profile::Drive => tags.get("maxspeed").and_then(limit).unwrap_or_else(|| usual(highway)),
        Profile::Bike if highway != "steps" && !tags.is("bicycle", &["dismount"]) => CYCLING,
        Profile::Bike | Profile::Walk => WALKING,
    }
}

/// Of `50;30`, the first. A zone such as `FR:urban` gives none.
fn limit(maxspeed: &str) -> Option<f64> {
    let first: &str = maxspeed.split(';').next()?.trim();
    let (number, unit): (&str, &str) =
        first.split_at(first.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(first.len()));
    let factor: f64 = match unit.trim() {
        "" | "km/h" | "kmh" | "kph" => 1.0,
        "mph" => KILOMETRES_A_MILE,
        _ => return None,
    };
    Some(number.parse::<f64>().ok()? * factor).filter(|speed: &f64| (1.0..=400.0).contains(speed))
}

fn usual(highway: &str) -> f64 {
    match highway {
        "motorway" => 110.0,
        "trunk" => 90.0,
        "primary" | "motorway_link" => 60.0,
        "secondary" | "trunk_link" => 50.0,
        "tertiary" | "primary_link" | "secondary_link" => 40.0,
        "unclassified" | "residential" | "road" | "tertiary_link" => 30.0,
        "service" | "track" => 15.0,
        _ => 10.0,
    }
}
