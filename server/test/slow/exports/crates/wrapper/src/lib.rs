use proc_macro::TokenStream;

/// A project's own spelling of `uniffi::export`.
#[proc_macro_attribute]
pub fn export(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let mut output: TokenStream = format!("#[uniffi::export({arguments})]").parse().unwrap();
    output.extend(item);
    output
}
