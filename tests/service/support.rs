//! Starting the binary and talking to it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Output, Stdio};
use std::sync::mpsc::{Receiver, channel};

use serde_json::{Value, json};
use ureq::http::{HeaderMap, Request};

pub const BINARY: &str = env!("CARGO_BIN_EXE_powerset");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Server {
    pub process: Child,
    pub address: String,
    pub log: Receiver<String>,
}

pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub bytes: Vec<u8>,
}

impl Server {
    pub fn start(flags: &[&str]) -> Self {
        let mut process = Command::new(BINARY)
            .args(["serve", "--listen", "127.0.0.1:0"])
            .args(flags)
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (lines, (sender, log)) = (BufReader::new(process.stderr.take().unwrap()).lines(), channel());
        std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
        let listening: Value = log.recv().unwrap().parse().unwrap();
        Self { process, address: listening["url"].as_str().unwrap().replace("http://", ""), log }
    }

    pub fn send(&self, method: &str, path: &str, headers: &[(&str, &str)], body: &[u8]) -> Reply {
        send(&self.address, method, path, headers, body)
    }

    pub fn get(&self, path: &str) -> Reply {
        self.send("GET", path, &[], b"")
    }

    pub fn post(&self, operation: &str, body: impl ToString) -> Reply {
        post(&self.address, operation, body)
    }
}

pub fn post(address: &str, operation: &str, body: impl ToString) -> Reply {
    send(address, "POST", &format!("/v1/{operation}"), &[], body.to_string().as_bytes())
}

fn send(address: &str, method: &str, path: &str, headers: &[(&str, &str)], body: &[u8]) -> Reply {
    let agent = ureq::Agent::config_builder().http_status_as_error(false).proxy(None).build().new_agent();
    let request = Request::builder().method(method).uri(format!("http://{address}{path}"));
    let request = headers.iter().fold(request, |request, &(name, value)| request.header(name, value));
    let (head, mut body) = agent.run(request.body(body).unwrap()).unwrap().into_parts();
    Reply { status: head.status.as_u16(), headers: head.headers, bytes: body.with_config().read_to_vec().unwrap() }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}

impl Reply {
    pub fn text(&self) -> String {
        assert_eq!(self.status, 200, "{}", String::from_utf8_lossy(&self.bytes));
        String::from_utf8(self.bytes.clone()).unwrap()
    }

    pub fn json(&self) -> Value {
        self.text().parse().unwrap()
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    /// The problem, after checking that it is this one.
    pub fn problem(&self, status: u16, code: &str) -> Value {
        let problem: Value = serde_json::from_slice(&self.bytes).unwrap();
        assert_eq!((self.status, problem["code"].as_str()), (status, Some(code)), "{problem}");
        assert_eq!(self.header("content-type"), "application/problem+json");
        problem
    }
}

pub fn command(arguments: &[&str], input: &str) -> Output {
    let pipe = Stdio::piped;
    let mut child = Command::new(BINARY)
        .args(arguments)
        .current_dir(ROOT)
        .stdin(pipe())
        .stdout(pipe())
        .stderr(pipe())
        .spawn()
        .unwrap();
    // A command that reads no input may have ended already.
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap_or_default();
    child.wait_with_output().unwrap()
}

pub fn example(name: &str) -> Value {
    std::fs::read_to_string(format!("{ROOT}/examples/{name}.json")).unwrap().parse().unwrap()
}

/// `k + 1` states, and 2^k in its DFA.
pub fn kth_from_end(k: usize) -> Value {
    let chain = (1..k).flat_map(|state| ["0", "1"].map(|symbol| json!([state, symbol, state + 1])));
    let transitions: Vec<_> =
        [json!([0, "0", 0]), json!([0, "1", 0]), json!([0, "1", 1])].into_iter().chain(chain).collect();
    json!({"initial": 0, "accepting": k, "transitions": transitions})
}
