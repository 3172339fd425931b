//! The text format of the noam library and its FSM simulator.

use super::context::Context;
use super::reader::{Evidence, Found, Reader};
use super::settings::ReadSettings;
use super::tuple::Tuple;
use crate::Fault;
use crate::text::{quoted, suggestion};

const SECTIONS: [&str; 5] = ["#states", "#alphabet", "#initial", "#accepting", "#transitions"];

fn section_named(item: &str) -> Option<usize> {
    SECTIONS.iter().position(|section| item.eq_ignore_ascii_case(section))
}

/// Where the first section begins, if only comments stand before it.
fn first_section(text: &str) -> Option<usize> {
    let opens_section = |line: &str| items(line).next().is_some_and(|(_, item)| section_named(&item).is_some());
    let lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let mut comments = lines.take_while(|line| line.starts_with('#') || line.starts_with("//"));
    comments.find(|line| opens_section(line)).map(|line| line.as_ptr().addr() - text.as_ptr().addr())
}

/// The items of a text without their blanks, each with its offset.
fn items(text: &str) -> impl Iterator<Item = (usize, String)> {
    let pieces = text.split(['\n', '\r', ';']).map(str::trim).filter(|piece| !piece.is_empty());
    pieces.map(|piece| (piece.as_ptr().addr() - text.as_ptr().addr(), piece.split_whitespace().collect()))
}

pub(super) const READER: Reader = Reader::of_text(evidence, read);

fn evidence(text: &str, _: &ReadSettings) -> Evidence {
    // Other texts have such headings too, as comments or in Markdown.
    let sections = || items(text).filter(|(_, item)| section_named(item).is_some()).count();
    match first_section(text) {
        Some(_) if sections() >= SECTIONS.len() - 1 => Evidence::Strong,
        first => Evidence::Likely.when(first.is_some()),
    }
}

fn read(text: &str, context: &mut Context) -> Result<Found, Fault> {
    let (mut starts, first) = ([None; 5], first_section(text).unwrap_or(0));
    for (position, (offset, item)) in items(text)
        .skip_while(|item| item.0 < first)
        .enumerate()
        .filter(|(position, item)| *position == 0 || item.1.starts_with('#'))
    {
        let fault = match section_named(&item) {
            Some(section) if starts[section].replace(offset).is_none() => continue,
            Some(_) => format!("The section {item} is there twice. Keep one."),
            // `#` alone, or in a rule, is an ordinary symbol.
            None if position > 0 && (item.len() < 4 || item.contains('>')) => continue,
            None => format!("{} is not a section.{}", quoted(&item), suggestion(&item, SECTIONS)),
        };
        return Err(Fault::malformed(fault).at_offset(offset));
    }
    let mut tuple = Tuple::new(context, &["$"]);
    (tuple.states_declared, tuple.alphabet_declared) = (true, true);
    for (section, start) in SECTIONS.into_iter().zip(starts) {
        let start = start.ok_or_else(|| {
            Fault::malformed(format!("The section {section} is missing. Add it, even if it is empty."))
        })?;
        let end = starts.into_iter().flatten().filter(|&other| other > start).min().unwrap_or(text.len());
        for (offset, item) in items(&text[start..end]).skip(1) {
            read_item(&mut tuple, section, &item).map_err(|fault| fault.at_offset(start + offset))?;
        }
    }
    tuple.finish("Name one under #initial.")
}

fn read_item(tuple: &mut Tuple, section: &str, item: &str) -> Result<(), Fault> {
    match section {
        "#states" => tuple.declare_state(item).map(drop),
        "#alphabet" => tuple.declare_symbol(item),
        "#initial" => tuple.state(item).map(|state| tuple.builder.initial.push(state)),
        "#accepting" => tuple.state(item).map(|state| tuple.builder.accepting.push(state)),
        _ => read_rule(tuple, item),
    }
}

fn read_rule(tuple: &mut Tuple, rule: &str) -> Result<(), Fault> {
    let parts = rule.split_once(':').and_then(|(sources, rest)| Some((sources, rest.rsplit_once('>')?)));
    let Some((sources, (symbols, targets))) = parts else {
        return Err(Fault::malformed(format!("{} is not a rule. Write it as from:symbol>to.", quoted(rule))));
    };
    // Each name is looked up once, however many transitions it is part of.
    let sources = sources.split(',').map(|name| tuple.state(name)).collect::<Result<Vec<_>, _>>()?;
    let labels = symbols.split(',').map(|name| tuple.label(name)).collect::<Result<Vec<_>, _>>()?;
    let targets = targets.split(',').map(|name| tuple.state(name)).collect::<Result<Vec<_>, _>>()?;
    for &from in &sources {
        for &label in &labels {
            targets.iter().try_for_each(|&to| tuple.link(from, label, to))?;
        }
    }
    Ok(())
}
