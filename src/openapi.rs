//! The OpenAPI document, generated from the operations' declarations. Its examples are not written
//! down: each is what the operation really answers.

use std::collections::BTreeMap;

use powerset_api::operations::links::{self, Route};
use powerset_api::operations::{self, Operation, schemas};
use powerset_api::problem::{Code, Problem};
use powerset_api::request::{Format, Shape, Spec, object_schema};
use powerset_api::response::{Machine, Warning};
use serde_json::{Map, Value as Json, json};

const DESCRIPTION: &str = "Turns NFAs into DFAs and shows why.

Every operation is a POST whose body is a JSON object of its fields. For an operation on one machine the body may \
instead be the bare machine or file, whatever its Content-Type. A multipart form has a part for each field. \
Scalar options may also stand in the query, and the body wins over it.";

pub fn document() -> String {
    let mut components: BTreeMap<_, _> =
        [schemas::<Machine>(), schemas::<Warning>(), schemas::<Problem>()].concat().into_iter().collect();
    components.extend(machine_inputs());
    let mut paths = Map::new();
    for operation in operations::ALL {
        paths.insert(format!("/v1/{}", operation.name), json!({"post": describe(operation, &mut components)}));
    }
    for route in links::ROUTES {
        paths.insert(route.path.into(), json!({"post": describe_route(route, &mut components)}));
    }
    let text = |about| json!({"description": about, "content": {"text/plain": {"schema": {"type": "string"}}}});
    let probe = |id, summary, responses| json!({"get": {"operationId": id, "tags": ["Operating"], "summary": summary, "responses": responses}});
    let problem = |status: &str| json!({"$ref": format!("#/components/responses/{status}")});
    paths.insert("/healthz".into(), probe("healthz", "Say that the process is alive", json!({"200": text("It is.")})));
    paths.insert(
        "/readyz".into(),
        probe("readyz", "Say whether to send it work", json!({"200": text("It takes work."), "503": problem("503")})),
    );
    paths.insert(
        "/metrics".into(),
        probe("metrics", "Give Prometheus metrics", json!({"200": text("The metrics."), "401": problem("401")})),
    );
    let document = json!({
        "openapi": "3.1.0",
        "info": {"title": "powerset", "version": env!("CARGO_PKG_VERSION"), "description": DESCRIPTION, "license": {"name": "MIT", "identifier": "MIT"}},
        "security": [{}, {"token": []}],
        "paths": paths,
        "components": {
            "schemas": components,
            "responses": shared_problems(),
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer", "description": "Needed only if the server was started with --token. A ticket will do for convert, inspect and accepts."}},
        },
    });
    format!("{document:#}\n")
}

fn reference(name: &str) -> Json {
    json!({"$ref": format!("#/components/schemas/{name}")})
}

fn describe(operation: &Operation, components: &mut BTreeMap<String, Json>) -> Json {
    let words: Vec<_> = operation.name.split(['/', '-']).collect();
    let title = title_of(&words);
    let mut request = object_schema(operation.specs().into_iter().flatten());
    request["properties"]["format"]["enum"] = operation.formats.iter().map(|format| format.name()).collect();
    let in_query =
        |spec: &&Spec| matches!(spec.shape, Shape::Flag | Shape::Scalar) && !spec.is_required && spec.name != "start";
    let parameter = |spec: &Spec| {
        let mut schema = request["properties"][spec.name].clone();
        // With a default here, generated clients would put every option in every query.
        schema
            .as_object_mut()
            .into_iter()
            .for_each(|schema| schema.retain(|key, _| key != "default" && key != "description"));
        json!({"name": spec.name, "in": "query", "description": spec.about.trim(), "schema": schema})
    };
    let parameters: Vec<_> = operation.specs().into_iter().flatten().filter(in_query).map(parameter).collect();
    components.insert(format!("{title}Request"), request);

    add_response(&title, (operation.response)(), components);

    let example = (operation.example)();
    let mut unknown_option = example.clone();
    unknown_option["fromat"] = "text".into();
    let problem = |code, body: String| {
        problem_response(code, &crate::call(operation.name, body).expect_err("this example is broken on purpose"))
    };
    let mut responses = json!({
        "200": {
            "description": "The result, in the format that was asked for.",
            "headers": {
                "Server-Timing": {"description": "`read`, `compute` and `write`, in milliseconds.", "schema": {"type": "string"}},
                "Powerset-Warnings": {"description": "In any format but `json`, the codes of the warnings.", "schema": {"type": "string"}},
            },
            "content": contents(operation, &title, &example),
        },
        "400": problem(Code::Malformed, "{\"machine\": ".into()),
        "422": problem(Code::UnknownOption, unknown_option.to_string()),
    });
    add_shared_problems(&mut responses);
    json!({
        "operationId": words.join("_"),
        "tags": [operation.group],
        "summary": operation.summary,
        "parameters": parameters,
        "requestBody": request_body(&title, example),
        "responses": responses,
    })
}

fn title_of(words: &[&str]) -> String {
    words.iter().map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

/// The response's own schema is copied, since only the outermost object has `warnings`.
fn add_response(title: &str, mut schemas: Vec<(String, Json)>, components: &mut BTreeMap<String, Json>) {
    let (_, mut response) = schemas.remove(0);
    components.extend(schemas);
    response["properties"]["warnings"] = json!({"type": "array", "items": reference("Warning"), "description": "One for each guess that was made about the input."});
    response["required"].as_array_mut().into_iter().for_each(|required| required.push("warnings".into()));
    components.insert(format!("{title}Response"), response);
}

/// A route of links has no example of a response, since that depends on the server's secret.
fn describe_route(route: &Route, components: &mut BTreeMap<String, Json>) -> Json {
    let words: Vec<_> = route.path.split('/').filter(|word| !matches!(*word, "" | "v1")).collect();
    let title = title_of(&words);
    components.insert(format!("{title}Request"), object_schema(route.fields.into_iter().flatten()));
    add_response(&title, (route.response)(), components);
    let mut responses = json!({
        "200": {"description": "The result.", "content": {"application/json": {"schema": reference(&format!("{title}Response"))}}},
        "400": problem_response(Code::Malformed, &Problem::new(Code::Malformed, "The body is empty.")),
        "422": problem_response(Code::UnknownOption, &Problem::new(Code::UnknownOption, "There is no option \"hints\" here.")),
    });
    add_shared_problems(&mut responses);
    let mut description = json!({
        "operationId": words.join("_"),
        "tags": ["Links"],
        "summary": route.summary,
        "requestBody": request_body(&title, (route.example)()),
        "responses": responses,
    });
    if !route.path.starts_with("/v1/") {
        description["security"] = json!([{}]);
    }
    description
}

fn request_body(title: &str, example: Json) -> Json {
    json!({"required": true, "content": {"application/json": {"schema": reference(&format!("{title}Request")), "example": example}}})
}

fn add_shared_problems(responses: &mut Json) {
    for status in ["401", "408", "413", "500", "503"] {
        responses[status] = json!({"$ref": format!("#/components/responses/{status}")});
    }
}

/// A schema and a real example for each media type.
fn contents(operation: &Operation, title: &str, example: &Json) -> Map<String, Json> {
    let answer = |format: Format| {
        let mut body = example.clone();
        body["format"] = format.name().into();
        String::from_utf8_lossy(&crate::call(operation.name, body.to_string()).expect("an example works")).into_owned()
    };
    let mut contents = Map::new();
    for &format in operation.formats {
        let media_type = format.media_type().split(';').next().unwrap_or_default();
        let content = match format {
            Format::Json => {
                json!({"schema": reference(&format!("{title}Response")), "example": answer(format).parse::<Json>().ok()})
            }
            Format::Text => json!({"schema": {"type": "string"}, "example": answer(format)}),
            _ if media_type == "application/json" => {
                let own = reference(&format!("{title}Response"));
                contents[media_type]["schema"] = json!({"anyOf": [own, reference("ForeignResult")]});
                continue;
            }
            Format::Lti => json!({"schema": reference("ForeignResult")}),
            _ => json!({"schema": {"type": "string"}}),
        };
        contents.entry(media_type).or_insert(content);
    }
    contents
}

fn problem_response(code: Code, example: &Problem) -> Json {
    let status = code.parts().0;
    let codes: Vec<_> = Code::ALL
        .iter()
        .map(|code| code.parts())
        .filter(|parts| parts.0 == status)
        .map(|(_, name, title)| format!("- `{name}`: {title}."))
        .collect();
    json!({"description": codes.join("\n"), "content": {"application/problem+json": {"schema": reference("Problem"), "example": example}}})
}

fn shared_problems() -> Map<String, Json> {
    let examples = [
        (Code::Unauthorized, Problem::unauthorized()),
        (Code::RequestTimeout, Problem::request_timeout()),
        (Code::BodyTooLarge, Problem::body_too_large("The body", powerset_api::limits::Limits::default().body_limit)),
        (Code::Internal, Problem::internal()),
        (Code::Overloaded, Problem::overloaded()),
    ];
    examples.iter().map(|(code, example)| (example.status.to_string(), problem_response(*code, example))).collect()
}

/// The schemas that no Rust type stands for, because they are told apart by content.
fn machine_inputs() -> [(String, Json); 3] {
    let expression = json!({
        "type": "object",
        "description": "A regular expression.",
        "required": ["regex"],
        "properties": {
            "regex": {"type": "string", "description": "With | or ∪, *, ?, ( ), [a-z], ε, ∅ and Σ."},
            "alphabet": {"type": "array", "items": {"type": "string"}, "description": "The symbols. By default, those used."},
            "plus": {"type": "string", "enum": ["union", "repeat"], "description": "What + means. By default it is told from its use."},
        },
    });
    let input = json!({
        "description": "A machine in our JSON, an expression, a file's text, or a looser or another tool's JSON.",
        "anyOf": [reference("Machine"), reference("Expression"), {"type": "string"}, {"type": "object", "title": "OtherMachine"}],
    });
    let foreign = json!({
        "type": "object",
        "description": "JSON in another tool's shape: automata-lib's, or a course platform's. It has no `warnings`.",
        "not": {"required": ["warnings"]},
    });
    [("Expression", expression), ("MachineInput", input), ("ForeignResult", foreign)]
        .map(|(name, schema)| (name.into(), schema))
}
