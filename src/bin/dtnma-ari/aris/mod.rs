//! Reading and writing current ARIs, as the options say.

pub mod invalid;
pub mod paths;
pub mod reading;
pub mod search;
pub mod sets;
pub mod style;
pub mod writing;
