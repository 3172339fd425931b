//! The extension module under the Python package. Python's side turns values into fields, and
//! replies into values.

mod declarations;
mod files;
mod stopping;

use pyo3::prelude::*;

#[pymodule]
mod _engine {
    use std::time::Duration;

    use powerset_api::request::{Body, Input};
    use powerset_api::{Limits, Problem, operations};
    use powerset_formats::Warnings;
    use pyo3::exceptions::PyException;
    use pyo3::prelude::*;
    use pyo3::types::PyBytes;

    use crate::files::Request;
    use crate::stopping::Stopper;

    pyo3::create_exception!(_engine, Refused, PyException, "Holds a problem as JSON.");

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("Refused", module.py().get_type::<Refused>())?;
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }

    fn refused(problem: impl Into<Problem>) -> PyErr {
        Refused::new_err(serde_json::to_string(&problem.into()).expect("a problem is JSON"))
    }

    /// Each warning's code and message.
    type WarningList = Vec<(&'static str, String)>;

    fn listed(warnings: &Warnings) -> WarningList {
        warnings.as_slice().iter().map(|warning| (warning.code, warning.message.clone())).collect()
    }

    /// Every operation, as JSON.
    #[pyfunction]
    fn declarations() -> String {
        crate::declarations::all().to_string()
    }

    /// A file's text, in whatever encoding it has.
    #[pyfunction]
    fn decode(content: &[u8]) -> PyResult<(String, WarningList)> {
        let mut warnings = Warnings::default();
        let text = powerset_formats::decode(content, &mut warnings).map_err(refused)?;
        Ok((text.into_owned(), listed(&warnings)))
    }

    /// Runs an operation on a JSON object of fields, and on files.
    #[pyfunction]
    #[pyo3(signature = (
        name, fields, files, *,
        body_limit = None, state_limit = None, memory_limit = None, response_limit = None, deadline = None,
    ))]
    #[allow(clippy::too_many_arguments)]
    fn call<'py>(
        py: Python<'py>,
        name: &str,
        fields: String,
        files: Request,
        body_limit: Option<usize>,
        state_limit: Option<usize>,
        memory_limit: Option<usize>,
        response_limit: Option<usize>,
        deadline: Option<f64>,
    ) -> PyResult<(Bound<'py, PyBytes>, WarningList)> {
        let operation = operations::named(name).ok_or_else(|| refused(operations::not_found(name)))?;
        let mut limits = Limits::default();
        limits.body_limit = body_limit.unwrap_or(limits.body_limit);
        limits.state_limit = state_limit.unwrap_or(limits.state_limit);
        limits.memory_limit = memory_limit.unwrap_or(limits.memory_limit);
        limits.response_limit = response_limit.unwrap_or(limits.response_limit);

        let stopper = Stopper::new(deadline.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()));
        let asked = stopper.clone();
        let budget = limits.budget_until(move || asked.should_stop());
        let result = py.detach(|| {
            let body = Body::Mixed(fields, files.into_parts(operation, limits.body_limit)?);
            let input = Input { query: Vec::new(), body, warnings: Warnings::default() };
            input.check_size(&limits)?;
            operation.execute(&input, &limits, budget, operations::Observer::NONE)
        });
        stopper.raise_any_signal(py)?;
        let reply = result.map_err(refused)?;
        Ok((PyBytes::new(py, &reply.body), listed(&reply.warnings)))
    }
}
