//! The sums behind the lessons' figures.
