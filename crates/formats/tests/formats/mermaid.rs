//! Mermaid's state diagrams and flowcharts.

use crate::check::{AB_STAR, check};

#[test]
fn diagrams() {
    for diagram in [
        "stateDiagram-v2\n  direction LR\n  [*] --> p\n  p --> q : a\n  q-->q: b %% a loop\n  q --> [*]",
        "---\ntitle: Mine\n---\nstateDiagram\nstate \"p\" as x\n[*] --> x\nnote left of x\n a --> b\nend note\nx --> q:::c : a\nq --> q : b\nq --> [*]",
        "# Answer\n\n```mermaid\ngraph LR\n  start --> p((p))\n  p -- a --> q(((q)))\n  q -->|b| q\n```\nDone.",
        "graph LR\nstart(((Start))):::hidden --> p((p))\np -->|a| q(((q)))\nq -->|b| q",
        "flowchart TD; i[\" \"] --> s0((\"p\")) -->|\"#97;\"| s1(((\"q\"))); s1 == b ==> s1; s0 ~~~ s1",
    ] {
        check(diagram, AB_STAR);
    }
}

#[test]
fn labels() {
    let diagram = |label| format!("stateDiagram\n[*] --> p\nq --> [*]\np --> q : {label}");
    check(diagram("a, ε"), "p | q | p-a-q p--q !label_read_as_list !label_read_as_empty_move");
    check(diagram("a b"), "AmbiguousLabel 4:1");
    check(diagram("a + b"), "p | q | p-a-q p-b-q !label_read_as_list");
    check(diagram("coin"), "p | q | p-coin-q !label_read_as_one_symbol");
    check(diagram("'#44;', 'ε'"), "p | q | p-,-q p-ε-q");
}

#[test]
fn a_class_marks_the_accepting_states_if_nothing_else_does() {
    let guessed = "p | q | p-a-q !parts_guessed";
    check("stateDiagram\n[*] --> p\np --> q : a\nclass q accepting\nclass p plain", guessed);
    check("stateDiagram\n[*] --> p\np --> q:::final : a", guessed);
    check("graph LR\nstart --> p\np -->|a| q((q)):::acceptState", guessed);
    check("stateDiagram\n[*] --> p\np --> q : a\nq --> [*]\nclass p final", "p | q | p-a-q");
}

#[test]
fn faults() {
    check("stateDiagram\n[*] --> p\nstate p {\n}", "InvalidMachine 3:1");
    check("stateDiagram\n[*] --> p : a", "InvalidMachine 2:1");
    check("flowchart LR\nstart --> p\np --- q", "InvalidMachine 3:1");
    check("flowchart LR\np((p)) -->|a| q(((q)))", "NoInitialState");
}
