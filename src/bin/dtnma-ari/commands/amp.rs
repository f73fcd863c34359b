//! `amp`: legacy AMP between hex and JSON or text, and from one dialect to another.

use std::ffi::OsString;

use clap::Subcommand;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use dtnma_ari::adm::Names;
use dtnma_ari::amp::{self, Amp, Builder, Dialect, Kind, Options};

use crate::adms::{self, Adms};
use crate::advice;
use crate::console::Console;
use crate::fault::Fault;
use crate::hex;
use crate::input::{Division, Forms, Framing, Record, Subject};
use crate::legacy::{dialects, from_json, reading, to_json, tree, words};
use crate::output::{Answer, Scratch};
use crate::stop::Stop;

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    direction: Direction,
    /// The bytes do not tell which dialect they are in
    #[arg(long, global = true, default_value = "ion", ignore_case = true)]
    #[arg(value_parser = dialects::parser())]
    dialect: Dialect,
    /// The structure on each line [default: group; ari for encode --text]
    #[arg(long, global = true, value_parser = kinds(), ignore_case = true)]
    kind: Option<Kind>,
    /// Use the operators' text form instead of JSON; a group or a message is shown as a tree
    #[arg(long, global = true)]
    text: bool,
    #[command(flatten)]
    adms: adms::Args,
}

impl Args {
    /// The ADMs that are given before and after the direction.
    pub fn adms(&self) -> Vec<&adms::Args> {
        match &self.direction {
            Direction::Decode { adms, .. } | Direction::Encode { adms, .. } => {
                vec![&self.adms, adms]
            }
            Direction::Convert { .. } => vec![&self.adms],
        }
    }
}

#[derive(Subcommand)]
enum Direction {
    /// Lines of hex to lines of JSON or text
    #[command(after_help = include_str!("help/amp.txt"))]
    Decode {
        /// Structures as hex; without any, the source is read
        #[arg(value_name = "HEX")]
        values: Vec<OsString>,
        #[command(flatten)]
        adms: adms::Args,
    },
    /// Lines of JSON or text to lines of hex
    #[command(after_help = include_str!("help/amp.txt"))]
    Encode {
        /// Structures as JSON or text; without any, the source is read
        #[arg(value_name = "VALUE", allow_negative_numbers = true)]
        values: Vec<OsString>,
        #[command(flatten)]
        sending: Sending,
        #[command(flatten)]
        adms: adms::Args,
    },
    /// Lines of hex in --dialect to lines of hex in --to-dialect
    #[command(after_help = include_str!("help/amp.txt"))]
    Convert {
        /// Structures as hex; without any, the source is read
        #[arg(value_name = "HEX")]
        values: Vec<OsString>,
        /// The dialect to write
        #[arg(long, value_name = "DIALECT", ignore_case = true, value_parser = dialects::parser())]
        to_dialect: Dialect,
        #[command(flatten)]
        sending: Sending,
    },
}

#[derive(clap::Args)]
struct Sending {
    /// Warn of what an unmodified node of the written dialect would refuse or lose
    #[arg(long)]
    check_stock: bool,
}

/// Writes values in one dialect.
struct DialectWriter<'a> {
    dialect: Dialect,
    names: Names<'a>,
    checks_stock: bool,
    scratch: Scratch,
}

impl<'a> DialectWriter<'a> {
    fn new(
        dialect: Dialect,
        names: Names<'a>,
        Sending { check_stock }: Sending,
    ) -> Result<Self, Stop> {
        if check_stock && dialect == Dialect::Draft08 {
            return Err(Stop::failure(
                "--check-stock needs the dialect of a node, and none speaks draft-08",
            ));
        }
        Ok(Self { dialect, names, checks_stock: check_stock, scratch: Scratch::default() })
    }

    fn write(&mut self, value: Amp, out: &mut Answer) -> Result<(), Fault> {
        let bytes = self
            .scratch
            .fill(|sink| value.encode(self.dialect, sink))
            .map_err(Fault::converting)?;
        out.hex_line(bytes);
        if !self.checks_stock {
            return Ok(());
        }
        let Self { dialect, names, .. } = *self;
        if let Err(defect) =
            amp::check_stock(&mut Vec::new(), dialect, value.kind(), bytes, &Options::DEFAULT)
        {
            out.warn(defect);
        }
        amp::check_stock_controls(value, dialect, &mut |ari, loss| {
            out.warn(format_args!("{}: {}", object_name(ari, dialect, names), loss.message()));
        })
        .map_err(Fault::converting)
    }
}

/// An object as its ADM names it, or else the text of its ARI up to the parameters.
fn object_name(ari: Amp, dialect: Dialect, names: Names) -> String {
    let place = ari.object().and_then(|object| object.identity.in_adm());
    if let Some((place, declared)) = place.zip(place.and_then(|it| words::declaration(names, it))) {
        return format!("{}.{}", place.collection.object_type(), declared.name());
    }
    let text = ari.to_text(dialect, &names).unwrap_or_default();
    text.split('(').next().unwrap_or_default().into()
}

fn kinds() -> impl TypedValueParser<Value = Kind> {
    PossibleValuesParser::new(Kind::ALL.map(words::kind)).try_map(|name| {
        let is_named = |&kind: &Kind| words::kind(kind).eq_ignore_ascii_case(&name);
        Kind::ALL.into_iter().find(is_named).ok_or("no such kind")
    })
}

fn has_text_form(kind: Kind) -> bool {
    !matches!(kind, Kind::Group | Kind::Message)
}

pub fn run(adms: &Adms, args: Args, console: &mut Console) -> Result<(), Stop> {
    let parses_text = args.text && matches!(args.direction, Direction::Encode { .. });
    let kind = args.kind.unwrap_or(if parses_text { Kind::Ari } else { Kind::Group });
    if parses_text && !has_text_form(kind) {
        return Err(Stop::failure("a group or a message has no text form to read; use JSON"));
    }
    let codec = Codec { dialect: args.dialect, kind, text: args.text, names: adms.names(), adms };
    match args.direction {
        Direction::Decode { values, .. } => codec.decode(values, console, |value, out| {
            codec.show(value, out).map_err(Fault::converting)
        }),
        Direction::Encode { values, sending, .. } => {
            codec.encode(values, console, DialectWriter::new(args.dialect, codec.names, sending)?)
        }
        Direction::Convert { .. } if args.text => {
            Err(Stop::failure("convert reads and writes hex, not --text"))
        }
        Direction::Convert { values, to_dialect, sending } => {
            let mut writer = DialectWriter::new(to_dialect, codec.names, sending)?;
            codec.decode(values, console, |value, out| writer.write(value, out))
        }
    }
}

struct Codec<'a> {
    dialect: Dialect,
    kind: Kind,
    text: bool,
    names: Names<'a>,
    adms: &'a Adms,
}

impl Codec<'_> {
    fn decode(
        &self,
        values: Vec<OsString>,
        console: &mut Console,
        mut answer: impl FnMut(Amp, &mut Answer) -> Result<(), Fault>,
    ) -> Result<(), Stop> {
        let Self { dialect, kind, adms, .. } = *self;
        let is_value = |record: &Record| {
            let kind = record.legacy_kind().unwrap_or(kind);
            record.bytes().is_ok_and(|bytes| reading::is_valid(dialect, kind, &bytes))
        };
        // Only a group is one CBOR item.
        let division = if kind == Kind::Group { Division::Items } else { Division::ByFirstItem };
        let framing = Framing::new(Subject::LegacyBytes, Forms::HexOrRaw, is_value);
        let mut buffer = Vec::new();
        console.open(values, framing.divided(division))?.run(|record, out| {
            let (bytes, logged) = (record.bytes()?, record.legacy_kind());
            let value = reading::decode(&mut buffer, dialect, logged.unwrap_or(kind), &bytes)
                .map_err(|fault| {
                    let is_other =
                        advice::recognize_bytes(&bytes).is_some_and(|it| !it.is_legacy());
                    if logged.is_some() || is_other {
                        fault
                    } else {
                        reading::advise_kind(fault, dialect, &bytes)
                    }
                })?;
            if reading::is_group_taken_for_ari(value, &bytes) {
                out.warn("no ADM has this nickname; the bytes are more likely for --kind group");
            }
            adms.warn_of_legacy(value, dialect, out);
            answer(value, out)
        })
    }

    fn show(&self, value: Amp, out: &mut Answer) -> dtnma_ari::Result<()> {
        if !self.text {
            out.line(&to_json::write(value, self.dialect)?);
        } else if has_text_form(value.kind()) {
            out.line(&value.to_text(self.dialect, &self.names)?);
        } else {
            tree::write(value, self.dialect, self.names, out)?;
        }
        Ok(())
    }

    fn encode(
        &self,
        values: Vec<OsString>,
        console: &mut Console,
        mut writer: DialectWriter,
    ) -> Result<(), Stop> {
        let new_builder = || Builder::new(Vec::new(), &Options::DEFAULT);
        let is_value =
            |record: &Record| self.read(record, &mut Vec::new(), &mut new_builder()).is_ok();
        let framing = match self.text {
            true => Framing::new(Subject::LegacyText, Forms::Text, is_value),
            false => Framing::new(Subject::LegacyJson, Forms::Json, is_value),
        };
        let (mut buffer, mut builder) = (Vec::new(), new_builder());
        console.open(values, framing)?.run(|record, out| {
            let value = self.read(record, &mut buffer, &mut builder)?;
            if let Some(found) =
                record.text().and_then(|it| advice::recognize_bytes(&hex::decode(it).ok()?))
            {
                out.warn(format_args!("this is read as text, but as hex it is {found}"));
            }
            self.adms.warn_of_legacy(value, self.dialect, out);
            writer.write(value, out)
        })
    }

    /// Reads text into `buffer`, or JSON into `builder`.
    fn read<'b>(
        &self,
        record: &Record,
        buffer: &'b mut Vec<u8>,
        builder: &'b mut Builder<Vec<u8>>,
    ) -> Result<Amp<'b>, Fault> {
        let Self { dialect, kind, text, names, .. } = *self;
        let line = record.spelling().map_or("", |(line, _)| line);
        if text {
            amp::parse(buffer, dialect, kind, line, &names, &Options::DEFAULT)
                .map_err(Fault::parsing)
        } else {
            from_json::read(builder, dialect, kind, line)
        }
    }
}
