use serde::{Serialize, de::DeserializeOwned};

/// The value holds what all items share, and goes to each worker once.
pub trait Work: Serialize + DeserializeOwned + Sync {
    /// Tells a worker which type to decode.
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code))]
    const NAME: &str;
    type Item: Serialize + DeserializeOwned + Send;
    type Output: Serialize + DeserializeOwned + Send;

    fn run(&self, item: Self::Item) -> Self::Output;
}

/// Takes a title, the steps done and the steps in all.
pub type Progress = Box<dyn Fn(&str, usize, usize) + Send + Sync>;

pub const READING: &str = "Reading files";
