//! The JSON Schema of an assignment, from the declarations that read one.

use serde_json::{Value as Json, json};

use super::declared::Type;
use super::sheet::Outline;
use crate::request::object_schema;

pub fn assignment_schemas() -> Vec<(String, Json)> {
    let mut assignment = object_schema(Outline::SPECS.iter());
    assignment["description"] = "A teacher's questions. A stored one is read by every later release.".into();
    let questions = Type::ALL.map(|kind| {
        let mut schema = object_schema(kind.fields());
        let about = schema["properties"]["type"]["description"].take();
        schema["properties"]["type"] = json!({"type": "string", "enum": [kind.name()], "description": about});
        if kind == Type::Machine {
            schema["properties"]["scoring"]["default"] = "rubric".into();
        } else {
            schema["required"].as_array_mut().into_iter().for_each(|required| required.push("type".into()));
        }
        (kind.schema_name(), schema)
    });
    [("Assignment".into(), assignment)].into_iter().chain(questions).collect()
}
