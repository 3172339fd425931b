//! A health check for images that have no curl.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Ipv6Addr, TcpStream, ToSocketAddrs};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(3);

pub fn check(listen: &str) -> Result<(), String> {
    match status_line(listen) {
        Ok(line) if line.ends_with(b" 200") => Ok(()),
        Ok(_) => Err(format!("the server at {listen} is not healthy")),
        Err(error) => Err(format!("no server answers at {listen}: {error}")),
    }
}

fn status_line(listen: &str) -> io::Result<[u8; 12]> {
    let mut address = listen.to_socket_addrs()?.next().ok_or(io::ErrorKind::AddrNotAvailable)?;
    if address.ip().is_unspecified() {
        address.set_ip(if address.is_ipv4() { Ipv4Addr::LOCALHOST.into() } else { Ipv6Addr::LOCALHOST.into() });
    }
    let (mut stream, mut line) = (TcpStream::connect_timeout(&address, PATIENCE)?, [0; 12]);
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.write_all(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")?;
    stream.read_exact(&mut line).map(|()| line)
}
