// Named only by `use imported as _`.
uniffi::setup_scaffolding!();

#[uniffi::export]
pub fn pong() {}
