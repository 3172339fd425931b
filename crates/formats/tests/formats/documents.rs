//! The tape that JSON and YAML are parsed into, and the places of its values.

use powerset_core::Budget;
use powerset_formats::json::{Document, Node};
use powerset_formats::text::suggestion;
use powerset_formats::{Fault, FaultKind};
use serde_json::{Value, json};

use crate::check::check;

fn yaml(text: &str) -> Result<Value, Fault> {
    Ok(serde_json::to_value(Document::parse_yaml(text, &mut Budget::unlimited())?.root()).unwrap())
}

#[test]
fn yaml_scalars_stay_as_typed() {
    let text = "a: [on, no, 01, 1_0, '2', 2, 0.5, true, ~, 100000000000000000001]\r\nb: |\r\n  δ\r\n";
    let list = json!(["on", "no", "01", "1_0", "2", 2, 0.5, true, null, "100000000000000000001"]);
    assert_eq!(yaml(text).unwrap(), json!({"a": list, "b": "δ\n"}));
}

#[test]
fn yaml_aliases_are_copied_within_limits() {
    assert_eq!(yaml("a: &x {b: [1]}\nc: [*x, *x]").unwrap(), json!({"a": {"b": [1]}, "c": [{"b": [1]}, {"b": [1]}]}));
    assert_eq!(yaml("a: &x [*x]").unwrap_err().kind, FaultKind::Malformed);
    let chain = |copies: &str| -> String {
        let lines = (1..200).map(|n| format!("a{n}: &a{n} [{}]\n", copies.replace('x', &format!("*a{}", n - 1))));
        "a0: &a0 b\n".to_owned() + &lines.collect::<String>()
    };
    assert_eq!(yaml(&chain("x, x")).unwrap_err().kind, FaultKind::TooLarge("alias_size"));
    for deep in [chain("x"), "[".repeat(100_000), "- ".repeat(100_000)] {
        assert!(yaml(&deep).unwrap_err().detail.contains("nested more than"));
    }
}

#[test]
fn values_have_lines_and_columns() {
    let budget = &mut Budget::unlimited();
    let document = Document::parse_yaml("é: |\n  δ δ\nlist:\n  - x\n  - {a/b: é, c: 2}", budget).unwrap();
    assert_eq!(document.place_of("/list/1/c"), Some((5, 17)));
    assert_eq!(document.place_of("/list/1/a~1b"), Some((5, 11)));
    assert_eq!(Document::parse("{\"a\": 1,\n \"b\": 2}", budget).unwrap().place_of("/b"), Some((2, 2)));
    assert_eq!(yaml("a: 1\nb: [\n").unwrap_err().position, Some((3, 1)));
    assert_eq!(yaml("a: 1\n---\nb: 2").unwrap_err().position.map(|place| place.0), Some(3));
}

#[test]
fn every_pointer_leads_to_its_value() {
    fn walk(node: Node, pointer: &str) {
        assert_eq!(node.pointer(), pointer);
        node.items().enumerate().for_each(|(position, item)| walk(item, &format!("{pointer}/{position}")));
        node.entries().for_each(|(key, value)| walk(value, &format!("{pointer}/{}", key.text())));
    }
    let map = |size: usize| (0..size).map(|key| (format!("k{key}"), json!(vec![0; key]))).collect::<Value>();
    let text = json!([map(70), (0..200).map(|n| map(n % 5)).collect::<Value>()]).to_string();
    walk(Document::parse(&text, &mut Budget::unlimited()).unwrap().root(), "");
}

#[test]
fn a_number_as_a_name_keeps_its_digits() {
    for stem in ["10000000000000000000".to_owned(), "7".repeat(400)] {
        let file = format!(r#"{{"x": "1 \" 2", "initial": {stem}1, "accepting": [{stem}2, 1.10], "transitions": []}}"#);
        check(file, &format!("{stem}1 | {stem}2 1.10 | none"));
    }
}

#[test]
fn the_nearest_of_many_names_is_suggested() {
    let names: Vec<_> = (0..20_000).map(|number| format!("state{number}")).collect();
    assert_eq!(suggestion("satte19876", names.iter().map(|name| &**name)), " Did you mean \"state19876\"?");
}
