// No code names this crate, so it is not linked.
uniffi::setup_scaffolding!();

#[uniffi::export]
pub fn never_linked() {}
