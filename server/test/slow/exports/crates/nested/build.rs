fn main() {
    uniffi::generate_scaffolding("src/nested.udl").unwrap();
}
