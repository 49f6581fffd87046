use std::sync::Arc;

#[uniffi::export(name = "new_function")]
fn old_function() {}

#[uniffi::export(name = "same_name")]
fn same_name() {}

#[derive(uniffi::Object)]
struct Kept;

#[uniffi::export]
impl Kept {
    #[uniffi::constructor(name = "new")]
    fn create() -> Self { Self }
    #[uniffi::method(name = "new_method")]
    fn r#match(&self) {}
}

// @begin 30+
#[derive(uniffi::Record)]
#[uniffi(name = "NewRecord")]
struct OldRecord {
    #[uniffi(name = "new_field", default = 1)] // @32+
    old_field: u8,
}

#[derive(uniffi::Enum)]
#[uniffi(name = "NewEnum")]
enum OldEnum {
    #[uniffi(name = "NewVariant")] // @31+
    OldVariant {
        #[uniffi(name = "new_field")] // @32+
        old_field: u8,
    },
    Tuple(
        #[uniffi(name = "named")] // @32+
        u8,
    ),
}

#[derive(Debug, thiserror::Error, uniffi::Error)]
#[uniffi(flat_error)]
#[uniffi(name = "NewError")]
enum OldError {
    #[error("old")]
    #[uniffi(name = "NewCase")] // @31+
    OldCase,
}

#[derive(uniffi::Object)]
#[uniffi(name = "NewObject")]
struct OldObject;

#[uniffi::export(name = "NewObject")]
impl OldObject {
    #[uniffi::constructor]
    fn new() -> Self { Self }
    fn convert(&self, record: OldRecord) -> Result<OldEnum, OldError> { todo!() }
}
// @end
