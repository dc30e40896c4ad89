//! The `serde` feature. The stored forms here must open in every later release.

use bitfen::{Fen, Position, Setup};
use serde::{Deserialize, Serialize};
use serde_json::{from_value, json, to_value};

use crate::support::{START, played_positions, position};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Stored(#[serde(with = "bitfen::serde::position")] Position);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct StoredSetup(#[serde(with = "bitfen::serde::setup")] Setup);

#[test]
fn a_position_is_its_fen() {
    for fen in [START, "4k3/8/8/8/8/8/8/1R2K1R1 w GB - 0 1", "8/r3KPk1/8/3n4/7b/8/8/8 w - - 0 1"] {
        assert_eq!(to_value(Stored(position(fen))).unwrap(), json!(fen));
        assert_eq!(from_value::<Stored>(json!(fen)).unwrap(), Stored(position(fen)));
    }
    for position in played_positions(15).take(2000) {
        assert_eq!(from_value::<Stored>(to_value(Stored(position)).unwrap()).unwrap().0, position);
    }
}

#[test]
fn a_setup_need_not_obey_the_rules() {
    let empty = json!("8/8/8/8/8/8/8/8 w - - 0 1");
    assert_eq!(
        to_value((Fen(Setup::EMPTY), StoredSetup(Setup::EMPTY))).unwrap(),
        json!([empty, empty])
    );
    assert_eq!(
        from_value::<Fen>(empty.clone()).unwrap().0,
        from_value::<StoredSetup>(empty).unwrap().0
    );
}

#[test]
fn a_bad_position_is_refused_with_its_cause() {
    for (value, cause) in [
        (json!("8/8 w - - 0 1"), "the board has 2 ranks"),
        (json!("4k3/8/8/8/8/8/8/4K1R1 w K - 0 1"), "castling right needs"),
        (json!("4k3/8/8/8/8/8/8/4K3 w - e6 0 1"), "en passant square e6"),
        (json!(7), "expected a FEN"),
    ] {
        assert!(from_value::<Stored>(value).unwrap_err().to_string().contains(cause), "{cause}");
    }
}
