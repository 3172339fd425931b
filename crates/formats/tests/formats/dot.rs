//! The habits of DOT.

use crate::check::{AB_STAR, check};

const EDGES: &str = "p -> q [label=\"a\"]; q -> q [label=b]";

/// A start `p`, an accepting `q`, and statements on line 2.
fn graph(statements: &str) -> String {
    format!("digraph {{ s [shape=point]; s -> p; q [shape=doublecircle]\n{statements} }}")
}

#[test]
fn starts() {
    for dummy in ["shape=point", "shape=none", "shape=plaintext", "style=invis", "style=invisible"] {
        check(format!("digraph {{ \"\" [{dummy}]; q [peripheries=2]; \"\" -> p; {EDGES} }}"), AB_STAR);
    }
    check(format!("digraph {{ p [root=true]; q [shape=doublecircle]; {EDGES} }}"), AB_STAR);
    check(graph("t [shape=none]; t -> q [label=start]"), "p q | q | none");
    check(graph("t [shape=none]; t -> q [label=a]"), "p q | q | none !start_arrow_guessed");
    check(graph("spacer [style=invis]; spacer -> q [style=invis]"), "p | q | none");
    check(format!("digraph {{ q [peripheries=2] {EDGES} }}"), &format!("{AB_STAR} !start_guessed"));
    for no_root in ["q -> p", "r -> q", "r -> s -> r"] {
        check(format!("digraph {{ {EDGES}; {no_root} }}"), "NoInitialState");
    }
}

#[test]
fn accepting_states() {
    let start = "s [shape=point]; s -> p";
    check(format!("digraph {{ node [shape=doublecircle]; q; node [shape=circle]; {start}; {EDGES} }}"), AB_STAR);
    check(format!("digraph {{ {{ node [shape=doublecircle] q }} {start}; {EDGES} }}"), AB_STAR);
    let late_default = format!("digraph {{ {start}; {EDGES}; node [shape=doublecircle]; q }}");
    check(late_default, "p | none | p-a-q q-b-q !no_accepting_state");
    let arrow_out = format!("digraph {{ {start}; {EDGES}; end [style=invis]; q -> end }}");
    check(arrow_out, &format!("{AB_STAR} !accepting_arrow_guessed"));
}

#[test]
fn syntax() {
    let nodes = "rankdir=LR s [shape=point] q [label=\"p\"][shape=\"doublecircle\"] s -> p:n";
    check(format!("// a\n/* b */\n# c\nstrict DiGraph \"g\" {{ graph [size=\"8,5\"] {nodes} {EDGES} }}"), AB_STAR);
    check(graph("edge [label=a]; p -> {q r} -> p"), "p | q | p-a-q p-a-r q-a-p r-a-p");
    check(graph("q -> p [label=a, dir=back]; q -> q [label=b]; q -> p [style=invis]"), AB_STAR);
    check(graph("p -> q [label=a, dir=both]"), "p | q | p-a-q q-a-p");
}

#[test]
fn labels() {
    for (attributes, expected) in [
        ("", "p--q"),
        ("label=ε", "p--q !label_read_as_empty_move"),
        ("label=epsilon", "p--q !label_read_as_empty_move"),
        (r#"label="&epsilon;""#, "p--q !label_read_as_empty_move"),
        (r#"label="&#x3B5;""#, "p--q !label_read_as_empty_move"),
        (r#"label="\lambda""#, "p--q !label_read_as_empty_move"),
        (r#"label="1" + "0c""#, "p-10c-q !label_read_as_one_symbol"),
        (r#"label="a\nb\l""#, "p-a-q p-b-q !label_read_as_list"),
        (r#"label="a,\nb""#, "p-a-q p-b-q !label_read_as_list"),
        ("label=<<i>a</i><br/>b>", "p-a-q p-b-q !label_read_as_list"),
        (r#"label="\"""#, "p-\"-q"),
        ("label=a, xlabel=note", "p-a-q"),
        (r#"taillabel=a, label="""#, "p-a-q"),
        (r#"label="a,b", literal=true"#, "p-a,b-q"),
    ] {
        check(graph(&format!("p -> q [{attributes}]")), &format!("p | q | {expected}"));
    }
}

#[test]
fn faults() {
    check(graph("p -> q [label=a,b]"), "Malformed 2:18");
    check(graph("p -> q [label=\"a]"), "Malformed 2:15");
    check(graph("p -- q"), "Malformed 2:3");
    check(graph("p -> q [label=\"a/b\"]"), "AmbiguousLabel 2:1");
    check("graph { p -- q }", "NotAFiniteAutomaton 1:1");
}
