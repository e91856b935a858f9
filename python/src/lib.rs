//! The module `frostrie._native`. It converts arguments and calls the crates; `package/` gives the
//! classes their public shape.

mod buffer;
mod build;
mod convert;
mod cursor;
mod dictionary;
mod models;
mod pages;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use crate::convert::{text, value_error};
    use pyo3::prelude::*;
    use std::ffi::OsString;

    #[pymodule_export]
    use crate::{
        buffer::kind_of,
        build::{build_dictionary, build_ngrams, build_rules, build_suffix_map, merge},
        cursor::Cursor,
        dictionary::{Entries, Keys},
        models::{Ngrams, Rules, SuffixMap},
        pages::Pages,
    };

    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| frostrie_cli::run(arguments))
    }

    #[pyfunction]
    fn decline(name: &Bound<'_, PyAny>, case: &Bound<'_, PyAny>, strict: bool) -> PyResult<String> {
        let decline =
            if strict { frostrie_icelandic::decline_strict } else { frostrie_icelandic::decline };
        Ok(decline(text(name)?, text(case)?.parse().map_err(value_error)?).to_string())
    }
}
