use crate::model::{Postmark as Stamp, *};
use crate::Receipt;

fn print(stamp: Stamp, code: Code) -> Receipt { todo!() }

// @begin 28
impl UniffiCustomTypeConverter for Code {
    type Builtin = String;
    fn into_custom(value: String) -> uniffi::Result<Self> { Ok(Code(value)) }
    fn from_custom(code: Self) -> String { code.0 }
}
// @end

uniffi::include_scaffolding!("nested");
