//! Accepting connections, and stopping without dropping any.

use std::io;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use axum::Router;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{Semaphore, watch};
use tokio::time::{sleep, timeout};

use super::Server;
use super::patience::Impatient;

/// A connection's read buffer, and so the longest head of a request.
pub const BUFFER: usize = 128 << 10;

/// Closing with unread bytes would reset the connection, and the client might never see our refusal.
const LINGER: Duration = Duration::from_secs(2);

pub async fn listen(address: &str) -> io::Result<TcpListener> {
    let explain = |error: io::Error| {
        io::Error::new(
            error.kind(),
            format!("cannot listen on {address}: {error}. Choose another with --listen HOST:PORT"),
        )
    };
    TcpListener::bind(address).await.map_err(explain)
}

#[cfg(unix)]
pub fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut terminate, mut interrupt) = (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(not(unix))]
pub fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}

/// After `stop`, new connections get one request each, until the older ones have finished and the
/// drain time has passed. That is when a load balancer sees `/readyz` fail.
pub async fn accept(listener: TcpListener, router: Router, server: &Arc<Server>, stop: impl Future<Output = ()>) {
    let most = server.config.max_connections.min(1 << 24);
    let (places, stopping) = (Arc::new(Semaphore::new(most)), watch::Sender::new(()));
    let accepting = async {
        while let Ok(place) = places.clone().acquire_owned().await {
            let Ok((stream, _)) =
                listener.accept().await.inspect_err(|error| tracing::warn!(%error, "cannot accept a connection"))
            else {
                sleep(Duration::from_millis(100)).await;
                continue;
            };
            let stop = (!server.is_stopping.load(Relaxed)).then(|| stopping.subscribe());
            let connection = serve(stream, router.clone(), server.config.client_timeout, stop);
            tokio::spawn(async move {
                connection.await;
                drop(place);
            });
        }
    };
    let draining = async {
        stop.await;
        tracing::info!("stopping: running requests will finish");
        server.is_stopping.store(true, Relaxed);
        stopping.send_replace(());
        tokio::join!(stopping.closed(), sleep(server.config.drain));
    };
    tokio::select! {
        () = accepting => {}
        () = draining => {}
    }
    drop(listener);
    drop(places.acquire_many(most as u32).await);
}

/// With no `stop` to wait for, the server is stopping already.
async fn serve(mut stream: TcpStream, router: Router, patience: Duration, stop: Option<watch::Receiver<()>>) {
    // Without this a response may only be a little slower.
    stream.set_nodelay(true).unwrap_or_default();
    let mut builder = hyper::server::conn::http1::Builder::new();
    builder.timer(TokioTimer::new()).header_read_timeout(patience).max_buf_size(BUFFER).keep_alive(stop.is_some());
    let (mut stop, mut was_stopped) = (stop, false);
    let served = {
        let io = TokioIo::new(Impatient::new(&mut stream, patience));
        let mut connection = pin!(builder.serve_connection(io, TowerToHyperService::new(router)));
        loop {
            tokio::select! {
                biased;
                served = connection.as_mut() => break served,
                Some(_) = async { Some(stop.as_mut()?.changed().await) }, if !was_stopped => {
                    was_stopped = true;
                    connection.as_mut().graceful_shutdown();
                }
            }
        }
    };
    if served.is_ok() && !was_stopped {
        drop(timeout(LINGER, tokio::io::copy(&mut stream, &mut tokio::io::sink())).await);
    }
}
