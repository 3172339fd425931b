use powerset_core::Names;
use proptest::prelude::*;

use crate::machines::config;

proptest! {
    #![proptest_config(config(200))]

    /// Few letters and every short length, so that names differ as little as they can.
    #[test]
    fn names_are_numbered_as_first_seen(all in prop::collection::vec("[a\0é]{0,10}|aaaa[a\0]{0,6}", 0..200)) {
        let mut names = Names::default();
        let mut seen: Vec<&str> = Vec::new();
        for name in &all {
            let number = seen.iter().position(|other| other == name);
            prop_assert_eq!(names.find(name), number.map(|number| number as u32));
            prop_assert_eq!(names.intern(name) as usize, number.unwrap_or(seen.len()));
            seen.extend(number.is_none().then_some(name.as_str()));
        }
        prop_assert_eq!(names.iter().collect::<Vec<_>>(), seen);
    }
}

#[test]
fn a_guess_never_changes_what_is_found() {
    let names = Names::numbers(10_000, &mut powerset_core::Budget::unlimited()).unwrap();
    for near in [0, 6, 7, 8, 9_999] {
        assert_eq!(["7", "9999", "10000"].map(|name| names.find_near(name, near)), [Some(7), Some(9_999), None]);
    }
}
