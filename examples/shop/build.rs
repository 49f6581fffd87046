fn main() {
    uniffi::generate_scaffolding("src/shop.udl").expect("UniFFI refused src/shop.udl");
}
