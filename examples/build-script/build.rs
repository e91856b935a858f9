//! Freezes `keywords.txt` whenever it changes.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=keywords.txt");
    let mut builder = frostrie_encoder::SetBuilder::new();
    builder.extend(std::fs::read_to_string("keywords.txt")?.lines())?;
    std::fs::write(std::env::var("OUT_DIR")? + "/keywords.frost", builder.finish()?)?;
    Ok(())
}
