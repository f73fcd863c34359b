//! The command without a subcommand: ARIs from one form to another.

use std::ffi::OsString;

use clap::ValueEnum;
use dtnma_ari::ErrorKind;
use dtnma_ari::adm::{self, Unknown};

use crate::adms::Adms;
use crate::aris::reading::{self, AriReader, Form};
use crate::aris::{style, writing};
use crate::console::Console;
use crate::fault::Fault;
use crate::output::Scratch;
use crate::stop::Stop;

#[derive(clap::Args)]
#[group(id = "transcode")]
pub struct Args {
    /// ARIs as text or hex; without any, the source is read
    #[arg(value_name = "ARI", allow_negative_numbers = true)]
    values: Vec<OsString>,
    #[command(flatten)]
    reading: reading::Args,
    /// The form of the output; auto is hex for text, else text
    #[arg(short, long, value_name = "FORM", default_value = "auto", ignore_case = true)]
    outform: Form,
    /// What ADMs turn paths into; auto is numbers in CBOR, names in text
    #[arg(long, value_name = "TO", default_value = "auto")]
    translate: Translation,
    /// Refuse a path that the ADMs cannot translate, unless it is private
    #[arg(long)]
    must_nickname: bool,
    #[command(flatten)]
    style: style::Args,
}

#[derive(Clone, Copy, ValueEnum)]
enum Translation {
    Auto,
    Names,
    Numbers,
    None,
}

impl Translation {
    fn target(self, output: Form) -> Option<adm::Form> {
        match (self, output) {
            (Self::None, _) => None,
            (Self::Numbers, _) | (Self::Auto, Form::Cbor | Form::Cborhex) => {
                Some(adm::Form::Numbers)
            }
            (Self::Names | Self::Auto, _) => Some(adm::Form::Names),
        }
    }
}

pub fn run(adms: &Adms, args: Args, console: &mut Console) -> Result<(), Stop> {
    let options = args.style.apply(args.reading.options());
    let mut reader = AriReader::new(&args.reading, args.values.is_empty());
    let (mut translated, mut scratch) = (Vec::new(), Scratch::default());
    let unknown = if args.must_nickname { Unknown::KeepPrivate } else { Unknown::Keep };
    let translation =
        if adms.is_empty() && !args.must_nickname { Translation::None } else { args.translate };

    let job = console.open(args.values, args.reading.framing())?;
    if args.outform == Form::Cbor && job.output.is_terminal {
        return Err(Stop::failure("raw CBOR is not written to a terminal; redirect the output"));
    }
    job.run(|record, out| {
        let (mut ari, is_text) = reader.read(record)?;
        let form = match args.outform {
            Form::Auto if is_text => Form::Cborhex,
            form => form,
        };
        if let Some(target) = translation.target(form) {
            match adms.names().translate(&mut translated, ari, target, unknown, &options) {
                Ok(translated) => ari = translated,
                // The value is sound, and only the ADMs are at fault.
                Err(cause) if cause.kind() == ErrorKind::Ambiguous && !args.must_nickname => {
                    out.warn(format_args!("{cause}; the value is not translated"));
                }
                Err(cause) => return Err(Fault::converting(cause)),
            }
        }
        writing::write(ari, form, &options, &mut scratch, out)
    })
}
