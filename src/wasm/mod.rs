//! The page's side of the core: decode, call `analysis` or `plot`, encode. Only `www/` calls these exports.

mod canvas;
mod helper;
mod session;

mod values;
