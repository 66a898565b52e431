use serde::{Serialize, de::DeserializeOwned};

/// The value holds what all items share, and goes to each worker once.
pub trait Work: Serialize + DeserializeOwned + Sync {
    /// Tells a worker which type to decode.
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code))]
    const NAME: &str;
    /// Its items are so quick that several go in one message, in which an axis that they share travels once.
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code))]
    const IS_BATCHED: bool = false;
    type Item: Serialize + DeserializeOwned + Send;
    type Output: Serialize + DeserializeOwned + Send;

    fn run(&self, item: Self::Item) -> Self::Output;

    /// Values that it leaves out when it is serialised. They go to a worker as they are, and so are never held twice.
    #[cfg(target_arch = "wasm32")]
    fn bulk(&self) -> &[f32] {
        &[]
    }

    #[cfg(target_arch = "wasm32")]
    fn with_bulk(self, _values: Vec<f32>) -> Self {
        self
    }
}

/// Takes a title, the steps done and the steps in all.
pub type Progress = Box<dyn Fn(&str, usize, usize) + Send + Sync>;

pub const READING: &str = "Reading files";
