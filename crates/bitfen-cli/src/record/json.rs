//! JSON Lines.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{Fault, Policy, Record, value::read_value};

#[derive(Deserialize)]
#[serde(expecting = "an object with a `fen` key")]
struct Object<'a> {
    #[serde(borrow, alias = "FEN", alias = "Fen")]
    fen: &'a RawValue,
}

/// `content` is the end of `line`, from the object on.
pub(super) fn find(
    line: &[u8],
    content: &[u8],
    policy: Policy,
) -> Result<Record<'static>, Box<Fault>> {
    let object: Object<'_> = serde_json::from_slice(content).map_err(|error| {
        let at = line.len() - content.len() + error.column().saturating_sub(1);
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Fault::other(
            "json",
            format!("the line is not a JSON object with a `fen` key: {cause}"),
            at..at,
        )
    })?;

    let raw = object.fen.get();
    let start = raw.as_ptr().addr() - line.as_ptr().addr();
    let span = start..start + raw.len();
    match serde_json::from_str::<String>(raw) {
        Ok(text) => read_value(line, span, text.as_bytes(), policy),
        Err(_) => Err(Fault::other("json", "the value of `fen` is not a string", span)),
    }
}
