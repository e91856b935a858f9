//! A blob as a header for C and C++.

use std::fmt::Write;

/// The keywords of C23 and C++23 that do not start with `_`, and names that any program has.
const TAKEN: &str = "\
    alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t \
    char8_t class co_await co_return co_yield compl concept const const_cast consteval constexpr \
    constinit continue decltype default delete do double dynamic_cast else enum explicit export \
    extern false float for friend goto if inline int long mutable namespace new noexcept not not_eq \
    nullptr operator or or_eq private protected public register reinterpret_cast requires restrict \
    return short signed sizeof static static_assert static_cast struct switch template this \
    thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned using \
    virtual void volatile wchar_t while xor xor_eq main NULL linux unix size_t";
const BYTES_A_LINE: usize = 20;

/// `name`, if both languages let a program give it to an array.
pub fn identifier(name: &str) -> Result<String, &'static str> {
    match name.as_bytes() {
        [] | [b'0'..=b'9', ..] => Err("a C identifier starts with a letter, as `words` does"),
        all if !all.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_') => {
            Err("a C identifier has only the letters a-z and A-Z, digits and `_`")
        }
        [b'_', b'_' | b'A'..=b'Z', ..] => Err("C reserves that name; start it with a letter"),
        _ if name.to_ascii_lowercase().starts_with("frostrie_") => {
            Err("the C library's own names start like that; choose another")
        }
        _ if TAKEN.split(' ').any(|word| word == name) => {
            Err("C or C++ reserves that name; choose another")
        }
        _ => Ok(name.into()),
    }
}

/// `name` is an [`identifier`].
pub fn write(blob: &[u8], name: &str) -> String {
    let mut text = format!(
        "/* Made by `frostrie export`. To open it with frostrie.h, pass {name} and sizeof {name}. */\n\
         #ifndef FROSTRIE_BLOB_{name}\n#define FROSTRIE_BLOB_{name}\n\n\
         static const unsigned char {name}[{}] = {{\n",
        blob.len()
    );
    for line in blob.chunks(BYTES_A_LINE) {
        line.iter().for_each(|byte| _ = write!(text, " {byte},"));
        text.push('\n');
    }
    text + "};\n\n#endif\n"
}
