//! A walkthrough as one self-contained, printable page.

use powerset_core::Nfa;
use powerset_formats::text::markup;
use powerset_formats::write::TransitionTable;
use powerset_formats::{Fault, Output, Warnings};

use super::stages::{Stage, Stages};
use crate::response::subsets::write_round;

pub fn write(
    stages: &Stages,
    explanations: &[String; 6],
    output: &mut Output,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    // A machine that is too large should be refused before any other is laid out.
    Stage::ALL.into_iter().try_for_each(|stage| powerset_draw::check_size(stages.machine(stage)))?;
    output.push("<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")?;
    output.push("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")?;
    output.push(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n",
    )?;
    writeln!(
        output,
        "<title>From NFA to minimal DFA</title>\n<style>\n{}</style>\n</head>\n<body>",
        include_str!("page.css")
    )?;
    output.push("<h1>From NFA to minimal DFA</h1>\n<p class=\"lead\">A worked solution. All six machines accept the same words.</p>\n")?;
    for (stage, number) in Stage::ALL.into_iter().zip(1..) {
        writeln!(
            output,
            "<section id=\"{}\">\n<h2>{number}. {}</h2>\n<p>{}</p>",
            stage.name(),
            stage.title(),
            markup(&explanations[stage as usize])
        )?;
        if stage == Stage::Combine {
            write_rounds(stages, output)?;
        }
        output.push("<div class=\"machine\">\n")?;
        write_table(stages.machine(stage), output)?;
        powerset_draw::svg(stages.machine(stage), output, warnings)?;
        output.push("</div>\n</section>\n")?;
    }
    output.push("</body>\n</html>\n")
}

fn write_rounds(stages: &Stages, output: &mut Output) -> Result<(), Fault> {
    output.push("<dl>\n")?;
    for (number, round) in stages.rounds.iter().enumerate() {
        write!(output, "<dt>Round {number}</dt><dd>")?;
        write_round(round, stages.machine(Stage::Subsets).state_names(), |text| output.push(&markup(text)))?;
        output.push("</dd>\n")?;
    }
    output.push("</dl>\n")
}

fn write_table(nfa: &Nfa, output: &mut Output) -> Result<(), Fault> {
    let table = TransitionTable::new(nfa);
    output.push("<table>\n<thead><tr><td></td>")?;
    table.header().iter().try_for_each(|heading| write!(output, "<th scope=\"col\">{}</th>", markup(heading)))?;
    output.push("</tr></thead>\n<tbody>\n")?;
    for state in nfa.states() {
        write!(output, "<tr><td>{}</td><th scope=\"row\">{}</th>", table.marks(state), markup(nfa.state_name(state)))?;
        table.cells(state).try_for_each(|cell| write!(output, "<td>{}</td>", markup(&cell)))?;
        output.push("</tr>\n")?;
    }
    output.push("</tbody>\n</table>\n")
}
