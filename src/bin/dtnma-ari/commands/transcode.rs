//! The command without a subcommand: ARIs from one form to another.

use std::ffi::OsString;

use crate::adms::Adms;
use crate::aris::paths::{self, Paths};
use crate::aris::reading::{self, AriForm, AriReader};
use crate::aris::{style, writing};
use crate::console::Console;
use crate::output::Scratch;
use crate::stop::Stop;

#[derive(clap::Args)]
#[group(id = "transcode")]
pub struct Args {
    /// ARIs as text or hex; without any, the source is read
    #[arg(value_name = "ARI", allow_negative_numbers = true)]
    pub values: Vec<OsString>,
    #[command(flatten)]
    reading: reading::Args,
    /// The form of the output; auto is hex for text, else text
    #[arg(short, long, value_name = "FORM", default_value = "auto", ignore_case = true)]
    outform: AriForm,
    #[command(flatten)]
    paths: paths::Args,
    #[command(flatten)]
    style: style::Args,
}

pub fn run(adms: &Adms, args: Args, console: &mut Console) -> Result<(), Stop> {
    let options = args.style.apply(args.reading.options());
    let mut reader = AriReader::new(&args.reading, args.values.is_empty());
    let (mut paths, mut scratch) = (Paths::new(args.paths, adms), Scratch::default());

    let job = console.open(args.values, args.reading.framing())?;
    writing::check_destination(args.outform, &job.output)?;
    job.run(|record, out| {
        let (ari, is_text) = reader.read(record)?;
        let form = match args.outform {
            AriForm::Auto if is_text => AriForm::Cborhex,
            form => form,
        };
        let options = if is_text { paths.options_for(ari, options) } else { options };
        let ari = paths.convert(ari, form, &options, out)?;
        writing::write(ari, form, &options, &mut scratch, out)
    })
}
