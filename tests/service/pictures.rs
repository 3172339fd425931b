//! Drawings and pages. How they look is for eyes; that names stay text is for tests.

use serde_json::{Value, json};

use crate::support::*;

const NAMES: [&str; 8] = ["<b>x</b>", "</text><script>", "a\"b", "%p", "a\\nb", "$&_#^~", "é₁ λ", "状態"];

fn awkward() -> Value {
    json!({"initial": NAMES[0], "accepting": NAMES[7], "transitions": NAMES.windows(2).map(|pair| [pair[0], "<", pair[1]]).collect::<Vec<_>>()})
}

fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    assert!(["title", "desc"].iter().all(|tag| document.descendants().any(|node| node.has_tag_name(*tag))));
    document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text().map(String::from))
        .collect()
}

#[test]
fn names_stay_text_in_every_drawing() {
    let server = Server::start(&[]);
    for operation in [
        "convert?format=svg",
        "tree?format=svg&word=%3C%3C%3C%3C%3C%3C%3C",
        "trace?format=svg&word=%3C%3C%3C%3C%3C%3C%3C",
    ] {
        let shown = texts(&server.post(operation, awkward()).text());
        assert!(NAMES.iter().all(|name| shown.iter().any(|text| text == name)), "{shown:?}");
    }
    let page = server.post("walkthrough?format=html", awkward()).text();
    assert!(page.matches("<svg").count() == 6 && page.contains("&lt;b&gt;x") && !page.contains("<script"));
}

#[test]
fn parallel_edges_share_one_label() {
    assert!(
        texts(&Server::start(&[]).post("convert?format=svg", example("contains-101-or-11")).text())
            .contains(&"0, ε".into())
    );
}

#[test]
fn what_is_too_large_to_draw_points_to_dot() {
    let server = Server::start(&[]);
    for operation in
        ["determinize?format=svg", "determinize?format=tikz", "determinize?format=mermaid", "walkthrough?format=html"]
    {
        assert!(
            server.post(operation, kth_from_end(9)).problem(422, "limit_exceeded")["detail"]
                .as_str()
                .unwrap()
                .contains("format dot")
        );
    }
}

#[test]
#[ignore = "needs pdflatex with TikZ; .ci/run has it"]
fn tikz_compiles_as_it_is() {
    let (server, folder) = (Server::start(&[]), tempfile::tempdir().unwrap());
    for (operation, machine) in [
        ("convert", awkward()),
        ("determinize", example("empty-move-chains")),
        ("convert", example("empty-move-chains")),
    ] {
        std::fs::write(
            folder.path().join("machine.tex"),
            server.post(&format!("{operation}?format=tikz"), machine).text(),
        )
        .unwrap();
        let mut pdflatex = std::process::Command::new("pdflatex");
        let output = pdflatex
            .args(["-interaction=nonstopmode", "-halt-on-error", "machine.tex"])
            .current_dir(folder.path())
            .output()
            .unwrap();
        let log = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && log.contains("(1 page") && !log.contains("Overfull"), "{log}");
    }
}
