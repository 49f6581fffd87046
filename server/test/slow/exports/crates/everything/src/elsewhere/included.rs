#[uniffi::export]
pub fn included(moved: r#final::Moved) {}
