//! noam and .mata.

use crate::check::{AB_STAR, check};

/// The rules begin on line 10.
pub fn noam(rules: &str) -> String {
    format!("#states\np;q\n#initial\np\n#accepting\nq\n#alphabet\na; b; #\n#transitions\n{rules}")
}

fn mata(lines: &str) -> String {
    format!("@NFA-explicit\n{lines}")
}

#[test]
fn noam_rules() {
    check(noam("p:a>q\nq : b > q"), AB_STAR);
    check(noam("p:a>q;q:b>q").replace('\n', "\r\n").replace("#states", "# States"), AB_STAR);
    check(format!("# Exercise 1\n// mine\n{}", noam("p:a>q;q:b>q")), AB_STAR);
    check(noam("p,q:a,$>q"), "p | q | p-a-q p--q q-a-q q--q");
    check(noam("p:#>p,q"), "p | q | p-#-p p-#-q");
}

#[test]
fn noam_faults() {
    check(noam("p:a>r"), "UnknownState 10:1");
    check(noam("p:a>q; p:c>q"), "UnknownSymbol 10:8");
    check(noam("p a"), "Malformed 10:1");
    check(noam("#states\np"), "Malformed 10:1");
    check(noam("").replace("#accepting", "#acepting"), "Malformed 5:1");
    check(noam("").replace("#transitions", ""), "Malformed");
    check(noam("").replace("#initial\np", "#initial"), "NoInitialState");
}

#[test]
fn mata_lines() {
    let file = format!("# mine\n{}", mata("%Alphabet-auto\n%Initial p\n%Final q # end\np a q\n\nq b q"));
    check(&file, AB_STAR);
    check(file.replace('\n', "\r"), AB_STAR);
    check(mata("%Initial p \\\n q\n%Final q\np 97 q\nq \"a \\\"\" p\nq # q"), "p q | q | p-97-q q-#-q q-a \"-p");
    check(mata("%Initial p\n%Final q\np e q\n%Epsilon e\n%Alphabet-enum e"), "p | q | p--q");
    check(mata("%Initial p | q\n%Final p|q |r"), "p q | p q r | none");
    check(mata("%Initial p\n%Finals p"), "p | none | none !line_skipped !no_accepting_state");
}

#[test]
fn mata_faults() {
    check(mata("%Alphabet-enum a\n%Initial p\np b q"), "UnknownSymbol 4:3");
    check(mata("%Initial p\np a"), "Malformed 3:1");
    check(mata("%Initial p\n%Final !p"), "Malformed 3:1");
    check(mata("%Initial p&q"), "Malformed 2:1");
    check(mata("%Initial p\n%Final p\n@NFA-explicit"), "p | p | none !automata_skipped");
    check(mata("p a q"), "NoInitialState");
    check("@NFA-bits\n", "UnknownFormat 1:1");
    check("@AFA-bits\n", "NotAFiniteAutomaton 1:1");
}
