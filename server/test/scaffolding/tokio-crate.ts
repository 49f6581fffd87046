/** One crate with each way to call tokio. The slow suite calls every function from Python. */

const NAP = 'Duration::from_millis(1)';
const SLEEP = `tokio::time::sleep(${NAP}).await`;

export const TOKIO_RULE = 'rust-async-needs-runtime';

/** The bodies of `[Async]` functions that panic, by name. */
export const NEEDS_RUNTIME = {
  by_path: `${SLEEP};`,
  by_import: `pause(${NAP}).await;`,
  by_local_import: `use tokio::time::{self as clock}; clock::interval(${NAP});`,
  by_timeout: `let _ = tokio::time::timeout(${NAP}, async {}).await;`,
  by_spawn: 'tokio::spawn(async {});',
  by_blocking: 'tokio::task::spawn_blocking(|| {}).await.unwrap();',
  by_handle: 'let _ = tokio::runtime::Handle::current();',
  by_file: 'let _ = tokio::fs::metadata(".").await;',
  by_socket: 'let _ = tokio::net::TcpListener::bind("127.0.0.1:0").await;',
  by_helper: 'helpers::nap().await;',
  by_plain_helper: 'helpers::start();',
  after_closure: `let add = |a: u8, b: u8| a | b; add(1, 2); ${SLEEP};`,
};

export const HAS_RUNTIME = {
  with_lock: 'let _ = tokio::sync::Mutex::new(1).lock().await;',
  with_own_runtime: `RUNTIME.spawn(async { ${SLEEP} }).await.unwrap();`,
  with_unawaited_helper: 'RUNTIME.spawn(helpers::nap()).await.unwrap();',
  with_unawaited_file: 'let _ = RUNTIME.spawn(tokio::fs::metadata(".")).await;',
  with_closure: 'RUNTIME.spawn_blocking(move || helpers::start()).await.unwrap();',
  with_guard: 'let _guard = RUNTIME.enter(); helpers::start();',
  with_other_sleep: `std::thread::sleep(${NAP});`,
  with_other_platform: `#[cfg(target_arch = "wasm32")] ${SLEEP};`,
  with_recursion: 'helpers::count_down(2);',
};

const BODIES = Object.entries({ ...NEEDS_RUNTIME, ...HAS_RUNTIME });

export const tokioCrate = version => `//- /src/shop.udl
namespace shop {
${BODIES.map(([name]) => `    [Async] void ${name}();`).join('\n')}
};

interface Kiln {
    constructor();
    [Async] u32 by_field();
};
//- /Cargo.toml
[package]
name = "shop"
version = "0.1.0"
edition = "2021"

[lib]
crate-type = ["cdylib"]

[dependencies]
uniffi = "${version}"
tokio = { version = "1", features = ["fs", "net", "rt-multi-thread", "sync", "time"] }

[build-dependencies]
uniffi = { version = "${version}", features = ["build"] }
//- /build.rs
fn main() {
    uniffi::generate_scaffolding("src/shop.udl").unwrap();
}
//- /src/lib.rs
use std::{sync::{Arc, LazyLock}, time::Duration};
use tokio::{runtime::Runtime, time::sleep as pause};

static RUNTIME: LazyLock<Runtime> = LazyLock::new(|| Runtime::new().unwrap());

mod helpers {
    use std::time::Duration;
    use tokio::time::*;
    pub async fn nap() { sleep(${NAP}).await }
    pub fn start() { tokio::spawn(async {}); }
    pub fn count_down(count: u8) { if count > 0 { count_down(count - 1) } }
}

${BODIES.map(([name, body]) => `pub async fn ${name}() { ${body} }`).join('\n')}

struct Timer;
impl Timer {
    async fn wait(&self) { Self::nap().await }
    async fn nap() { ${SLEEP} }
}

pub struct Kiln { timer: Arc<Timer> }
impl Kiln {
    pub fn new() -> Self { Self { timer: Arc::new(Timer) } }

    pub async fn by_field(&self) -> u32 {
        // Cool down first.
        self.timer.wait().await;
        7
    }
}

#[uniffi::export]
impl Kiln {
    async fn by_exported_method(&self) { self.timer.wait().await }
}

#[uniffi::export(name = "by_export")]
async fn exported() { ${SLEEP} }

uniffi::include_scaffolding!("shop");
`;
