//! Language models. [`train`] estimates one from text, and [`import`] takes one from an [`arpa`] file.
//! Both lay it out through [`tables`].

pub mod arpa;
mod classes;
mod counting;
mod discounts;
pub mod import;
mod rounding;
mod tables;
pub mod train;
