//! A platform that signs what a test tells it to, and answers as a test tells it to.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, LazyLock, Mutex};

use jsonwebtoken::{Algorithm, EncodingKey, Header};
use powerset_lti::{Authorities, Failure, Keys, Launch, Platform, Tool};
use serde_json::{Value, json};

pub const CLAIM: &str = "https://purl.imsglobal.org/spec/lti/claim/";
pub const GRADES: &str = "https://purl.imsglobal.org/spec/lti-ags/";

/// Making a key takes a while, so all tests share two.
pub static PEMS: LazyLock<[String; 2]> = LazyLock::new(|| [Keys::generate_pem(), Keys::generate_pem()]);

pub fn keys(pem: &str) -> Keys {
    Keys::from_pem(pem.as_bytes()).unwrap()
}

pub fn registration(url: &str, client_id: &str) -> Value {
    json!({"issuer": "https://lms.example", "client_id": client_id, "deployment_ids": ["1"],
           "auth_url": format!("{url}/auth"), "token_url": format!("{url}/token"), "jwks_url": format!("{url}/keys")})
}

pub fn tool(registrations: Value) -> Tool {
    let platforms = Platform::list(&registrations.to_string()).unwrap();
    Tool::new("https://tool.example", platforms, keys(&PEMS[0]), Authorities::default()).unwrap()
}

pub fn query(address: &str) -> HashMap<String, String> {
    form_urlencoded::parse(address.split_once('?').unwrap().1.as_bytes()).into_owned().collect()
}

#[derive(Default)]
struct Script {
    /// By path, the answers to come. The last one stays. Text is sent as it is.
    answers: HashMap<String, Vec<(u16, Value)>>,
    /// Each call's path and body.
    calls: Vec<(String, String)>,
}

pub struct Lms {
    pub url: String,
    pub tool: Tool,
    script: Arc<Mutex<Script>>,
}

impl Lms {
    pub fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let script = Arc::<Mutex<Script>>::default();
        let shared = script.clone();
        std::thread::spawn(move || listener.incoming().flatten().for_each(|stream| serve(stream, &shared)));
        let lms = Self { tool: tool(json!([registration(&url, "7")])), url, script };
        lms.answer("/keys", [(200, keys(&PEMS[0]).public())]);
        lms.answer("/token", [(200, json!({"access_token": "granted", "expires_in": 3600}))]);
        lms.answer("/item/results", [(200, json!([]))]);
        lms.answer("/item/scores", [(200, json!({}))]);
        lms
    }

    pub fn answer(&self, path: &str, answers: impl Into<Vec<(u16, Value)>>) {
        self.script.lock().unwrap().answers.insert(path.into(), answers.into());
    }

    /// The bodies of the calls to a path so far.
    pub fn calls(&self, path: &str) -> Vec<String> {
        self.script.lock().unwrap().calls.iter().filter(|call| call.0 == path).map(|call| call.1.clone()).collect()
    }

    /// A login, and a student's launch with these claims changed, signed with one of [`PEMS`].
    pub async fn launch(&self, key: usize, changes: Value) -> Result<Launch, Failure> {
        let (form, cookie) = self.signed(key, changes);
        self.tool.launch(form.as_bytes(), &cookie).await
    }

    /// The launch's form, and the login's cookie.
    pub fn signed(&self, key: usize, changes: Value) -> (String, String) {
        let login = self.tool.login(b"iss=https://lms.example&login_hint=17", "", false).unwrap();
        let asked = query(&login.location);
        let mut claims = json!({
            "iss": "https://lms.example", "aud": "7", "sub": "u-17", "nonce": asked["nonce"],
            "exp": jsonwebtoken::get_current_timestamp() + 60,
            format!("{CLAIM}version"): "1.3.0",
            format!("{CLAIM}message_type"): "LtiResourceLinkRequest",
            format!("{CLAIM}deployment_id"): "1",
            format!("{GRADES}claim/endpoint"): {
                "lineitem": format!("{}/item?type_id=1", self.url),
                "scope": [format!("{GRADES}scope/score"), format!("{GRADES}scope/result.readonly")],
            },
        });
        changes.as_object().unwrap().iter().for_each(|(name, value)| claims[name] = value.clone());
        let kid = keys(&PEMS[key]).public()["keys"][0]["kid"].as_str().map(String::from);
        let signing = EncodingKey::from_rsa_pem(PEMS[key].as_bytes()).unwrap();
        let token = jsonwebtoken::encode(&Header { kid, ..Header::new(Algorithm::RS256) }, &claims, &signing).unwrap();
        (format!("id_token={token}&state={}", asked["state"]), login.cookie.split(';').next().unwrap().into())
    }
}

fn serve(mut stream: TcpStream, script: &Mutex<Script>) {
    let mut reader = BufReader::new(&stream);
    let head: Vec<_> = reader.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = head.iter().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok()).unwrap_or(0);
    let mut body = String::new();
    reader.take(length).read_to_string(&mut body).unwrap();
    let path = head[0].split([' ', '?']).nth(1).unwrap();
    let mut script = script.lock().unwrap();
    script.calls.push((path.into(), body));
    let (status, answer) = match script.answers.get_mut(path) {
        Some(answers) if answers.len() > 1 => answers.remove(0),
        Some(answers) => answers[0].clone(),
        None => (404, Value::Null),
    };
    let answer = answer.as_str().map_or_else(|| answer.to_string(), String::from);
    // The tool hangs up on an answer that is too long.
    let response = format!("HTTP/1.1 {status} \r\nlocation: /elsewhere\r\nconnection: close\r\n\r\n{answer}");
    stream.write_all(response.as_bytes()).unwrap_or_default();
}
