//! The limits on one request as flags, which the server and the command share.

use clap::Args;
use powerset_api::Limits;
use powerset_api::limits::shown;

#[derive(Args, Clone, Copy, Debug)]
#[command(next_help_heading = "Limits", about = None, long_about = None)]
pub struct LimitFlags {
    #[arg(long, env = "POWERSET_BODY_LIMIT", value_name = "SIZE", value_parser = size)]
    #[arg(help = with_default("The most bytes of a request or a file", shown(Limits::default().body_limit)))]
    body_limit: Option<usize>,
    #[arg(long, env = "POWERSET_STATE_LIMIT", value_name = "COUNT", value_parser = count)]
    #[arg(help = with_default("The most states that one operation may build", Limits::default().state_limit))]
    state_limit: Option<usize>,
    #[arg(long, env = "POWERSET_MEMORY_LIMIT", value_name = "SIZE", value_parser = size)]
    #[arg(help = with_default("The most working memory of one request", shown(Limits::default().memory_limit)))]
    memory_limit: Option<usize>,
    #[arg(long, env = "POWERSET_RESPONSE_LIMIT", value_name = "SIZE", value_parser = size)]
    #[arg(help = with_default("The most bytes of a response", shown(Limits::default().response_limit) + " for the server, else none"))]
    response_limit: Option<usize>,
}

impl LimitFlags {
    pub fn of_server(self) -> Limits {
        self.or(Limits::default())
    }

    /// A command streams its output, so that has no limit unless one is given.
    pub fn of_command(self) -> Limits {
        let mut defaults = Limits::default();
        defaults.response_limit = usize::MAX;
        self.or(defaults)
    }

    fn or(self, defaults: Limits) -> Limits {
        let mut limits = defaults;
        limits.body_limit = self.body_limit.unwrap_or(defaults.body_limit);
        limits.state_limit = self.state_limit.unwrap_or(defaults.state_limit);
        limits.memory_limit = self.memory_limit.unwrap_or(defaults.memory_limit);
        limits.response_limit = self.response_limit.unwrap_or(defaults.response_limit);
        limits
    }
}

fn with_default(help: &str, default: impl std::fmt::Display) -> String {
    format!("{help} [default: {default}]")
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
