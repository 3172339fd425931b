//! JFLAP's XML, in every version.

use crate::check::{AB_STAR, check, fault, machine};

const STATES: &str = r#"<state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>"#;

/// The content begins on line 2.
pub fn classic(content: &str) -> String {
    format!("<structure><type>fa</type><automaton>\n{content}</automaton></structure>")
}

pub fn with_label(label: &str) -> String {
    classic(&format!("{STATES}\n{}", edge(0, label, 1)))
}

fn edge(from: i32, label: &str, to: i32) -> String {
    format!("<transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>")
}

fn ab_star_edges() -> String {
    edge(0, "a", 1) + &edge(1, "b", 1)
}

#[test]
fn layout_and_comments_mean_nothing() {
    let noise = "&#13;<!-- <state id=\"9\"/> --><note><text>b</text><x>1.0</x></note>";
    check(classic(&format!("{STATES}{noise}{}", ab_star_edges())), AB_STAR);
    check(format!("\n\n<?xml version=\"1.0\"?>{}", with_label("<![CDATA[<]]><!--c-->")), "p | q | p-<-q");
}

#[test]
fn version_4_has_no_wrapper_and_no_names() {
    let states = r#"<state id="0"><initial/></state><state id="1"><final/></state>"#;
    check(format!("<structure><type>fa</type>{states}{}</structure>", edge(0, "a", 1)), "q0 | q1 | q0-a-q1");
}

#[test]
fn states_are_told_apart_by_id() {
    let states = r#"<state id="-1" name="p"><initial/></state><state id="7" name="p"><final/></state>"#;
    check(classic(&(states.to_owned() + &edge(-1, "a", 7))), "p | p' | p-a-p' !state_renamed");
    check(classic(r#"<state id="0" name=""><initial/></state>"#), "q0 | none | none !state_renamed");
    check(classic(&format!("{STATES}\n<state id=\"1\"/>")), "DuplicateState 3:1");
}

#[test]
fn files_of_other_programs() {
    check(classic(&STATES.replace("<final/>", "<initial/>")), "p q | none | none");
    check(classic(&format!("<states>{STATES}</states><transitions>{}</transitions>", ab_star_edges())), AB_STAR);
    check(classic(&STATES.replace("<initial/>", "<initial>true</initial><final>false</final>")), "p | q | none");
    check(with_label("a</read><read>b"), "InvalidMachine 3:51");
    check(with_label("a").replace("read>", "symbol>"), "p | q | p--q !label_read_as_empty_move");
}

#[test]
fn of_several_automata_the_first_is_read() {
    let second = format!("{STATES}</automaton><automaton>{STATES}{}", ab_star_edges());
    check(classic(&second), "p | q | none !automata_skipped");
}

#[test]
fn unfinished_drawings() {
    check(classic(""), "NoInitialState");
    check(classic(r#"<state id="0"/>"#), "NoInitialState");
    check(classic(&format!("{STATES}\n{}", edge(0, "a", 5))), "UnknownState 3:27");
    check(classic(&format!("{STATES}\n<transition><from>0</from></transition>")), "InvalidMachine 3:1");
}

#[test]
fn other_kinds_of_file() {
    for kind in ["pda", "turing", "mealy", "moore", "lsystem", "new"] {
        check(format!("<structure><type>{kind}</type></structure>"), "NotAFiniteAutomaton 1:12");
    }
    check("<svg/>", "UnknownFormat");
    check("\n<structure>\n<type>fa</tipe>", "Malformed 3:9");
    check("<structure>\n<type>", "Malformed 2:7");
}

#[test]
fn a_dtd_is_refused() {
    let file = "<?xml version=\"1.0\"?>\n<!DOCTYPE structure [<!ENTITY a \"b\">]><structure>&a;</structure>";
    check(file, "Malformed 2:1");
    assert!(fault(file).detail.contains("DTD"));
}

#[test]
fn version_8() {
    let state = |tag, name, id| format!("<{tag}><name>{name}</name><id>{id}</id></{tag}>");
    let section = |kind, content: &str| format!("<structure type=\"{kind}\">{content}</structure>");
    let edge = |input| format!("<fsa_trans>{input}{}{}</fsa_trans>", state("from", "p", 0), state("to", "q", 1));
    let (p, q) = (state("state", "p", 0), state("state", "q", 1));
    let sections = [
        section("transition_set", &(edge("<input>a,b</input>") + &edge("<input/>"))),
        section("final_states", &q),
        section("start_state", &p),
        section("state_set", &format!("{p}{q}")),
        section("input_alph", "<symbol>z</symbol><symbol>a</symbol><symbol>,</symbol><symbol>b</symbol>"),
    ];
    let layout = section("state_point_map", "<state_point><state>5</state></state_point>");
    let file = section("editor_panel", &section("transition_graph", &(layout + &section("fsa", &sections.concat()))));
    check(&file, "p | q | p-a-q p-b-q p--q !label_read_as_list");
    assert_eq!(machine(&file).alphabet().iter().collect::<Vec<_>>(), ["z", "a", "b"]);
    check(file.replace(&sections[2], &section("start_state", "<state/>")), "NoInitialState");
    check(section("editor_panel", &section("grammar", "")), "NotAFiniteAutomaton");
}
