//! The limits on one request, which the server and the command share.

use clap::Args;
use powerset_core::Budget;

const BODY: &str = "32MiB";
const STATES: &str = "2000000";
const MEMORY: &str = "512MiB";
const RESPONSE: &str = "256MiB";

#[derive(Args, Clone, Copy, Debug)]
#[command(next_help_heading = "Limits", about = None, long_about = None)]
pub struct Limits {
    /// The most bytes of a request or a file
    #[arg(long, env = "POWERSET_BODY_LIMIT", value_name = "SIZE", default_value = BODY, value_parser = size)]
    pub body_limit: usize,
    /// The most states that one operation may build
    #[arg(long, env = "POWERSET_STATE_LIMIT", value_name = "COUNT", default_value = STATES, value_parser = count)]
    pub state_limit: usize,
    /// The most working memory of one request
    #[arg(long, env = "POWERSET_MEMORY_LIMIT", value_name = "SIZE", default_value = MEMORY, value_parser = size)]
    pub memory_limit: usize,
    /// The most bytes of a response
    #[arg(long, env = "POWERSET_RESPONSE_LIMIT", value_name = "SIZE", default_value = RESPONSE, value_parser = size)]
    pub response_limit: usize,
}

impl Default for Limits {
    fn default() -> Self {
        let [body_limit, state_limit, memory_limit, response_limit] =
            [size(BODY), count(STATES), size(MEMORY), size(RESPONSE)].map(|limit| limit.expect("the defaults parse"));
        Self { body_limit, state_limit, memory_limit, response_limit }
    }
}

impl Limits {
    pub fn budget(&self) -> Budget {
        Budget::new(powerset_core::Limits { states: self.state_limit, bytes: self.memory_limit })
    }
}

fn size(text: &str) -> Result<usize, String> {
    let bytes = text.parse::<bytesize::ByteSize>().ok().and_then(|size| usize::try_from(size.0).ok());
    bytes
        .filter(|&bytes| (1..=1 << 40).contains(&bytes))
        .ok_or_else(|| "give a number of bytes, or a size such as 32MiB".into())
}

pub fn count(text: &str) -> Result<usize, String> {
    text.replace([',', '_'], "")
        .parse()
        .ok()
        .filter(|&count| count > 0)
        .ok_or_else(|| "give a whole number above 0".into())
}

/// A size for a message.
pub fn shown(bytes: usize) -> String {
    bytesize::ByteSize(bytes as u64).to_string()
}
