//! Reading and writing current ARIs, as the options say.

pub mod reading;
pub mod style;
pub mod writing;
