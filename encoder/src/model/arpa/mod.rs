//! The ARPA format, in which toolkits exchange back-off models.
//!
//! ```text
//! \data\
//! ngram 1=2            how many lines each section has
//! ngram 2=1
//!
//! \1-grams:
//! -0.5  the  -0.3      a log probability, the words, and perhaps a back-off weight
//! -1.2  cat
//!
//! \2-grams:
//! -0.1  the cat
//!
//! \end\
//! ```

pub(super) mod read;
pub mod write;
