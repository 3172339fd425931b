//! TikZ pictures.

use std::num::NonZeroUsize;

use crate::check::{AB_STAR, check, check_with, settings};

const STATES: &str =
    r"\node[state, initial left, initial text={go}] (p) {$p$}; \node (q) [accepting,state, right=of p] {q};";

/// The states `p` and `q`, and statements on line 2.
fn picture(statements: &str) -> String {
    format!("\\begin{{tikzpicture}}[->, >=stealth', auto] {STATES}\n{statements}\n\\end{{tikzpicture}}\n")
}

#[test]
fn paths() {
    for statements in [
        r"\path (p) edge node {a} (q) (q) edge [loop above] node [swap] {$b$} ();",
        r"\path (q) edge [<-] node {\Large a} (p) edge [loop] node {b} (p); % edge node {c} (p);",
        r"\draw (p) to [bend left] node {\texttt{a}} (q) to [loop right] node {\(b\)} (q);",
        r"\draw[{Latex}-] (q.west) -- ++(0,1) -| node {a} (p.30); \draw (q) .. controls +(1,1) and (2,2) .. (q) node[midway] {b};",
        r#"\begin{scope}[every edge/.style={draw, <-}] \path (q) edge["a"] (p) edge["b"'] (); \end{scope} \node at (0,1) {Title};"#,
    ] {
        check(picture(statements), AB_STAR);
    }
}

#[test]
fn styles_macros_and_start_arrows() {
    let document = r"\documentclass{article} \newcommand{\first}{a} \tikzstyle{good}=[plain, double] \tikzset{plain/.style={state}}
        \begin{document} \begin{tikzpicture} \draw (0,0) -- (1,1); \end{tikzpicture}
        \begin{tikzpicture} \node (in) {}; \node[plain] (x) {$p$}; \node[good] (q) {};
        \draw[->] (in) -- (x); \path (x) edge node {$\first$} (q) (q) edge[loop] node {b} (); \end{tikzpicture}";
    check(document, AB_STAR);
    check(
        r"\node[state,initial] (a) {$q_{0}$}; \node[state,accepting] (b) {x}; \node[state] (c) {x};",
        "q0 | b | none",
    );
    check(format!("\\tikzset{{state/.style={{state}}}} {}", picture("")), "InvalidMachine 1:75");
}

#[test]
fn labels() {
    for (label, expected) in [
        (r"$a, \varepsilon$", "p-a-q p--q !label_read_as_list !label_read_as_empty_move"),
        (r"$\eps$", "p--q !label_read_as_empty_move"),
        (r"\texttt{a,b}", "p-a-q p-b-q !label_read_as_list"),
        (r"$a$,\\ \textcolor{red}{b}", "p-a-q p-b-q !label_read_as_list"),
        (r"\texttt{coin}, $a_1$", "p-a1-q p-coin-q"),
        (r"$0 \cup 1$", "p-0-q p-1-q !label_read_as_list"),
        (r"\literal{,}, \#", "p-#-q p-,-q"),
    ] {
        check(picture(&format!(r"\path (p) edge node {{{label}}} (q);")), &format!("p | q | {expected}"));
    }
}

#[test]
fn never_half_a_picture() {
    for (statements, expected) in [
        (r"\foreach \x in {a,b} \path (p) edge node {\x} (q);", "InvalidMachine 2:1"),
        (r"\draw (0.5,0) -- (1.5,0); \node at (1,0.2) {a};", "InvalidMachine 2:15"),
        (r"\draw (p) -- (q); \node at (1,0.2) {a};", "InvalidMachine 2:11"),
        (r"\node (r) {}; \path (p) edge node {a} (r);", "InvalidMachine 2:25"),
        (r"\path (p) edge node {$\Sigma$} (q);", "AmbiguousLabel 2:11"),
        (r"\node[state, accepting] (p) {$p$};", "DuplicateState 2:2"),
        (r"\draw (p) circle (1);", "InvalidMachine 2:11"),
        (r"\path (p) edge node {$\unknown$} (q);", "AmbiguousLabel 2:11"),
        (r"\path (p) edge node {$a, Z \to AZ$} (q);", "AmbiguousLabel 2:11"),
    ] {
        check(picture(statements), expected);
    }
    check(r"\begin{tikzpicture} \draw (0,0) circle (3); \end{tikzpicture}", "UnknownFormat");
}

#[test]
fn what_latex_leaves_out_is_not_read() {
    let draft = picture(r"\path (p) edge node {c} (q); \fill (0,0) circle (1);");
    let kept = picture(r"\path (p) edge node {a} (q) (q) edge [loop] node {b} ();");
    check(format!("\\begin{{comment}}\n{draft}\\end{{comment}}\n{kept}"), AB_STAR);
    check(format!("\\iffalse\n{draft}\\fi\n{kept}"), AB_STAR);
    check(format!("\\iffalse\n{draft}\\else\n{kept}\\fi"), AB_STAR);
}

#[test]
fn several_pictures() {
    let document = picture("") + &picture(r"\path (p) edge node {c} (q);");
    check(&document, "p | q | none !automata_skipped");
    check_with(settings(|settings| settings.part = NonZeroUsize::new(2)), &document, "p | q | p-c-q");
}
