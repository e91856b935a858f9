//! The module `frostrie._native`. It converts arguments and calls the crates; `package/` gives the
//! classes their public shape.

mod buffer;
mod build;
mod closable;
mod convert;
mod cursor;
mod dictionary;
mod files;
mod language_model;
mod models;
mod pages;
mod reader;

use pyo3::prelude::*;

/// With this, the command reports running out of memory as the one that cargo installs does.
#[global_allocator]
static ALLOCATOR: frostrie_cli::Allocator = frostrie_cli::Allocator;

#[pymodule]
mod _native {
    use crate::convert::{Object, text, value_error};
    use frostrie_icelandic as icelandic;
    use pyo3::prelude::*;
    use std::ffi::OsString;

    #[pymodule_export]
    use crate::{
        buffer::kind_of,
        build::{build_dictionary, build_map, build_ngrams, build_rules, build_suffix_map, merge},
        cursor::Cursor,
        dictionary::{Entries, Keys},
        files::{map_file, save},
        language_model::{LanguageModel, State, import_model, train_model},
        models::{Ngrams, Rules, SuffixMap},
        pages::Pages,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| frostrie_cli::run(arguments))
    }

    #[pyfunction]
    fn decline(
        name: &Object<'_>,
        case: &Object<'_>,
        strict: bool,
        gender: Option<&str>,
    ) -> PyResult<String> {
        let decline = if strict { icelandic::decline_strict } else { icelandic::decline };
        let gender = gender.map(str::parse).transpose().map_err(value_error)?;
        Ok(decline(text(name)?, text(case)?.parse().map_err(value_error)?)
            .gender(gender)
            .to_string())
    }

    #[pyfunction]
    fn decline_address(address: &Object<'_>, case: &Object<'_>) -> PyResult<String> {
        Ok(icelandic::decline_address(text(address)?, text(case)?.parse().map_err(value_error)?)
            .to_string())
    }
}
