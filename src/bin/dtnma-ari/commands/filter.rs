//! `match`: the ARIs that fit a pattern.

use std::ffi::OsString;

use dtnma_ari::Text;
use dtnma_ari::adm::{Form as Spelling, Names, Unknown};
use dtnma_ari::amp::{self, Amp, Dialect, Kind};
use dtnma_ari::ari::{self, Ari, Options, Path, Pattern, Value};

use crate::adms::{self, Adms};
use crate::aris::reading::{self, AriReader, Form};
use crate::aris::writing;
use crate::console::Console;
use crate::fault::Fault;
use crate::hex;
use crate::input::{self, Framing, Record};
use crate::legacy::dialects;
use crate::output::{Answer, Scratch, terminal};
use crate::stop::{Status, Stop};

#[derive(clap::Args)]
#[group(id = "match")]
pub struct Args {
    /// A pattern such as ari://ietf/*/EDD/*, or an OBJPAT literal
    pattern: String,
    /// ARIs as text or hex; without any, the source is read
    #[arg(value_name = "ARI", allow_negative_numbers = true)]
    values: Vec<OsString>,
    /// Select the ARIs that do not fit
    #[arg(short = 'v', long)]
    invert_match: bool,
    /// Print only how many are selected
    #[arg(short, long)]
    count: bool,
    /// Print nothing, and stop at the first that is selected
    #[arg(short, long)]
    pub quiet: bool,
    #[command(flatten)]
    reading: reading::Args,
    /// Read ARIs of legacy AMP in this dialect, as hex or as operators' text
    #[arg(long, conflicts_with = "reading", value_parser = dialects::parser())]
    dialect: Option<Dialect>,
    #[command(flatten)]
    pub adms: adms::Args,
}

pub fn run(adms: &Adms, args: Args, console: &mut Console) -> Result<Status, Stop> {
    let (mut compiled, options) = (Vec::new(), args.reading.options());
    let pattern = Pattern::parse(&mut compiled, &args.pattern, &options).map_err(|error| {
        input::report(&Fault::parsing(error), "pattern", Record::Line(&args.pattern));
        Stop::Reported
    })?;
    let matcher = Matcher { pattern, adms, options };
    let mut reader = AriReader::new(&args.reading, args.values.is_empty());
    let (mut scratch, mut count, prints) = (Scratch::default(), 0u64, !args.count && !args.quiet);

    let framing = if args.dialect.is_some() { Framing::Lines } else { args.reading.framing() };
    let mut job = console.open(args.values, framing)?;
    while !(args.quiet && count > 0)
        && job.step(|record, out| {
            let mut shows = |fits| {
                let is_selected = fits != args.invert_match;
                count += u64::from(is_selected);
                is_selected && prints
            };
            if let (Some(dialect), Record::Line(line)) = (args.dialect, record) {
                let (mut buffer, names) = (Vec::new(), adms.names());
                let ari = read_legacy(&mut buffer, dialect, line, names)?;
                if shows(names.matches_legacy(pattern, ari)) {
                    echo_legacy(line, ari, dialect, names, out)?;
                }
            } else {
                let (ari, is_text) = reader.read(record)?;
                if shows(matcher.fits(ari)) {
                    echo(record, ari, is_text, &options, &mut scratch, out)?;
                }
            }
            Ok(())
        })?
    {}
    if args.count && !args.quiet {
        job.output.pending.line(&count.to_string());
    }
    job.output.flush().map(|()| if count > 0 { Status::Success } else { Status::Negative })
}

/// Writes a line as it came. What a terminal must not see is written afresh, as the same value.
fn echo(
    record: Record,
    ari: Ari,
    is_text: bool,
    options: &Options,
    scratch: &mut Scratch,
    out: &mut Answer,
) -> Result<(), Fault> {
    match record {
        Record::Line(line) if !line.contains(terminal::is_active) => {
            out.line(line);
            Ok(())
        }
        Record::Line(_) if !is_text => writing::write(ari, Form::Cborhex, options, scratch, out),
        _ => writing::write(ari, Form::Text, options, scratch, out),
    }
}

fn read_legacy<'b>(
    buffer: &'b mut Vec<u8>,
    dialect: Dialect,
    line: &str,
    names: Names,
) -> Result<Amp<'b>, Fault> {
    let options = amp::Options::DEFAULT;
    if !hex::resembles(line) {
        return amp::parse(buffer, dialect, Kind::Ari, line, &names, &options)
            .map_err(Fault::parsing);
    }
    let mut bytes = Vec::new();
    amp::decode(buffer, dialect, Kind::Ari, hex::decode(line, &mut bytes)?, &options)
        .map_err(Fault::decoding)
}

/// Like `echo`. The operators' strings have no escapes, so escaping one would change its value.
fn echo_legacy(
    line: &str,
    ari: Amp,
    dialect: Dialect,
    names: Names,
    out: &mut Answer,
) -> Result<(), Fault> {
    if !line.contains(terminal::is_active) {
        out.line(line);
    } else if hex::resembles(line) {
        out.line(&line.replace(terminal::is_active, " "));
    } else {
        out.line(&ari.to_text(dialect, &names).map_err(Fault::converting)?);
    }
    Ok(())
}

struct Matcher<'a> {
    pattern: Pattern<'a>,
    adms: &'a Adms,
    options: Options,
}

impl Matcher<'_> {
    fn fits(&self, ari: Ari) -> bool {
        self.pattern.matches(ari)
            || !self.adms.is_empty() && self.fits_translated(ari, self.adms.names()) == Some(true)
    }

    /// Whether a reference fits with each segment as either its name or its number.
    fn fits_translated(&self, ari: Ari, names: Names) -> Option<bool> {
        let [mut first, mut second, mut mixed] = Default::default();
        let path = |buffer, spelling| -> Option<Path<Text>> {
            let translated =
                names.translate::<Vec<u8>>(buffer, ari, spelling, Unknown::Keep, &self.options);
            match translated.ok()?.value() {
                Value::Reference(reference) => Some(reference.path()),
                _ => None,
            }
        };
        let paths = [path(&mut first, Spelling::Names)?, path(&mut second, Spelling::Numbers)?];
        Some((0..8).any(|choice: usize| {
            let [organization, model, object] = [0, 1, 2].map(|bit| paths[choice >> bit & 1]);
            let namespace = organization.namespace.zip(model.namespace);
            let namespace =
                namespace.map(|(outer, inner)| ari::Namespace { model: inner.model, ..outer });
            let path = Path { namespace, object: object.object };
            let candidate: Result<_, dtnma_ari::Diagnosis> =
                ari::map_paths(&mut mixed, ari, &self.options, |_| Ok(path));
            candidate.is_ok_and(|candidate| self.pattern.matches(candidate))
        }))
    }
}
