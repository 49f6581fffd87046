use std::sync::Arc;

identifier!(
    /// Passed through a macro.
    UserId, u64
);
identifier!(GroupId, Option<String>);
hash_like!(BlockHash);
choices!(Suit { Hearts = 1, Spades = 0x10, });
newtypes! { Metres: f64; Labels: Vec<String>; }

exported! {
    /// Given whole.
    fn given_whole(user: UserId, hash: Arc<BlockHash>, metres: Metres) -> Suit { todo!() }
    fn given_too(labels: Labels) {}
}
