//! Tickets: what the server would have to store, sealed so that the caller can carry it.
//!
//! A ticket is `v1.PURPOSE.` and then, in base64url, a random nonce and the XChaCha20-Poly1305
//! encryption of its content, which also vouches for that prefix. The content is the claims as JSON, a
//! line break, and the assignment, deflated. The key is HKDF-SHA256 of a secret.
//!
//! Teachers store tickets, so `v1` must open in every later release.

use std::io::{Read, Write};
use std::time::{Duration, SystemTime};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use chacha20poly1305::aead::{Aead, Payload};
use chacha20poly1305::{KeyInit, XChaCha20Poly1305, XNonce};
use flate2::Compression;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;
use hkdf::Hkdf;
use powerset_api::problem::{Code, Problem};
use powerset_core::Budget;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use sha2::Sha256;

pub const PREFIX: &str = "v1.";

/// The most characters of any ticket. docker/nginx.conf has room for this in a header.
const LONGEST: usize = 32_000;

/// The most bytes of an assignment, deflated. Its ticket then has under 27,000 characters, which
/// Moodle is known to give back whole, and a launch has room left for its own claims.
const MOST_PACKED: usize = 20_000;

/// The most bytes of an assignment as text, which bounds what a ticket unpacks to.
const MOST_UNPACKED: usize = 1 << 20;

const SHORTEST_SECRET: usize = 32;

const NONCE: usize = 24;

/// What a ticket is for. One that was made for one purpose serves no other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// What `seal` gives.
    Link,
    /// A user's visit from a course platform.
    Launch,
    /// A teacher's choice of an assignment for a course platform.
    Choosing,
}

impl Purpose {
    /// The purposes of tickets that students work with.
    pub const OF_WORK: &[Self] = &[Self::Link, Self::Launch];

    fn prefix(self) -> &'static str {
        match self {
            Self::Link => "v1.link.",
            Self::Launch => "v1.launch.",
            Self::Choosing => "v1.choosing.",
        }
    }
}

/// What a ticket holds.
#[derive(Clone, Default)]
pub struct Ticket {
    pub claims: Claims,
    pub assignment: Packed,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Claims {
    /// In milliseconds since 1970.
    #[serde(skip_serializing_if = "Option::is_none")]
    expires: Option<u64>,
    /// The platform's id of the user, which overrides `student`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub user: Option<String>,
    /// Whether the ticket serves as the bearer token of every operation.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_teacher: bool,
    /// What else a platform has said, such as the line item.
    #[serde(skip_serializing_if = "Json::is_null")]
    pub platform: Json,
}

impl Claims {
    pub fn until(expires: Option<SystemTime>) -> Self {
        let millis = |time: SystemTime| time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_millis();
        Self { expires: expires.map(|time| millis(time).try_into().unwrap_or(u64::MAX)), ..Self::default() }
    }

    pub fn expires(&self) -> Option<SystemTime> {
        SystemTime::UNIX_EPOCH.checked_add(Duration::from_millis(self.expires?))
    }

    pub fn has_expired(&self) -> bool {
        self.expires().is_some_and(|time| time <= SystemTime::now())
    }
}

/// An assignment, deflated. It goes from one ticket to another as it is.
#[derive(Clone, Default)]
pub struct Packed(Vec<u8>);

impl Packed {
    pub fn of(assignment: &str, budget: &mut Budget) -> Result<Self, Problem> {
        let too_large = |form: &str, size: usize, most: usize| {
            let way_out = "Split it, or give its references as expressions or tables.";
            let detail = format!(
                "The assignment is too large for a link: {form}, it has {size} bytes, and at most {most} fit. {way_out}"
            );
            Problem::of_limit(Code::LimitExceeded, "ticket_size", detail)
        };
        if assignment.len() > MOST_UNPACKED {
            return Err(too_large("as text", assignment.len(), MOST_UNPACKED));
        }
        budget.work(100_000 + assignment.len() * 40)?;
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::best());
        let packed = encoder
            .write_all(assignment.as_bytes())
            .and_then(|()| encoder.finish())
            .map_err(|_| Problem::internal())?;
        if packed.len() > MOST_PACKED {
            return Err(too_large("compressed", packed.len(), MOST_PACKED));
        }
        Ok(Self(packed))
    }

    pub fn unpack(&self, budget: &mut Budget) -> Result<String, Problem> {
        // Inflating seldom gives more than this, and a large one should be heard of before it is done.
        budget.work(5000 + self.0.len() * 20)?;
        let mut text = String::new();
        let read = DeflateDecoder::new(&self.0[..]).take(MOST_UNPACKED as u64 + 1).read_to_string(&mut text);
        budget.allocate(text.len())?;
        if read.is_ok_and(|length| length <= MOST_UNPACKED) { Ok(text) } else { Err(Problem::bad_ticket()) }
    }
}

/// The server's keys. The first seals, and all open.
pub struct Tickets {
    ciphers: Vec<XChaCha20Poly1305>,
    /// Whether the key was made up, and so ends with this process.
    pub is_temporary: bool,
}

impl Tickets {
    pub fn new(secrets: &[&str]) -> std::io::Result<Self> {
        // Checked here, since the parser of flags would print the secret that it refuses.
        let secrets: Vec<_> = secrets.iter().map(|secret| secret.trim()).collect();
        if secrets.iter().any(|secret| secret.chars().count() < SHORTEST_SECRET) {
            let way_out = "In POWERSET_SECRET, a comma separates two. Make one with: openssl rand -hex 32";
            return Err(std::io::Error::other(format!(
                "a --secret needs at least {SHORTEST_SECRET} characters. {way_out}"
            )));
        }
        let cipher = |secret: &[u8]| {
            let mut key = [0; 32];
            Hkdf::<Sha256>::new(None, secret).expand(b"powerset ticket v1", &mut key).expect("32 bytes are few enough");
            XChaCha20Poly1305::new(&key.into())
        };
        let mut ciphers: Vec<_> = secrets.iter().map(|secret| cipher(secret.as_bytes())).collect();
        if ciphers.is_empty() {
            ciphers.push(cipher(&random::<32>()?));
        }
        Ok(Self { ciphers, is_temporary: secrets.is_empty() })
    }

    pub fn seal(&self, purpose: Purpose, ticket: &Ticket) -> Result<String, Problem> {
        let claims = serde_json::to_vec(&ticket.claims).map_err(|_| Problem::internal())?;
        let content = [&claims[..], b"\n", &ticket.assignment.0].concat();
        let nonce = random::<NONCE>().map_err(|_| Problem::internal())?;
        let payload = Payload { msg: &content, aad: purpose.prefix().as_bytes() };
        let sealed = self.ciphers[0].encrypt(&XNonce::from(nonce), payload).map_err(|_| Problem::internal())?;
        let text = format!("{}{}", purpose.prefix(), URL_SAFE_NO_PAD.encode([&nonce[..], &sealed].concat()));
        if text.len() > LONGEST {
            let detail = format!("The ticket would have more than {LONGEST} characters. Use a smaller assignment.");
            return Err(Problem::of_limit(Code::LimitExceeded, "ticket_size", detail));
        }
        Ok(text)
    }

    /// Opens a ticket that has one of these purposes and has not expired.
    pub fn open(&self, text: &str, purposes: &[Purpose]) -> Result<Ticket, Problem> {
        let ticket =
            purposes.iter().find_map(|&purpose| self.decrypt(text, purpose)).ok_or_else(Problem::bad_ticket)?;
        match ticket.claims.expires().filter(|_| ticket.claims.has_expired()) {
            None => Ok(ticket),
            Some(time) => {
                let way_out = match ticket.claims.user {
                    Some(_) => "Open the assignment from your course again.",
                    None => "Ask your teacher for a new one.",
                };
                let when = humantime::format_rfc3339_seconds(time);
                Err(Problem::new(Code::BadTicket, format!("This link expired at {when}. {way_out}")))
            }
        }
    }

    /// Opens a ticket even if it has expired.
    pub fn decrypt(&self, text: &str, purpose: Purpose) -> Option<Ticket> {
        let encoded = text.strip_prefix(purpose.prefix()).filter(|_| text.len() <= LONGEST)?;
        let bytes = URL_SAFE_NO_PAD.decode(encoded).ok()?;
        let (&nonce, sealed) = bytes.split_first_chunk::<NONCE>()?;
        let payload = || Payload { msg: sealed, aad: purpose.prefix().as_bytes() };
        let content = self.ciphers.iter().find_map(|cipher| cipher.decrypt(&XNonce::from(nonce), payload()).ok())?;
        let (claims, assignment) = content.split_at(content.iter().position(|&byte| byte == b'\n')?);
        Some(Ticket { claims: serde_json::from_slice(claims).ok()?, assignment: Packed(assignment[1..].into()) })
    }
}

fn random<const N: usize>() -> std::io::Result<[u8; N]> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes)
        .map_err(|error| std::io::Error::other(format!("The system gives no random numbers: {error}")))?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys() -> Tickets {
        Tickets::new(&[&"a secret".repeat(4)]).unwrap()
    }

    #[test]
    fn no_character_of_a_ticket_can_be_changed_nor_its_purpose() {
        let text = keys().seal(Purpose::Link, &Ticket::default()).unwrap();
        assert!(keys().open(&text, Purpose::OF_WORK).is_ok());
        assert!(keys().open(&text, &[Purpose::Choosing]).is_err());
        assert!(keys().open(&text.replacen("link", "launch", 1), Purpose::OF_WORK).is_err());
        for place in 0..text.len() {
            let other = if &text[place..=place] == "A" { "B" } else { "A" };
            let changed = [&text[..place], other, &text[place + 1..]].concat();
            assert!(
                keys().open(&changed, Purpose::OF_WORK).is_err()
                    && keys().open(&text[..place], Purpose::OF_WORK).is_err()
            );
        }
    }

    #[test]
    fn a_ticket_opens_until_it_expires() {
        let opened = |expires| {
            let ticket = Ticket { claims: Claims::until(Some(expires)), ..Ticket::default() };
            keys().open(&keys().seal(Purpose::Link, &ticket).unwrap(), Purpose::OF_WORK)
        };
        assert!(opened(SystemTime::now() + Duration::from_secs(3600)).is_ok());
        assert!(opened(SystemTime::now()).is_err_and(|problem| problem.detail.contains("expired at")));
    }

    #[test]
    fn the_largest_assignment_leaves_room_for_a_launch() {
        let mut ticket =
            Ticket { claims: Claims::until(Some(SystemTime::now())), assignment: Packed(vec![0; MOST_PACKED]) };
        assert!(keys().seal(Purpose::Link, &ticket).unwrap().len() < 27_000);
        ticket.claims.platform = "x".repeat(3500).into();
        assert!(keys().seal(Purpose::Launch, &ticket).is_ok());
    }

    #[test]
    fn a_ticket_unpacks_to_no_more_than_can_be_sealed() {
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::best());
        encoder.write_all(&vec![b' '; MOST_UNPACKED + 1]).unwrap();
        assert!(Packed(encoder.finish().unwrap()).unpack(&mut Budget::unlimited()).is_err());
    }
}
