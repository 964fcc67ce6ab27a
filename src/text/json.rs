//! The conventions of all JSON output.

use serde_json::Value;

use crate::text;

/// A number, without a fraction when it is whole.
pub(crate) fn number(value: f64) -> Value {
    const EXACT: f64 = (1u64 << 53) as f64;
    if value.fract() == 0.0 && value.abs() <= EXACT { Value::from(value as i64) } else { Value::from(value) }
}

/// One line, with even the control codes that JSON would allow escaped.
pub(crate) fn line(value: &Value) -> String {
    text::printable(&value.to_string()).into_owned()
}
