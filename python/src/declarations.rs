//! The operations' declarations as data, from which Python makes its functions and their stubs.

use powerset_api::operations::{self, Operation};
use powerset_api::request::{Shape, Spec};
use serde_json::{Value, json};

pub fn all() -> Value {
    operations::ALL.iter().map(operation).collect()
}

fn operation(operation: &Operation) -> Value {
    json!({
        "name": operation.name,
        "summary": operation.summary,
        "arguments": operation.arguments,
        "formats": operation.formats.iter().map(|format| format.name()).collect::<Value>(),
        "fields": operation.specs().into_iter().flatten().map(field).collect::<Value>(),
    })
}

fn field(spec: &Spec) -> Value {
    json!({
        "name": spec.name,
        "about": spec.about.trim(),
        "is_file": matches!(spec.shape, Shape::File | Shape::Files),
        "is_list": matches!(spec.shape, Shape::Scalars | Shape::Files),
        "is_required": spec.is_required,
        "schema": (spec.schema)(),
        "default": (spec.default)(),
    })
}
