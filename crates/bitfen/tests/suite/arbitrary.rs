//! The `arbitrary` feature.

use std::collections::HashSet;

use arbitrary::Unstructured;
use bitfen::{Fen, Position, Variant};

#[test]
fn values_are_varied_and_keep_their_invariants() {
    let mut rng = fastrand::Rng::with_seed(16);
    let (mut setups, mut positions) = (HashSet::new(), HashSet::new());
    for len in 0..400 {
        let mut bytes = vec![0; len];
        rng.fill(&mut bytes);
        let Fen(setup) = Unstructured::new(&bytes).arbitrary().unwrap();
        assert_eq!(bitfen::parse(bitfen::write(&setup)).unwrap().bitboards(), setup.bitboards());
        let position: Position = Unstructured::new(&bytes).arbitrary().unwrap();
        assert_eq!(Position::new(&position, Variant::Chess960), Ok(position));
        setups.insert(setup);
        positions.insert(position);
    }
    assert!(setups.len() > 350 && positions.len() > 350);
}
