//! `bindgen CRATE NAME` writes the JavaScript bindings of a built module into `dist/`. As a member of
//! the workspace it always has the version of wasm-bindgen that the module was built with.

fn main() -> anyhow::Result<()> {
    let [_, built, name] = &Vec::from_iter(std::env::args())[..] else {
        anyhow::bail!("usage: bindgen CRATE NAME");
    };
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(format!("../bindings/target/wasm32-unknown-unknown/wasm/{built}.wasm"))
        .web(true)?
        .omit_default_module_path(true)
        .typescript(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .out_name(name)
        .generate("dist")
}
