//! UniFFI canonicalises its output folder. Our paths are absolute and have no links, so a copy will do.

use std::ffi::c_char;

extern "C" {
    fn strdup(text: *const c_char) -> *mut c_char;
}

/// # Safety
/// `path` must be a C string. Rust's std always passes a null `_resolved`, which asks for a new one.
#[no_mangle]
pub unsafe extern "C" fn realpath(path: *const c_char, _resolved: *mut c_char) -> *mut c_char {
    strdup(path)
}
