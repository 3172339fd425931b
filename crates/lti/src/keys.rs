//! Our own keys.

use aws_lc_rs::encoding::AsDer;
use aws_lc_rs::rsa::{KeyPair, KeySize};
use jsonwebtoken::jwk::{Jwk, PublicKeyUse, ThumbprintHash};
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use pem::{EncodeConfig, LineEnding, Pem};
use serde_json::{Value, json};

use crate::errors::SetupError;

/// A signed message lasts this long. Canvas takes none that is older.
const SECONDS_VALID: u64 = 300;

const BEGINNING: &[u8] = b"-----BEGIN ";

/// The tool's private keys. The first signs, and all are published, so that one can be changed without a gap.
pub struct Keys {
    signing: EncodingKey,
    public: Vec<Jwk>,
}

impl Keys {
    /// A new RSA key of 2048 bits, as PKCS #8 in PEM.
    pub fn generate_pem() -> String {
        let der =
            KeyPair::generate(KeySize::Rsa2048).and_then(|key| key.as_der()).expect("the system has random numbers");
        pem::encode_config(&Pem::new("PRIVATE KEY", der.as_ref()), EncodeConfig::new().set_line_ending(LineEnding::LF))
    }

    /// Reads one or more private RSA keys in PEM, as PKCS #1 or PKCS #8.
    pub fn from_pem(text: &[u8]) -> Result<Self, SetupError> {
        let blocks = pem::parse_many(text).map_err(|error| SetupError(format!("it is not PEM: {error}")))?;
        // The parser passes over a block that has no end.
        if text.windows(BEGINNING.len()).filter(|&window| window == BEGINNING).count() > blocks.len() {
            return Err(SetupError(format!("entry {} is cut short", blocks.len() + 1)));
        }
        let mut signing = None;
        let mut public = Vec::new();
        for (number, block) in (1..).zip(&blocks) {
            let read = || {
                let key = EncodingKey::from_rsa_pem(pem::encode(block).as_bytes())?;
                let mut jwk = Jwk::from_encoding_key(&key, Algorithm::RS256)?;
                jwk.common.key_id = Some(jwk.thumbprint(ThumbprintHash::SHA256)?);
                jwk.common.public_key_use = Some(PublicKeyUse::Signature);
                jsonwebtoken::errors::Result::Ok((key, jwk))
            };
            let (key, jwk) = read().map_err(|_| {
                let wanted = "a private RSA key of at least 2048 bits, with no password";
                SetupError(format!("entry {number} ({}) is not {wanted}", block.tag().escape_default()))
            })?;
            signing.get_or_insert(key);
            public.push(jwk);
        }
        let signing = signing.ok_or_else(|| SetupError("it has no key in PEM".into()))?;
        Ok(Self { signing, public })
    }

    /// The public keys, as a JSON Web Key Set.
    pub fn public(&self) -> Value {
        json!({"keys": self.public})
    }

    /// A token with these claims, and its times.
    pub(crate) fn sign(&self, mut claims: Value) -> String {
        let now = jsonwebtoken::get_current_timestamp();
        // A platform whose clock is a little behind refuses a token from its future.
        claims["iat"] = (now - 5).into();
        claims["exp"] = (now + SECONDS_VALID).into();
        let header = Header { kid: self.public[0].common.key_id.clone(), ..Header::new(Algorithm::RS256) };
        jsonwebtoken::encode(&header, &claims, &self.signing).expect("the key was checked")
    }
}
