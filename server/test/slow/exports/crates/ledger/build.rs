fn main() {
    uniffi::generate_scaffolding("src/books.udl").unwrap();
}
