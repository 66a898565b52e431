mod error;
mod math;
mod read;
mod spectrum;
#[cfg(test)]
mod testing;
