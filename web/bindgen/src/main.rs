//! Writes the JavaScript bindings into `dist/`. As a member of the workspace it always has the
//! version of wasm-bindgen that the module was built with, and nothing needs installing.

fn main() -> anyhow::Result<()> {
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path("target/wasm32-unknown-unknown/release/frostrie_web.wasm")
        .web(true)?
        .omit_default_module_path(false)
        .typescript(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .out_name("frostrie")
        .generate("dist")
}
