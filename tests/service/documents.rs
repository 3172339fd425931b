//! What we publish is true: the OpenAPI document, and the examples in the README and the docs.

use std::fs::read_to_string;

use serde_json::Value;

use crate::support::*;

#[test]
fn the_checked_in_openapi_document_is_current() {
    let served = Server::start(&[]).get("/openapi.json").text();
    let is_current = read_to_string(format!("{ROOT}/openapi/openapi.json")).unwrap() == served;
    assert!(is_current, "run: cargo run -- openapi > openapi/openapi.json");
}

#[test]
fn every_example_works_and_every_field_is_described() {
    let server = Server::start(&[]);
    let document = server.get("/openapi.json").json();
    for (path, item) in document["paths"].as_object().unwrap() {
        // No two tickets are alike, so `seal` has no example of its response.
        let Some(operation) = path.strip_prefix("/v1/").filter(|&name| name != "seal") else { continue };
        let example = |part: &Value| part["content"]["application/json"]["example"].clone();
        assert_eq!(
            server.post(operation, example(&item["post"]["requestBody"])).json(),
            example(&item["post"]["responses"]["200"])
        );
    }
    for (name, schema) in document["components"]["schemas"].as_object().unwrap() {
        for (field, property) in schema["properties"].as_object().into_iter().flatten() {
            assert!(property.to_string().contains("\"description\""), "{name}.{field}");
        }
    }
    assert!(
        server.get("/docs/").text().contains("swagger-ui")
            && server.get("/docs/swagger-initializer.js").text().contains("openapi.json")
    );
}

#[test]
fn every_error_code_is_documented() {
    let (page, document) =
        (read_to_string(format!("{ROOT}/docs/errors.md")).unwrap(), Server::start(&[]).get("/openapi.json").text());
    let codes: Vec<_> = document.split("- `").skip(1).filter_map(|rest| rest.split('`').next()).collect();
    assert!(codes.len() > 20);
    codes.iter().for_each(|code| assert!(page.contains(&format!("`{code}`")), "{code}"));
}

/// In a `console` block, each `$` line is run, and must print the lines below it.
#[cfg(unix)]
#[test]
fn the_examples_in_the_readme_and_the_docs_print_what_they_show() {
    let server = Server::start(&[]);
    let path =
        format!("{}:{}", std::path::Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let docs = std::fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.chain([format!("{ROOT}/README.md").into()]).filter(|path| path.extension() == Some("md".as_ref()));
    let mut examples_run = 0;
    for page in pages {
        let text = read_to_string(&page).unwrap();
        let blocks: Vec<_> = text.split("```console").skip(1).filter_map(|rest| rest.split("\n```").next()).collect();
        for example in blocks.iter().flat_map(|block| block.split("\n$ ").skip(1)) {
            let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
            let script = format!("exec 2>&1; {}", line.replace("localhost:8080", &server.address));
            let mut shell = std::process::Command::new("sh");
            let output =
                shell.args(["-c", &script]).env("PATH", &path).env("no_proxy", "*").current_dir(ROOT).output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stdout).trim_end(), shown.trim_end(), "{page:?}: {line}");
            examples_run += 1;
        }
    }
    assert!(examples_run > 10);
}
