#[derive(uniffi::Record)]
pub struct Moved { pub distance: u8 }
