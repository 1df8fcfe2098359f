//! The workbench: one local server, with its page built in.
//!
//! Every route takes the whole state of the page as its query, and answers with JSON. The work is
//! done on a few worker threads, and is cancelled when the client disconnects.

mod answers;
mod guard;
mod request;
mod routes;
mod store;
mod workers;

use std::io;
use std::net::{Ipv4Addr, TcpListener};

use tulpe::{Grammar, Options, Sources};

use crate::store::GrammarStore;

/// A server that listens on a port of the loopback address.
#[derive(Debug)]
pub struct Server {
    listener: TcpListener,
    port: u16,
}

impl Server {
    /// Listens on `port`, or on any free port if `port` is 0.
    pub fn bind(port: u16) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        Ok(Self { port: listener.local_addr()?.port(), listener })
    }

    /// The URL of the page.
    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/", self.port)
    }

    /// Serves the given grammar and reloads it when its files change. Without one, it serves the
    /// bundled grammars. It returns only on an error.
    pub fn run(self, grammar: Option<(Sources, Grammar)>, options: Options) -> io::Result<()> {
        self.listener.set_nonblocking(true)?;
        let router = routes::router(GrammarStore::new(grammar, options));
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .thread_stack_size(8 << 20)
            .build()?;
        runtime.block_on(async {
            axum::serve(tokio::net::TcpListener::from_std(self.listener)?, router).await
        })
    }
}
