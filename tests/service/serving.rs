//! Limits, load, access and shutdown.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use serde_json::json;

use crate::support::*;

const NO_LIMITS: [&str; 4] = ["--state-limit", "2000000000", "--memory-limit", "4GiB"];

/// Sends a request's head and some of its body, and leaves the connection open.
fn begin(server: &Server, body: &str, withheld: usize) -> TcpStream {
    let mut stream = TcpStream::connect(&server.address).unwrap();
    let sent = &body[..body.len() - withheld];
    write!(
        stream,
        "POST /v1/determinize HTTP/1.1\r\nHost: x\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{sent}",
        body.len()
    )
    .unwrap();
    stream
}

fn rest_of(mut stream: TcpStream) -> String {
    let mut text = String::new();
    stream.read_to_string(&mut text).unwrap();
    text
}

fn eventually(holds: impl Fn() -> bool) {
    let holds_soon = (0..3000).any(|_| holds() || (std::thread::sleep(Duration::from_millis(10)), false).1);
    assert!(holds_soon);
}

fn working(server: &Server, count: usize) -> bool {
    server.get("/metrics").text().contains(&format!("powerset_heavy_requests{{state=\"working\"}} {count}"))
}

#[test]
fn each_limit_is_named_when_it_is_reached() {
    let server = Server::start(&["--body-limit", "200KiB", "--memory-limit", "8MiB", "--response-limit", "100000"]);
    let chain: Vec<_> =
        (0..4000).flat_map(|state| [json!([state, null, state + 1]), json!([state, "0", state])]).collect();
    let chain = json!({"initial": 0, "accepting": 4000, "transitions": chain});
    for (operation, machine, limit) in [
        ("determinize?state_limit=100", kth_from_end(40), "state_limit"),
        ("determinize?scope=all", kth_from_end(40), "state_limit"),
        ("determinize", kth_from_end(40), "memory_limit"),
        ("determinize", kth_from_end(10), "response_limit"),
        ("determinize?format=text", kth_from_end(12), "response_limit"),
        ("remove-epsilon", chain.clone(), "memory_limit"),
        ("walkthrough", chain.clone(), "memory_limit"),
        (&format!("trace?word={}", "0".repeat(1000)), chain, "memory_limit"),
    ] {
        assert_eq!(server.post(operation, machine).problem(422, "limit_exceeded")["limit"], limit, "{operation}");
    }
    server.post("inspect", " ".repeat(300_000)).problem(413, "body_too_large");
}

#[test]
fn a_long_name_is_counted_each_time_that_it_is_copied() {
    let (server, long) = (Server::start(&["--memory-limit", "16MiB", "--response-limit", "1MiB"]), "x".repeat(50_000));
    let chain = format!("δ,{long}\n→")
        + &(0..2000).map(|state| format!("s{state},s{}\n", state + 1)).collect::<String>()
        + "*s2000,-";
    let grade = server.post("grade", json!({"reference": {"regex": "a"}, "submission": chain})).json();
    assert_eq!((&grade["verdict"], &grade["false_rejects"][0]), (&json!("incorrect"), &json!(["a"])));
    assert_eq!(server.post("inspect?format=text", chain).problem(422, "limit_exceeded")["limit"], "response_limit");
}

#[test]
fn small_requests_pass_while_heavy_ones_are_turned_away_and_work_stops_with_its_caller() {
    let server = Server::start(&[&NO_LIMITS[..], &["--workers", "1", "--queue", "0", "--deadline", "600"]].concat());
    let caller = begin(&server, &kth_from_end(40).to_string(), 0);
    eventually(|| working(&server, 1));
    let refusal = server.post("determinize", kth_from_end(40));
    assert!(refusal.problem(503, "overloaded").is_object() && !refusal.header("retry-after").is_empty());
    assert_eq!(server.post("determinize?format=svg", example("ends-in-01")).status, 200);
    assert_eq!(
        server
            .post("grade", json!({"reference": example("ends-in-01"), "submission": example("third-from-end")}))
            .status,
        200
    );
    drop(caller);
    eventually(|| working(&server, 0));
    assert!(server.get("/metrics").text().contains("status=\"499\""));
}

#[test]
fn work_stops_at_the_deadline() {
    let server = Server::start(&[&NO_LIMITS[..], &["--deadline", "200ms"]].concat());
    server.post("determinize", kth_from_end(40)).problem(503, "deadline_exceeded");
    eventually(|| working(&server, 0));
}

#[test]
fn a_silent_client_is_timed_out() {
    let server = Server::start(&["--client-timeout", "200ms"]);
    assert!(rest_of(begin(&server, "0123456789", 5)).starts_with("HTTP/1.1 408"));
    assert!(!rest_of(TcpStream::connect(&server.address).unwrap()).contains("200 OK"));
}

#[test]
fn tokens_guard_the_api_and_the_metrics() {
    let server = Server::start(&["--token", "one,two", "--cors-origin", "https://lms.example"]);
    let status = |path, token| server.send("GET", path, &[("authorization", token)], b"").status;
    assert_eq!(
        ["Bearer two", "bearer one", "Bearer on", "Bearer oneone", "one"].map(|token| status("/metrics", token)),
        [200, 200, 401, 401, 401]
    );
    assert_eq!(["/healthz", "/", "/v1/inspect"].map(|path| status(path, "")), [200, 200, 401]);
    let allowed = |origin| {
        server.send("POST", "/v1/inspect", &[("origin", origin)], b"").header("access-control-allow-origin").to_owned()
    };
    assert_eq!([allowed("https://lms.example"), allowed("https://other.example")], ["https://lms.example", ""]);
}

#[test]
fn responses_are_compressed_on_request() {
    let server = Server::start(&[]);
    for k in [4, 10] {
        let (body, mut unpacked) = (kth_from_end(k).to_string(), String::new());
        let reply = server.send("POST", "/v1/determinize", &[("accept-encoding", "gzip")], body.as_bytes());
        flate2::read::GzDecoder::new(&reply.bytes[..]).read_to_string(&mut unpacked).unwrap();
        assert_eq!((reply.header("content-encoding"), unpacked), ("gzip", server.post("determinize", body).text()));
    }
}

#[test]
fn logs_and_metrics_hold_nothing_that_a_caller_sent() {
    let server = Server::start(&["--token", "secret"]);
    let headers = [("authorization", "Bearer secret"), ("x-request-id", "job-17")];
    let reply = server.send("POST", "/v1/accepts?word=secret", &headers, b"\xce\xb4,a\n>secret,secret2");
    server.send("GET", "/secret", &[], b"");
    let log: String = server.log.iter().take(2).collect();
    assert_eq!(reply.header("x-request-id"), "job-17");
    assert!(log.contains("job-17") && log.contains("unknown_state") && !log.contains("secret"), "{log}");
    let metrics = server.send("GET", "/metrics", &headers, b"").text();
    assert!(metrics.contains("/v1/accepts") && !metrics.contains("secret"));
}

#[cfg(unix)]
#[test]
fn on_sigterm_readiness_fails_and_running_requests_finish() {
    let (mut server, body) = (Server::start(&[]), example("ends-in-01").to_string());
    let mut caller = begin(&server, &body, 1);
    // Connections are accepted in order, so the caller's has been by now.
    assert_eq!(server.get("/readyz").status, 200);
    rustix::process::kill_process(rustix::process::Pid::from_child(&server.process), rustix::process::Signal::TERM)
        .unwrap();
    server.log.iter().find(|line| line.contains("stopping")).unwrap();
    eventually(|| server.get("/readyz").status == 503);
    caller.write_all(b"}").unwrap();
    assert!(rest_of(caller).starts_with("HTTP/1.1 200"));
    assert!(server.process.wait().unwrap().success());
}

/// Two blow-ups that take both workers until they are dropped.
fn server_with_busy_workers() -> (Server, [TcpStream; 2]) {
    let server = Server::start(&[&NO_LIMITS[..], &["--workers", "2", "--deadline", "600"]].concat());
    let callers = [(); 2].map(|()| begin(&server, &kth_from_end(40).to_string(), 0));
    eventually(|| working(&server, 2));
    (server, callers)
}

#[test]
fn everyday_requests_need_no_worker() {
    let (server, _callers) = server_with_busy_workers();
    let batch = json!({"reference": kth_from_end(2), "submissions": vec![json!({"machine": kth_from_end(3)}); 200]});
    for (operation, body) in [
        ("determinize?format=svg", kth_from_end(5)),
        ("walkthrough?format=html", kth_from_end(4)),
        ("grade/batch", batch),
    ] {
        assert_eq!(server.post(operation, body).status, 200, "{operation}");
    }
    assert!(working(&server, 2));
}

#[test]
fn a_request_that_waits_for_slow_readers_holds_no_worker_and_is_answered_whole() {
    let server =
        Server::start(&["--workers", "1", "--response-limit", "12MiB", "--client-timeout", "600", "--deadline", "600"]);
    let body = kth_from_end(15).to_string();
    let mut slow = begin(&server, &body, 0);
    slow.read_exact(&mut [0]).unwrap();
    let waiting = begin(&server, &body, 0);
    assert_eq!(server.post("minimize?counts_only=true", kth_from_end(15)).status, 200);
    assert_eq!(server.post("determinize", kth_from_end(11)).status, 200);
    assert!(working(&server, 0));
    let result = |text: String| text.split_once("\r\n\r\n").unwrap().1.to_owned();
    assert!(result(rest_of(slow)) == result(rest_of(waiting)));
}

#[test]
fn stalled_uploads_hold_only_the_room_for_what_they_sent() {
    let server = Server::start(&["--body-limit", "1MiB", "--client-timeout", "600"]);
    let chunk = " ".repeat(100_000);
    let framings =
        [format!("Transfer-Encoding: chunked\r\n\r\n{:x}\r\n", chunk.len()), "Content-Length: 1000000\r\n\r\n".into()];
    let stall = |framing: &String| {
        let mut stream = TcpStream::connect(&server.address).unwrap();
        write!(stream, "POST /v1/inspect HTTP/1.1\r\nHost: x\r\n{framing}{chunk}").unwrap();
        stream
    };
    let _stalled: Vec<_> = framings.iter().cycle().take(8).map(stall).collect();
    // Together these are far more than the pool, and each gets its turn.
    let body = " ".repeat(1_000_000) + &example("ends-in-01").to_string();
    let address = &server.address;
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert_eq!(post(address, "inspect", &body).status, 200));
        }
    });
}

#[test]
fn pages_are_compressed_too() {
    let server = Server::start(&[]);
    let reply = server.send("GET", "/openapi.json", &[("accept-encoding", "br, gzip")], b"");
    let mut unpacked = String::new();
    flate2::read::GzDecoder::new(&reply.bytes[..]).read_to_string(&mut unpacked).unwrap();
    assert_eq!(unpacked, server.get("/openapi.json").text());
    assert_eq!(
        server.send("GET", "/openapi.json", &[("accept-encoding", "gzip;q=0")], b"").header("content-encoding"),
        ""
    );
}

#[test]
fn drawing_is_timed_as_writing() {
    let reply = Server::start(&[]).post("determinize?format=svg", kth_from_end(5));
    let times: Vec<_> = reply.header("server-timing").split(", ").filter_map(|time| time.split_once(";dur=")).collect();
    assert_eq!(times.iter().map(|time| time.0).collect::<Vec<_>>(), ["read", "compute", "write"]);
    assert!(times[2].1.parse::<f64>().unwrap() > 0.0);
}
