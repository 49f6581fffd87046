// Named only inside a function's body.
uniffi::setup_scaffolding!();

#[uniffi::export]
pub fn ping() {}
