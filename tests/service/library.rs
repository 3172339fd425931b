//! The crate's own Rust items, used as a program written against the first release would.

use std::error::Error;
use std::panic::{RefUnwindSafe, UnwindSafe};

use powerset::Problem;
use powerset_core::OverBudget;
use powerset_formats::Fault;

fn with_its_traits<P>(problem: P) -> P
where
    P: Error + Clone + serde::Serialize + From<OverBudget> + From<Fault>,
    P: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static,
{
    problem
}

#[test]
fn a_problem_keeps_its_fields_and_traits() {
    let problem = with_its_traits(powerset::call("minimize", r#"{"machine": {"regex": "(0"}}"#).unwrap_err());
    let Problem { status, code, detail, pointer, line, column, limit, .. } = problem;
    assert_eq!((status, code, limit), (400u16, "malformed", None::<&'static str>));
    assert_eq!((pointer, line, column), (Some(Box::<str>::from("/machine/regex")), Some(1u32), Some(1u32)));
    assert!(str::into_string(detail).contains("never closed"));
}
