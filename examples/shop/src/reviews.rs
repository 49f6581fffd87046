//! This half of the API is exported with proc-macros. shop.udl declares the other half.
//
// Things to try:
//  - Open the preview with the button at the top right, then add a field to `Review`.
//  - Click a language above an item, or hover over its name.
//  - Rename `item_count` to `close`, and open the light bulb.

use crate::{Basket, Category, Product};

/// What a customer thought of a product.
#[derive(uniffi::Record)]
pub struct Review {
    pub author_name: String,
    pub verdict: Verdict,
    #[uniffi(default = None)]
    pub comment: Option<String>,
}

#[derive(uniffi::Enum)]
pub enum Verdict {
    Liked,
    Disliked,
}

/// The newest come first.
#[uniffi::export]
pub fn reviews_of(product: Product) -> Vec<Review> {
    let verdict = match product.category {
        Category::Food => Verdict::Liked,
        Category::Books => Verdict::Disliked,
    };
    vec![Review {
        author_name: "A customer".to_owned(),
        verdict,
        comment: None,
    }]
}

// A type from the UDL can get more methods here.
#[uniffi::export]
impl Basket {
    pub fn item_count(&self) -> u32 {
        let lines = self.lines.lock().unwrap();
        lines.iter().map(|(_, quantity)| quantity).sum()
    }
}
