//! `frostrie decline`.

use crate::input::{TextOptions, queries};
use crate::print::{Outcome, Printer};
use anyhow::Result;
use frostrie_icelandic::{Case, Gender, decline, decline_address, decline_strict};
use std::ffi::OsString;

const EXAMPLES: &str = "\
Examples:
  frostrie decline þgf \"Helga Fríða Smáradóttir\"
  frostrie decline gen --strict < names.txt
  frostrie decline ef --gender female Auður
  frostrie decline þgf --address 'Álfheimar 12'

The rules come from BÍN, under CC BY-SA 4.0: Beygingarlýsing íslensks nútímamáls. Stofnun Árna
Magnússonar í íslenskum fræðum. Höfundur og ritstjóri Kristín Bjarnadóttir.";

/// Print Icelandic names or addresses in a case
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
    /// female or male, for names that do not tell
    #[arg(long)]
    gender: Option<Gender>,
    /// Take addresses and names of places
    #[arg(long, conflicts_with_all = ["strict", "gender"])]
    address: bool,
    #[command(flatten)]
    text: TextOptions,
}

impl Decline {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let decline = if self.strict { decline_strict } else { decline };
        queries::each(&self.names, &self.text, out, |name, out| {
            let name = queries::text(name)?;
            let declined = match self.address {
                true => decline_address(name, self.case).to_string(),
                false => decline(name, self.case).gender(self.gender).to_string(),
            };
            out.field(declined).end()
        })
    }
}
