//! Prints `frostrie.h`, from the crate's source, `cbindgen.toml` and `preface.h`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let here = env!("CARGO_MANIFEST_DIR");
    let mut config = cbindgen::Config::from_file(format!("{here}/cbindgen.toml"))?;
    config.header = Some(include_str!("../preface.h").trim_end().into());
    let builder = cbindgen::Builder::new().with_config(config);
    builder.with_src(format!("{here}/../src/lib.rs")).generate()?.write(std::io::stdout());
    Ok(())
}
