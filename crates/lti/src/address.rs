//! Which addresses a platform may name. A signed launch makes us call one, so it must not lead into this machine.

use std::net::IpAddr;

use http::Uri;

/// Where a platform is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    /// On loopback, as for a trial. It may name addresses there, and those need no TLS.
    Local,
    Remote,
}

impl Reach {
    /// Link-local addresses are never a platform's, and a cloud's metadata service is among them.
    pub fn allows(self, address: IpAddr) -> bool {
        let is_link_local = match address.to_canonical() {
            IpAddr::V4(address) => address.is_link_local(),
            IpAddr::V6(address) => address.is_unicast_link_local(),
        };
        !is_link_local && (self == Self::Local || !is_this_machine(address))
    }

    /// The error completes a sentence about the address.
    pub fn check(self, text: &str) -> Result<Uri, &'static str> {
        let uri = parse(text).ok_or("is not a plain address such as https://lms.example/path")?;
        let host = uri.host().unwrap_or_default();
        let is_local = is_loopback(text);
        if is_local && self == Self::Remote {
            Err("is on loopback, where only a platform whose token_url and jwks_url are there may point")
        } else if literal(host).is_some_and(|address| !self.allows(address)) {
            Err("is link-local")
        } else if uri.scheme_str() == Some("https") || (is_local && uri.scheme_str() == Some("http")) {
            Ok(uri)
        } else {
            Err("must be HTTPS")
        }
    }
}

fn parse(text: &str) -> Option<Uri> {
    let uri: Uri = text.parse().ok().filter(|_| text.is_ascii() && !text.contains(['#', '\\']))?;
    let host = uri.host()?;
    // Resolvers read 2130706433 and 0x7f.1 as addresses, and no top-level domain begins with a digit.
    let last_label = host.trim_end_matches('.').rsplit('.').next()?;
    let is_name = last_label.starts_with(|c: char| c.is_ascii_alphabetic());
    // A port that is no number would be taken for the scheme's own, and a user's name can pass for a host.
    let is_plain =
        uri.authority()?.as_str().strip_prefix(host).is_some_and(|rest| {
            rest.is_empty() || rest.strip_prefix(':').is_some_and(|port| port.parse::<u16>().is_ok())
        });
    (uri.scheme().is_some() && is_plain && (is_name || literal(host).is_some())).then_some(uri)
}

fn literal(host: &str) -> Option<IpAddr> {
    host.trim_start_matches('[').trim_end_matches(']').parse().ok()
}

/// Connecting to the unspecified address reaches this machine too.
fn is_this_machine(address: IpAddr) -> bool {
    let address = address.to_canonical();
    address.is_loopback() || address.is_unspecified()
}

pub(crate) fn is_loopback(text: &str) -> bool {
    let Some(uri) = parse(text) else { return false };
    let host = uri.host().unwrap_or_default().trim_end_matches('.').to_ascii_lowercase();
    host == "localhost" || host.ends_with(".localhost") || literal(&host).is_some_and(is_this_machine)
}

/// The address with a further step of its path, which goes before any query, and with further parameters.
pub(crate) fn extended(address: &str, step: &str, parameters: &[(&str, &str)]) -> String {
    let (path, query) = address.split_once('?').unwrap_or((address, ""));
    let query = form_urlencoded::Serializer::new(query.to_owned()).extend_pairs(parameters).finish();
    let path = if step.is_empty() { path.into() } else { format!("{}/{step}", path.trim_end_matches('/')) };
    if query.is_empty() { path } else { format!("{path}?{query}") }
}

#[cfg(test)]
mod tests {
    use super::Reach::{Local, Remote};
    use super::*;

    #[test]
    fn only_a_local_platform_may_name_loopback_and_only_that_may_be_plain() {
        let allowed = |text| [Remote, Local].map(|reach| reach.check(text).is_ok());
        for text in [
            "https://lms.example/a?b=1",
            "https://10.0.0.7:8443/",
            "https://[2001:db8::1]/",
            "https://localhost.example/",
        ] {
            assert_eq!(allowed(text), [true, true], "{text}");
        }
        for host in [
            "127.0.0.1:81",
            "127.9.9.9",
            "LocalHost.",
            "lms.localhost",
            "[::1]",
            "[::ffff:127.0.0.1]",
            "0.0.0.0",
            "[::]",
        ] {
            for scheme in ["http", "https"] {
                assert_eq!(
                    [Remote, Local].map(|reach| reach.check(&format!("{scheme}://{host}/")).is_ok()),
                    [false, true],
                    "{host}"
                );
            }
        }
        for text in [
            "http://lms.example/",
            "http://10.0.0.7/",
            "http://127.0.0.1.example/",
            "https://169.254.1.1/",
            "https://[fe80::1]/",
            "https://[::ffff:169.254.1.1]/",
            "https://2130706433/",
            "https://0x7f.1/",
            "https://127.1/",
            "http://localhost@lms.example/",
            "https://lms.example:1@lms.example/",
            "https://lms.example:84430/",
            "https://lms.example:port/",
            "https://lms.example/#top",
            "javascript:alert(1)",
            "ftp://localhost/",
            "lms.example",
            "/path",
            "",
        ] {
            assert_eq!(allowed(text), [false, false], "{text}");
        }
    }

    #[test]
    fn a_step_goes_before_the_query() {
        assert_eq!(
            extended("https://m/3/lineitem?type_id=1", "results", &[("user_id", "a&b")]),
            "https://m/3/lineitem/results?type_id=1&user_id=a%26b"
        );
        assert_eq!(extended("https://c/line_items/3/", "scores", &[]), "https://c/line_items/3/scores");
    }
}
