//! The HTTP service.

mod admission;
mod body;
mod compression;
mod config;
mod connections;
mod finished;
mod form;
mod handler;
mod layers;
mod links;
mod lti;
mod pages;
mod patience;
mod pool;
mod priority;
mod refusal;
mod router;
mod telemetry;
mod tickets;

use std::io;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use self::admission::Admission;
pub use self::config::Config;
use self::tickets::Tickets;

/// What all requests share. None of it can change an answer.
struct Server {
    config: Config,
    admission: Arc<Admission>,
    tickets: Arc<Tickets>,
    lti: Option<Arc<powerset_lti::Tool>>,
    is_stopping: AtomicBool,
}

/// Serves until SIGTERM or Ctrl-C, and then until the running requests are done.
pub fn serve(config: Config) -> io::Result<()> {
    let tickets = Arc::new(Tickets::new(&config.secrets())?);
    let lti = config.lti.tool(!tickets.is_temporary, config.public_url.as_deref())?.map(Arc::new);
    telemetry::start_logging(config.log_level);
    let runtime = tokio::runtime::Builder::new_multi_thread().enable_all().build()?;
    runtime.block_on(async {
        let listener = connections::listen(&config.listen).await?;
        let address = listener.local_addr()?;
        let server = Arc::new(Server {
            admission: Arc::new(Admission::new(&config)),
            config,
            tickets,
            lti,
            is_stopping: AtomicBool::new(false),
        });
        let router = router::router(&server, telemetry::start_metrics()?);
        let stop = connections::stop_signal()?;
        tracing::info!(
            url = format!("http://{address}"),
            memory_bound = powerset_api::limits::shown(server.config.memory_bound()),
            "listening"
        );
        if !address.ip().is_loopback() && server.config.token.is_empty() {
            tracing::warn!("listening beyond loopback with no --token: anyone who can reach this port can use it");
        }
        connections::accept(listener, router, &server, stop).await;
        tracing::info!("stopped");
        Ok(())
    })
}
