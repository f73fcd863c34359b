//! `match`: the ARIs that fit a pattern, and the messages and groups that hold one.

use std::ffi::OsString;

use dtnma_ari::adm::Names;
use dtnma_ari::amp::{Amp, Content, Dialect, Kind, Value};
use dtnma_ari::ari::{Ari, Options, Pattern};

use crate::adms::{self, Adms};
use crate::advice;
use crate::aris::reading::{self, AriForm, AriReader};
use crate::aris::search::holds;
use crate::aris::{sets, writing};
use crate::console::Console;
use crate::fault::Fault;
use crate::hex;
use crate::input::{self, Record};
use crate::legacy::{self, dialects};
use crate::output::{Answer, Scratch, terminal};
use crate::stop::{Status, Stop};

#[derive(clap::Args)]
#[group(id = "match")]
pub struct Args {
    /// A pattern such as ari://ietf/*/EDD/*, or an OBJPAT literal
    pattern: String,
    /// ARIs as text or hex, or messages as hex; without any, the source is read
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
    /// Read legacy AMP in this dialect: ARIs, groups and messages as hex, or operators' text
    #[arg(long, conflicts_with = "reading", value_parser = dialects::parser())]
    dialect: Option<Dialect>,
    #[command(flatten)]
    pub adms: adms::Args,
}

pub fn run(adms: &Adms, args: Args, console: &mut Console) -> Result<Status, Stop> {
    let (mut compiled, options, names) = (Vec::new(), args.reading.options(), adms.names());
    let pattern = Pattern::parse(&mut compiled, &args.pattern, &options).map_err(|error| {
        input::report(&Fault::parsing(error), "pattern", &Record::Line(args.pattern.clone()));
        Stop::Reported
    })?;
    let mut reader = AriReader::new(&args.reading, args.values.is_empty());
    let mut filter = Filter {
        pattern,
        names,
        options,
        is_inverted: args.invert_match,
        prints: !args.count && !args.quiet,
        count: 0,
        scratch: Scratch::default(),
    };
    let framing = match args.dialect {
        Some(dialect) => legacy::reading::framing(dialect, names),
        None => args.reading.framing_with_messages(),
    };
    let mut job = console.open(args.values, framing)?;
    while !(args.quiet && filter.count > 0)
        && job.step(|record, out| match (args.dialect, reader.message_in(record)) {
            (Some(dialect), _) => filter.legacy(record, dialect, out),
            (None, Some(bytes)) => filter.message(record, &bytes, out),
            (None, None) => filter.ari(record, &mut reader, out),
        })?
    {}
    if args.count && !args.quiet {
        job.output.pending.line(&filter.count.to_string());
    }
    job.output.flush().map(|()| if filter.count > 0 { Status::Success } else { Status::Negative })
}

struct Filter<'a> {
    pattern: Pattern<'a>,
    names: Names<'a>,
    options: Options,
    is_inverted: bool,
    prints: bool,
    /// How many were selected.
    count: u64,
    scratch: Scratch,
}

impl Filter<'_> {
    /// Counts a record if it is selected, and says whether it is to be printed.
    fn shows(&mut self, fits: bool) -> bool {
        let is_selected = fits != self.is_inverted;
        self.count += u64::from(is_selected);
        is_selected && self.prints
    }

    fn fits(&self, ari: Ari) -> bool {
        self.names.matches_pattern(self.pattern, ari)
    }

    fn ari(
        &mut self,
        record: &Record,
        reader: &mut AriReader,
        out: &mut Answer,
    ) -> Result<(), Fault> {
        let (ari, is_text) = reader.read(record).map_err(|fault| {
            let found = record.bytes().ok().and_then(|bytes| advice::recognize_bytes(&bytes));
            match found.is_some_and(|found| found.is_legacy()) {
                true => fault.with_hint("match reads legacy AMP only with --dialect"),
                false => fault,
            }
        })?;
        if !self.shows(self.fits(ari)) || echo(record, out) {
            return Ok(());
        }
        let form =
            if is_text || record.spelling().is_none() { AriForm::Text } else { AriForm::Cborhex };
        writing::write(ari, form, &self.options, &mut self.scratch, out)
    }

    /// A message with a bad set is selected for its others, but never for the lack of an ARI.
    fn message(&mut self, record: &Record, bytes: &[u8], out: &mut Answer) -> Result<(), Fault> {
        let mut fits = false;
        let outcome = sets::each(bytes, &self.options, out, |_, set, _| {
            fits |= holds(set, |ari| self.fits(ari));
            Ok(())
        });
        let is_known = fits || sets::is_message(bytes, &self.options);
        if is_known && self.shows(fits) && !echo(record, out) {
            out.hex_line(bytes);
        }
        outcome
    }

    fn legacy(&mut self, record: &Record, dialect: Dialect, out: &mut Answer) -> Result<(), Fault> {
        let mut buffer = Vec::new();
        let value = legacy::reading::read(&mut buffer, dialect, record, self.names)?;
        let fits = match value.kind() {
            Kind::Ari => self.names.matches_legacy(self.pattern, value),
            _ => self.holds_legacy(value),
        };
        if !self.shows(fits) || echo(record, out) {
            return Ok(());
        }
        // The operators' strings have no escapes, so escaping one would change its value.
        match record.text() {
            Some(line) if hex::resembles(line) => out.line(&line.replace(terminal::is_active, " ")),
            Some(_) => out.line(&value.to_text(dialect, &self.names).map_err(Fault::converting)?),
            None => out.hex_line(&record.bytes()?),
        }
        Ok(())
    }

    /// Whether an ARI at any depth fits.
    fn holds_legacy(&self, value: Amp) -> bool {
        let inner = match value.value() {
            Value::Tnv(tnv) => match tnv.content {
                Some(Content::Structure(structure)) => Some(structure),
                _ => None,
            },
            Value::Var(variable) => Some(variable.value),
            Value::Sbr(rule) => Some(rule.condition),
            _ => None,
        };
        let mut parts = value.id().into_iter().chain(inner).chain(value.items());
        self.names.matches_legacy(self.pattern, value) || parts.any(|part| self.holds_legacy(part))
    }
}

/// Writes a line as it came, and says whether it did. What a terminal must not see is left to be
/// written afresh, as the same value.
fn echo(record: &Record, out: &mut Answer) -> bool {
    match record.spelling() {
        Some((line, _)) if !line.contains(terminal::is_active) => out.line(line),
        _ => return false,
    }
    true
}
