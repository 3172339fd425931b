//! A machine as a LaTeX document with one TikZ picture.

use powerset_core::Nfa;
use powerset_formats::text::{quoted, visible};
use powerset_formats::{Fault, Output, Warnings};

use crate::geometry::{FONT_SIZE, Point};
use crate::layout::layout;

/// The layout is for larger letters than LaTeX's 10 points, which are also a little wider.
const SCALE: f64 = 10.8 / FONT_SIZE;

/// TeX's largest length is 16,383 points.
const LARGEST: f64 = 15_000.0;

const PREAMBLE: &str = r"\usepackage{tikz}
\usetikzlibrary{automata, arrows.meta, shapes.geometric}
\pagestyle{empty}
\begin{document}
\centering
\begin{tikzpicture}[x=1pt, y=-1pt, >={Stealth[length=6pt]}, semithick, initial text={}, initial distance=18pt,
    every state/.style={ellipse, inner sep=0pt, text width=0pt, text height=0pt, text depth=0pt},
    accepting/.style={double, double distance=1.6pt}]
";

/// Writes a document that pdfLaTeX compiles as it is.
pub fn tikz(nfa: &Nfa, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    let layout = layout(nfa, output.budget)?;
    if layout.size.x.max(layout.size.y) * SCALE > LARGEST {
        return Err(crate::too_large("it is larger than a TeX page can be"));
    }
    let at = |point: Point| format!("({})", point * SCALE);
    // The page is cut to the picture. The class standalone would do that, but small installations lack it.
    let (width, height) = (layout.size.x * SCALE + 48.0, layout.size.y * SCALE + 32.0);
    output.push("\\documentclass{article}\n")?;
    writeln!(output, "\\usepackage[paperwidth={width:.0}pt, paperheight={height:.0}pt, margin=8pt]{{geometry}}")?;
    output.push(PREAMBLE)?;
    for (state, outline) in nfa.states().zip(&layout.states) {
        let initial = if nfa.is_initial(state) { ", initial" } else { "" };
        let accepting = if nfa.is_accepting(state) { ", accepting" } else { "" };
        let (size, name) = (outline.radii * (2.0 * SCALE), latex(&visible(nfa.state_name(state)), warnings));
        write!(
            output,
            "  \\node[state{initial}{accepting}, minimum width={:.1}pt, minimum height={:.1}pt] ",
            size.x, size.y
        )?;
        writeln!(output, "(s{0}) at {1} {{}};\n  \\node at (s{0}) {{{name}}};", state.0, at(outline.centre))?;
    }
    for edge in &layout.edges {
        write!(output, "  \\draw[->] {}", at(edge.curve[0]))?;
        for piece in edge.curve[1..].chunks_exact(3) {
            write!(output, " .. controls {} and {} .. {}", at(piece[0]), at(piece[1]), at(piece[2]))?;
        }
        writeln!(
            output,
            " -- {};\n  \\node at {} {{{}}};",
            at(edge.tip),
            at(edge.label_at),
            latex(&edge.label, warnings)
        )?;
    }
    output.push("\\end{tikzpicture}\n\\end{document}\n")
}

/// The text for LaTeX's default fonts, with no character left that means something to TeX.
fn latex(text: &str, warnings: &mut Warnings) -> String {
    const GREEK: [&str; 25] = [
        "alpha",
        "beta",
        "gamma",
        "delta",
        "varepsilon",
        "zeta",
        "eta",
        "theta",
        "iota",
        "kappa",
        "lambda",
        "mu",
        "nu",
        "xi",
        "",
        "pi",
        "rho",
        "varsigma",
        "sigma",
        "tau",
        "upsilon",
        "varphi",
        "chi",
        "psi",
        "omega",
    ];
    let escape = |c: char| match c {
        '{' | '}' | '%' | '&' | '#' => format!("\\{c}"),
        '\\' | '^' | '~' | '_' | '"' | '$' | '`' => format!("\\texttt{{\\char{}}}", c as u32),
        '␣' => "\\texttt{\\char32}".into(),
        '<' | '>' | '|' => format!("${c}$"),
        '-' | '\'' | '[' | ']' => format!("{{{c}}}"),
        '–' => "--".into(),
        '∅' => "$\\emptyset$".into(),
        '·' => "$\\cdot$".into(),
        'ϵ' => "$\\epsilon$".into(),
        'Λ' => "$\\Lambda$".into(),
        'Σ' => "$\\Sigma$".into(),
        'ο' => "o".into(),
        'α'..='ω' => format!("$\\{}$", GREEK[c as usize - 'α' as usize]),
        '₀'..='₉' => format!("$_{}$", c as u32 - '₀' as u32),
        ' '..='~' => c.into(),
        'À'..='ÿ' if !"ÐÞðþ×÷".contains(c) => c.into(),
        _ => {
            let code = format!("U+{:04X}", c as u32);
            warnings.add(
                "character_replaced",
                format_args!("pdfLaTeX has no {}, so it is shown as {code}.", quoted(&c.to_string())),
            );
            format!("\\scalebox{{0.45}}[0.7]{{{code}}}")
        }
    };
    text.chars().map(escape).collect()
}
