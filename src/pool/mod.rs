//! Runs one kind of work on many items: on threads natively, and on web workers in the page.

#[cfg(target_arch = "wasm32")]
mod browser;
#[cfg(not(target_arch = "wasm32"))]
mod native;
#[cfg(any(test, target_arch = "wasm32"))]
mod window;
mod work;

#[cfg(target_arch = "wasm32")]
pub use browser::{Bridge, Pool, Upload};
#[cfg(not(target_arch = "wasm32"))]
pub use native::{Pool, Upload, block_on};
#[cfg(not(target_arch = "wasm32"))]
pub use work::Progress;
#[cfg(target_arch = "wasm32")]
pub use work::READING;
pub use work::Work;

use crate::error::Result;

impl Pool {
    /// All outputs, in the order of the items.
    pub async fn collect<W: Work>(&self, title: &str, work: &W, items: Vec<W::Item>) -> Result<Vec<W::Output>> {
        let mut outputs = Vec::with_capacity(items.len());
        self.map(title, work, items, &mut |output| outputs.push(output)).await?;
        Ok(outputs)
    }
}
