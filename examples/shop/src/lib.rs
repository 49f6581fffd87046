use std::fmt;
use std::sync::Mutex;

mod reviews;

uniffi::include_scaffolding!("shop");

pub fn catalogue() -> Vec<Product> {
    let product = |name: &str, price_in_cents, category| Product {
        name: name.to_owned(),
        price_in_cents,
        category,
        description: None,
    };
    vec![
        product("Bread", 350, Category::Food),
        product("Atlas", 2400, Category::Books),
    ]
}

pub struct Product {
    pub name: String,
    pub price_in_cents: u32,
    pub category: Category,
    pub description: Option<String>,
}

pub enum Category {
    Food,
    Books,
}

#[derive(Debug)]
pub enum CheckoutError {
    EmptyBasket,
    OverBudget { missing_cents: u64 },
}

impl fmt::Display for CheckoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EmptyBasket => write!(f, "the basket is empty"),
            Self::OverBudget { missing_cents } => write!(f, "{missing_cents} cents over budget"),
        }
    }
}

impl std::error::Error for CheckoutError {}

#[derive(Default)]
pub struct Basket {
    lines: Mutex<Vec<(Product, u32)>>,
}

impl Basket {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&self, product: Product, quantity: u32) {
        self.lines.lock().unwrap().push((product, quantity));
    }

    pub fn check_out(&self, budget_in_cents: u64) -> Result<u64, CheckoutError> {
        let mut lines = self.lines.lock().unwrap();
        if lines.is_empty() {
            return Err(CheckoutError::EmptyBasket);
        }
        let total: u64 = lines
            .iter()
            .map(|(product, quantity)| u64::from(product.price_in_cents) * u64::from(*quantity))
            .sum();
        if total > budget_in_cents {
            return Err(CheckoutError::OverBudget {
                missing_cents: total - budget_in_cents,
            });
        }
        lines.clear();
        Ok(total)
    }
}
