//! A machine as a LaTeX document with one TikZ picture, of named nodes and edges that can be edited and read back.

use std::fmt::Write;

use powerset_core::{Label, Nfa};
use powerset_formats::text::quoted;
use powerset_formats::write::merged_edges;
use powerset_formats::{Fault, GREEK, Output, Warnings};

use crate::geometry::FONT_SIZE;
use crate::layout::{Layout, layout};
use crate::route::route;
use crate::{LabelItem, is_plain_symbol, label_items};

/// The layout is for larger letters than LaTeX's 10 points, which are also a little wider.
const SCALE: f64 = 10.8 / FONT_SIZE;

const POINTS_PER_CENTIMETRE: f64 = 28.453;

/// TeX's largest length is 16,383 points.
const LARGEST: f64 = 15_000.0;

const PREAMBLE: &str = r"\usepackage{tikz}
\usetikzlibrary{automata, arrows.meta, shapes.geometric}
\pagestyle{empty}
\begin{document}
\centering
\begin{tikzpicture}[->, >={Stealth[length=6pt]}, auto, semithick, inner sep=2pt, initial text={},
    accepting/.style={double, double distance=1.6pt},
";

/// Our reader knows these. A picture defines those that it uses, so that it can be copied alone.
const MACROS: [(&str, &str); 2] = [
    ("\\literal", "\\def\\literal#1{#1} % exactly one symbol"),
    ("\\unicode", "\\def\\unicode#1#2{#2} % a character's code, and what shows it"),
];

/// Writes a document that pdfLaTeX compiles as it is.
pub fn tikz(nfa: &Nfa, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    let layout = layout(nfa, output.budget)?;
    if layout.size.x.max(layout.size.y) * SCALE > LARGEST {
        return Err(crate::too_large("it is larger than a TeX page can be"));
    }
    output.budget.work(layout.edges.iter().map(|edge| edge.curve.len() * 2_000).sum())?;
    // The page is cut to the picture. The class standalone would do that, but small installations lack it.
    let (width, height) = (layout.size.x * SCALE + 96.0, layout.size.y * SCALE * 1.1 + 80.0);
    output.push("\\documentclass{article}\n")?;
    writeln!(output, "\\usepackage[paperwidth={width:.0}pt, paperheight={height:.0}pt, margin=16pt]{{geometry}}")?;
    output.push(PREAMBLE)?;
    let is_round = layout.states.iter().all(|state| state.radii.x == state.radii.y);
    // An ellipse around a text's box is far wider than the text needs, so only its minimum width counts.
    let shape = if is_round { "inner sep=0pt" } else { "ellipse, inner xsep=-400pt" };
    let diameter = layout.states[0].radii.y * 2.0 * SCALE;
    writeln!(output, "    every state/.style={{{shape}, minimum size={diameter:.0}pt}}]")?;
    let body = statements(nfa, &layout, is_round, warnings).expect("a String takes any text");
    for (_, definition) in MACROS.iter().filter(|(name, _)| body.contains(name)) {
        writeln!(output, "  {definition}")?;
    }
    output.push(&body)?;
    output.push("\\end{tikzpicture}\n\\end{document}\n")
}

fn statements(nfa: &Nfa, layout: &Layout, is_round: bool, warnings: &mut Warnings) -> Result<String, std::fmt::Error> {
    let is_plain = |name: &str| name.len() < 12 && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let keeps_names = nfa.state_names().iter().all(is_plain);
    let ids: Vec<_> = nfa
        .states()
        .map(|state| if keeps_names { nfa.state_name(state).into() } else { format!("s{}", state.0) })
        .collect();
    let mut body = String::new();
    for (state, outline) in nfa.states().zip(&layout.states) {
        let initial = if nfa.is_initial(state) { ", initial" } else { "" };
        let accepting = if nfa.is_accepting(state) { ", accepting" } else { "" };
        let width =
            if is_round { String::new() } else { format!(", minimum width={:.0}pt", outline.radii.x * 2.0 * SCALE) };
        let [x, y] =
            [outline.centre.x, layout.size.y - outline.centre.y].map(|length| length * SCALE / POINTS_PER_CENTIMETRE);
        let name = state_name(nfa.state_name(state), warnings);
        writeln!(
            body,
            "  \\node[state{initial}{accepting}{width}] ({}) at ({x:.2}, {y:.2}) {{{name}}};",
            ids[state.index()]
        )?;
    }
    for edges in layout.edges.chunk_by(|a, b| a.from == b.from) {
        let from = edges[0].from;
        let labels = merged_edges(nfa, from);
        write!(body, "  \\path ({})", ids[from.index()])?;
        for edge in edges {
            let [of_edge, of_label] = route(edge, layout.states[from.index()], layout.states[edge.to.index()])
                .map(|options| if options.is_empty() { String::new() } else { format!(" [{}]", options.join(", ")) });
            let target = if edge.to == from { "" } else { &ids[edge.to.index()] };
            write!(
                body,
                "\n    edge{of_edge} node{of_label} {{{}}} ({target})",
                label(nfa, &labels[&edge.to], warnings)
            )?;
        }
        body.push_str(";\n");
    }
    Ok(body)
}

/// A letter and a number are set as `$q_0$`.
fn state_name(name: &str, warnings: &mut Warnings) -> String {
    match name.split_at_checked(1) {
        Some((letter, number))
            if letter.bytes().all(|byte| byte.is_ascii_alphabetic())
                && number.parse::<u16>().is_ok()
                && !number.starts_with('+') =>
        {
            format!("${letter}_{{{number}}}$")
        }
        _ => latex(name, warnings),
    }
}

fn label(nfa: &Nfa, labels: &[Label], warnings: &mut Warnings) -> String {
    let written = |item| match item {
        LabelItem::EmptyMove => "$\\varepsilon$".into(),
        LabelItem::Range(first, last) => format!("[{first}-{last}]"),
        LabelItem::Symbol(name) if is_plain_symbol(name) => name.into(),
        LabelItem::Symbol(" ") => "\\literal{\\unicode{20}{\\texttt{\\char32}}}".into(),
        LabelItem::Symbol("ε") => "\\literal{\\unicode{3B5}{`$\\varepsilon$'}}".into(),
        LabelItem::Symbol(name) => format!("\\literal{{{}}}", latex(name, warnings)),
    };
    label_items(nfa, labels).into_iter().map(written).collect::<Vec<_>>().join(", ")
}

/// The text for LaTeX's default fonts, with no character left that means something to TeX.
fn latex(text: &str, warnings: &mut Warnings) -> String {
    let coded = |c: char, shown: &str| format!("\\unicode{{{:X}}}{{{shown}}}", c as u32);
    let escape = |c: char| match c {
        '{' | '}' | '%' | '&' | '#' => format!("\\{c}"),
        '\\' | '^' | '~' | '_' | '"' | '$' | '`' => format!("\\texttt{{\\char{}}}", c as u32),
        '␣' => coded(c, "\\texttt{\\char32}"),
        '<' | '>' | '|' => format!("${c}$"),
        '-' | '\'' | '[' | ']' => format!("{{{c}}}"),
        '–' => coded(c, "--"),
        '∅' => "$\\emptyset$".into(),
        '·' => "$\\cdot$".into(),
        'ϵ' => "$\\epsilon$".into(),
        'Λ' => "$\\Lambda$".into(),
        'Σ' => "$\\Sigma$".into(),
        'ο' => coded(c, "o"),
        'α'..='ω' => format!("$\\{}$", GREEK[c as usize - 'α' as usize]),
        '₀'..='₉' => coded(c, &format!("$_{}$", c as u32 - '₀' as u32)),
        ' '..='~' => c.into(),
        'À'..='ÿ' if !"ÐÞðþ×÷".contains(c) => c.into(),
        _ => {
            let code = format!("U+{:04X}", c as u32);
            warnings.add(
                "character_replaced",
                format_args!("pdfLaTeX has no {}, so it is shown as {code}.", quoted(&c.to_string())),
            );
            coded(c, &format!("\\scalebox{{0.45}}[0.7]{{{code}}}"))
        }
    };
    text.chars().map(escape).collect()
}
