//! Transition tables.

use std::num::NonZeroUsize;

use crate::check::{AB_STAR, check, check_with, fault, settings};

#[test]
fn every_separator() {
    for table in [
        "δ,a,b\n→p,q,-\n*q,,q",
        ";a;b\r\n->p;q;\r\n*q;;q\r\n;;\r\n",
        "state\ta\tb\r>p\tq\t\r*q\t\tq",
        "\"\",\"a\",\"b\"\n\"→p\", \"q\" ,\"\"\n\"*q\",\"\",\"q\"",
        "δ a b\n-> p q -\n* q - q",
        "      a   b\n->p   q   -\n *q   -   q",
        "| δ | a | b |\n|---|:-:|---|\n| → p | q | |\n| \\*q | | q |",
        "δ  | a | b\n---+---+--\n→p | q | -\n*q | - | q",
        "δ a b\n→p  q -\n*q  - q",
        "δ   a b\n→p  q -\n*q  - q",
        ",,a,b\n→,p,q,\n*,q,,q",
    ] {
        check(table, AB_STAR);
    }
}

#[test]
fn titles_and_prose() {
    for table in [
        "Exercise 3\n\nδ,a,b\n→p,q,\n*q,,q",
        "sep=;\nExercise 3;;\n;;\nδ;a;b\n→p;q;\n*q;;q",
        "Sheet 1, exercise 3, part b\nδ,a,b\n→p,q,\n*q,,q",
        "My first automaton\nstate a b\n→p q -\n*q - q",
        "# Mine\n\n| δ | a | b |\n|-|-|-|\n| →p | q | |\n| *q | | q |\n\nThe end, a | b.",
        "```\nδ a b\n→p q -\n*q - q\n```",
    ] {
        check(table, AB_STAR);
    }
}

#[test]
fn markdown_emphasis_is_no_part_of_a_name() {
    check("| δ | **a** | `b` |\n|-|-|-|\n| → **p** | $q$ | |\n| *`q` | | \\{q\\} |", AB_STAR);
    check("| δ | $\\epsilon$ |\n|-|-|\n| **→p** | q |\n| *q | |", "p | q | p--q");
}

#[test]
fn gaps() {
    let warned = format!("{AB_STAR} !short_row");
    check("δ     a    b\n→p    q\n*q         q", &warned);
    check("      a    b\n→p    q\n*q         q", &warned);
    check("δ,a,b\n→p,q\n*q,,q", &warned);
}

#[test]
fn an_unmarked_first_row_is_no_header() {
    check("      a   b\n  r   q   -\n->p   q   -\n *q   -   q", "p | q | p-a-q q-b-q r-a-q");
}

#[test]
fn a_header_may_lack_its_corner() {
    check("a,b\n→p,q,-\n*q,-,q", AB_STAR);
    check("| a | b |\n|-|-|\n| →p | q | - |\n| *q | - | q |", AB_STAR);
    check("0;1\n→p;q;\n*q;q;", "p | q | p-0-q q-0-q");
    check("a,b\nr,q,p\n→p,q,\n*q,,q", "p | q | p-a-q q-b-q r-a-q r-b-p");
    check("q,a\n→p,q,\n*q,q,", "p | q | p-a-q q-a-q");
    check("Q,a\n→p,p,q\n*q,p,q", "Malformed 2:6");
}

#[test]
fn a_blank_line_does_not_end_a_table() {
    for end in ["\n", "\r\n", "\r"] {
        check("| δ | a | b |\n|-|-|-|\n| →p | q | |\n\n| *q | | q |\n\na | b".replace('\n', end), AB_STAR);
    }
    check("|δ|a|\n|-|-|\n|→*p|p|\n\n|→r|q|\n|*q|q|", "p r | p q | p-a-p q-a-q r-a-q");
    check("δ | a\n→*p | p\n\nδ | a\n→r | r", "p | p | p-a-p");
}

#[test]
fn the_tables_with_a_start_are_a_documents_machines() {
    let document =
        "|word|verdict|\n|-|-|\n|a|yes|\n\n|δ|a|\n|-|-|\n|→*p|p|\n\n|δ|b|\n|-|-|\n|→*r|r|\n\nOr:\n|δ|c|\n|-|-|\n|→s|t|";
    let part = |number| settings(|settings| settings.part = NonZeroUsize::new(number));
    check(document, "p | p | p-a-p !automata_skipped");
    check_with(part(2), document, "r | r | r-b-r");
    check_with(part(3), document, "UnknownState 16:5");
}

#[test]
fn a_word_is_no_set_of_letters() {
    check("δ,a\n→A,DEAD\n*D,A\nE,A", "UnknownState 2:4");
    assert!(fault("δ,a\n→*p,nowhere").detail.contains("For no move, write -."));
}

#[test]
fn cells() {
    for cell in ["\"p,q\"", "{p, q}", "p q", "pq", "\"[q, p]\""] {
        check(format!("δ,a\n→p,{cell}\n*q,"), "p | q | p-a-p p-a-q");
    }
    for cell in ["", "-", "–", "—", "∅", "Ø", "{}"] {
        check(format!("δ,a\n→*p,{cell}"), "p | p | none");
    }
    check("δ,a,b\n*→{p,q},{p,q},∅\n∅,∅,", "{p,q} | {p,q} | {p,q}-a-{p,q} {p,q}-b-∅ ∅-a-∅");
    check("δ,a\n→q0,*q1\n*q1,→q0", "q0 | q1 | q0-a-q1 q1-a-q0");
}

#[test]
fn headings() {
    for (heading, expected) in [
        ("λ", "p--p"),
        ("ε", "p--p"),
        ("epsilon", "p--p"),
        ("Epsilon", "p--p"),
        ("'ε'", "p-ε-p"),
        ("␣", "p- -p"),
        ("open", "p-open-p"),
        ("eps", "p-eps-p !label_read_as_one_symbol"),
        ("\"0,1\"", "p-0,1-p !label_read_as_one_symbol"),
    ] {
        check(format!("δ,{heading}\n→*p,p"), &format!("p | p | {expected}"));
    }
}

#[test]
fn a_mark_that_is_not_known_does_not_pass_in_silence() {
    check("δ,a\n→p+,q\nq,q", "p+ | none | p+-a-q q-a-q !no_accepting_state");
    assert!(fault("δ,a\n→p,q\n+q,q").detail.contains("q (final)"));
}

#[test]
fn rarer_marks_and_latex() {
    for table in [
        "| | a | b |\n|-|-|-|\n| p (start) | q | - |\n| q (Accepting) | - | q |",
        "state a b\np (start) q -\nq (final) - q",
        "state a b\n->p q -\nq* - q",
        ",a,b\n→p,q,\n←q,,q",
        "| $\\delta$ | a | b |\n|-|-|-|\n| $\\rightarrow p$ | $q$ | $\\emptyset$ |\n| $\\star$ $q$ | | $\\{q\\}$ |",
        "\\begin{tabular}{ll} x & y \\end{tabular} \\begin{tabular}[t]{r||c|c}\n & $a$ & \\texttt{b} \\\\ \\hline % c & d\n\
         $\\to p$ & $q$ & $\\emptyset$ \\\\[2pt]\n$*q$ & -- & $q$ \\\\ \\hline\\end{tabular}",
    ] {
        check(table, AB_STAR);
    }
    check("$\\begin{array}{cc|c} & & 0 \\\\ \\to * & q_0 & \\{q_{0}\\} \\end{array}$", "q0 | q0 | q0-0-q0");
    check("δ,a\np (start and final),p", "p | p | p-a-p");
}

#[test]
fn latex_in_a_name_does_not_change_the_format() {
    for name in [r"\node[state]", r"\begin{tabular}{c}\end{tabular}"] {
        check(format!("δ,'{name}'\n→*p,p"), &format!("p | p | p-{name}-p"));
    }
}

#[test]
fn a_rarer_mark_is_part_of_the_name_where_the_table_needs_none() {
    check("δ,a\n→p,r*\n*q,\nr*,q", "p | q | p-a-r* r*-a-q");
}

#[test]
fn faults() {
    check("δ,a\np,p\n*q,q", "NoInitialState");
    check("δ,a\n→q0,q1", "UnknownState 2:5");
    check("δ,a\n→p,p\np,p", "DuplicateState 3:1");
    check("δ,a,a\n→p,p,p", "InvalidMachine 1:5");
    check("δ,a\n→p,p,q\n*q,q", "Malformed 2:6");
    check("name,mark\nstudent-01,7", "UnknownFormat");
    check("Dear teacher, I forgot.", "UnknownFormat");
}
