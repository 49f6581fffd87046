macro_rules! identifier {
    ($(#[$meta:meta])* $name:ident, $inner:ty) => {
        $(#[$meta])*
        #[derive(uniffi::Record)]
        pub struct $name { pub value: $inner }
    };
}

macro_rules! hash_like {
    ($name:ident) => {
        #[derive(uniffi::Object)]
        pub struct $name;

        paste::paste! {
            #[uniffi::export]
            impl $name {
                #[doc = "Makes a " $name "."]
                #[uniffi::constructor]
                pub fn from_bytes(bytes: Vec<u8>) -> Self { Self }
                pub fn [<to_ $name:snake>](&self) -> $crate::data::Tree { todo!() }
            }
        }
    };
}

macro_rules! choices {
    ($name:ident { $($variant:ident = $value:tt),* $(,)? }) => {
        #[derive(uniffi::Enum)]
        pub enum $name { $($variant = $value),* }
    };
}

macro_rules! newtypes {
    () => {};
    ($name:ident: $inner:ty; $($rest:tt)*) => {
        pub struct $name($inner);
        uniffi::custom_newtype!($name, $inner);
        newtypes!($($rest)*);
    };
}

macro_rules! exported {
    ($($item:item)*) => { $(#[uniffi::export] $item)* };
}
