//! Splitting a `multipart/form-data` body into its parts.

use bytes::Bytes;
use futures_util::FutureExt;
use powerset_api::files::{MOST_FILES, too_many_files};
use powerset_api::problem::{Code, Problem};
use powerset_api::request::Part;
use powerset_core::Budget;

pub fn is_form(content_type: &str) -> bool {
    content_type.get(..19).is_some_and(|kind| kind.eq_ignore_ascii_case("multipart/form-data"))
}

pub fn split(bytes: &Bytes, content_type: &str, budget: &mut Budget) -> Result<Vec<Part>, Problem> {
    let malformed =
        |error: multer::Error| Problem::new(Code::Malformed, format!("The multipart body cannot be read: {error}."));
    budget.allocate(bytes.len() * 2)?;
    let whole = futures_util::stream::iter([Ok::<_, std::convert::Infallible>(bytes.clone())]);
    let mut form = multer::Multipart::new(whole, multer::parse_boundary(content_type).map_err(malformed)?);
    let split = async {
        let mut parts = Vec::new();
        while let Some(part) = form.next_field().await.map_err(malformed)? {
            if parts.len() > MOST_FILES {
                return Err(too_many_files());
            }
            let (name, file_name) = (part.name().unwrap_or_default().to_owned(), part.file_name().map(String::from));
            budget.work(1000)?;
            parts.push(Part { name, file_name, content: Ok(part.bytes().await.map_err(malformed)?) });
        }
        Ok(parts)
    };
    // The whole body is at hand, so nothing is waited for unless it is cut short.
    split.now_or_never().unwrap_or_else(|| Err(malformed(multer::Error::IncompleteStream)))
}
