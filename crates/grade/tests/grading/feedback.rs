//! What a student reads, for wrong answers of many sorts. Read a change to the snapshot as that student would.

use powerset_grade::{Credits, Rubric};

use crate::support::*;

const ENDS: &str = "(0|1)*01";

const GRAMMAR: &str = "<structure><type>grammar</type>
    <production><left>S</left><right>0A</right></production>
    <production><left>A</left><right>1</right></production></structure>";

/// The mistake, the reference, and the answer as a table, a grammar or an expression.
const ANSWERS: &[(&str, &str, &str)] = &[
    ("one wrong move", ENDS, "δ,0,1\n→a,b,a\nb,b,c\n*c,b,c"),
    ("missing move", ENDS, "δ,0,1\n→a,b,a\nb,b,c\n*c,b,-"),
    ("contains for ends", ENDS, "δ,0,1\n→a,b,a\nb,b,c\n*c,c,c"),
    ("just 01", ENDS, "δ,0,1\n→a,b,-\nb,-,c\n*c,-,-"),
    ("starts with for ends", ENDS, "δ,0,1\n→a,b,-\nb,-,c\n*c,c,c"),
    ("no accepting", ENDS, "δ,0,1\n→a,b,a\nb,b,c\nc,b,a"),
    ("complement", ENDS, "δ,0,1\n→*a,b,a\n*b,b,c\nc,b,a"),
    ("wrong alphabet", ENDS, "δ,a,b\n→p,q,p\nq,q,r\n*r,q,p"),
    ("swapped symbols", ENDS, "δ,1,0\n→p,q,p\nq,q,r\n*r,q,p"),
    ("ends in 1", ENDS, "δ,0,1\n→p,p,q\n*q,p,q"),
    ("everything", ENDS, "δ,0,1\n→*p,p,p"),
    ("nothing", ENDS, "δ,0,1\n→p,p,p"),
    ("listed", ENDS, "01|001|101|0001|0101"),
    ("plus for star", ENDS, "(0|1)(0|1)*01"),
    ("regex contains", ENDS, "(0|1)*01(0|1)*"),
    ("regex precedence", ENDS, "0|1*01"),
    ("misses empty", "(00)*", "δ,0\n→s,p\np,q\n*q,p"),
    ("accepts empty", "(01)(01)*", "δ,0,1\n→*s,p,-\np,-,s"),
    ("accepts empty, big", "1(0|1)*0|0", "δ,0,1\n→*s,z,p\np,q,p\n*q,q,p\n*z,-,-"),
    ("mod 2 for mod 3", "(0*10*10*10*)*|0*", "δ,0,1\n→*e,e,o\no,o,e"),
    ("exactly for at least", "0*10*1(0|1)*", "δ,0,1\n→a,a,b\nb,b,c\n*c,c,d\nd,d,d"),
    ("or for and", "(00|11|(01|10)(00|11)*(01|10))*", "δ,0,1\n→*ee,oe,eo\n*oe,ee,oo\n*eo,oo,ee\noo,eo,oe"),
    ("nfa 2nd for 3rd", "(0|1)*1(0|1)(0|1)", "δ,0,1\n→p,p,p q\nq,r,r\n*r,-,-"),
    ("nfa union sharing start", "0*|1*", "δ,0,1,ε\n→*p,p,-,q\n*q,-,q,-"),
    ("forgot overlap", "(0|1)*001(0|1)*", "δ,0,1\n→a,b,a\nb,c,a\nc,a,d\n*d,d,d"),
    ("wrong start", ENDS, "δ,0,1\na,b,a\n→b,b,c\n*c,b,a"),
    ("stray symbol", ENDS, "δ,0,1,O\n→a,b,a,-\nb,-,c,b\n*c,b,a,-"),
    ("finite", "0|01|011", "δ,0,1\n→a,b,-\n*b,-,b"),
    ("all but listed", "0*1(0|1)*", "δ,0,1\n→a,b,r\nb,c,r\nc,r,r\n*r,r,r"),
    ("unreachable accept", ENDS, "δ,0,1\n→a,b,a\nb,b,a\n*c,b,a"),
    ("trie", ENDS, "δ,0,1\n→t,t0,t1\nt0,t00,t01\nt1,t10,-\nt00,-,t001\n*t01,-,-\nt10,-,t101\n*t001,-,-\n*t101,-,-"),
    ("length>=3 for >=2", "(0|1)(0|1)(0|1)*", "(0|1)(0|1)(0|1)(0|1)*"),
    ("regex pairs only", "(1|01*0)*", "(1|00)*"),
    ("regex cannot stop", "(1|01)*(0|ε)", "(1|01)*"),
    ("regex star for plus", "0(0|1)*", "0*(0|1)*0*|1"),
    ("other symbols, only ε right", "(1|01*0)*", "δ,a,b\n→*e,o,e\no,e,o"),
    ("no accepting, wrong moves", ENDS, "δ,0,1\n→p,q,p\nq,p,q"),
    ("grammar without recursion", "(01)(01)*", GRAMMAR),
    ("binary mod3 scrambled", "(0|1(01*0)*1)*", "δ,0,1\n→*a,a,b\nb,b,c\nc,c,a"),
];

#[test]
fn feedback_on_common_mistakes() {
    let expression = |regex| format!(r#"{{"regex": "{regex}", "alphabet": ["0", "1"]}}"#);
    let told = ANSWERS.iter().map(|&(mistake, reference, answer)| {
        let answer = if answer.contains('\n') { answer.into() } else { expression(answer) };
        let grade = assess(&machine(&expression(reference)), &answer, Rubric::default(), Credits::RUBRIC);
        format!("{mistake}: {:.2}\n{}\n", grade.score.unwrap(), grade.feedback)
    });
    insta::assert_snapshot!(told.collect::<Vec<_>>().join("\n"));
}
