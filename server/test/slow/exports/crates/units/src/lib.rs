// Only a dependency's dependency.
uniffi::setup_scaffolding!();

#[derive(uniffi::Enum)]
pub enum Unit { Metre, Foot }
