//! From bytes to lines, fields and numbers.

pub mod decode;
pub mod digits;
pub mod fields;
pub mod lines;
pub mod number;
pub mod scanner;
pub mod titles;
