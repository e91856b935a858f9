//! `frostrie decline`.

use crate::input::{TextOptions, queries};
use crate::print::{Outcome, Printer};
use anyhow::Result;
use frostrie_icelandic::{Case, decline, decline_strict};
use std::ffi::OsString;

const EXAMPLES: &str = "\
Examples:
  frostrie decline þgf \"Helga Fríða Smáradóttir\"
  frostrie decline gen --strict < names.txt

The rules come from BÍN, under CC BY-SA 4.0: Beygingarlýsing íslensks nútímamáls. Stofnun Árna
Magnússonar í íslenskum fræðum. Höfundur og ritstjóri Kristín Bjarnadóttir.";

/// Print Icelandic names in a case
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Decline {
    /// nf, þf, þgf or ef; nom, acc, dat or gen; or a full name such as dative
    case: Case,
    /// Names in the nominative [default: the lines of standard input]
    #[arg(value_name = "NAME")]
    names: Vec<OsString>,
    /// Decline only known given names and parent names
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    text: TextOptions,
}

impl Decline {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let decline = if self.strict { decline_strict } else { decline };
        queries::each(&self.names, &self.text, out, |name, out| {
            out.field(decline(queries::text(name)?, self.case).to_string()).end()
        })
    }
}
