//! `amp decode` and `amp encode`: legacy AMP between hex and JSON or text.

use std::ffi::OsString;

use clap::Subcommand;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use dtnma_ari::adm::Names;
use dtnma_ari::amp::{self, Amp, Builder, Dialect, Kind, Options};

use crate::adms::{self, Adms};
use crate::console::Console;
use crate::fault::Fault;
use crate::hex;
use crate::legacy::{dialects, from_json, to_json, tree, words};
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
    pub fn adms(&self) -> [&adms::Args; 2] {
        let (Direction::Decode { adms, .. } | Direction::Encode { adms, .. }) = &self.direction;
        [&self.adms, adms]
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
        adms: adms::Args,
    },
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
        Direction::Decode { values, .. } => codec.decode(values, console),
        Direction::Encode { values, .. } => codec.encode(values, console),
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
    fn decode(&self, values: Vec<OsString>, console: &mut Console) -> Result<(), Stop> {
        let (mut bytes, mut buffer) = (Vec::new(), Vec::new());
        console.each_line(values, |line, out| {
            let bytes = hex::decode(line, &mut bytes)?;
            let value = amp::decode(&mut buffer, self.dialect, self.kind, bytes, &Options::DEFAULT)
                .map_err(|error| self.with_advice(Fault::decoding(error), bytes))?;
            self.adms.warn_of_legacy(value, self.dialect, out);
            self.show(value, out).map_err(Fault::converting)
        })
    }

    fn show(&self, value: Amp, out: &mut Answer) -> dtnma_ari::Result<()> {
        if !self.text {
            out.line(&to_json::write(value, self.dialect)?);
        } else if has_text_form(self.kind) {
            out.line(&value.to_text(self.dialect, &self.names)?);
        } else {
            tree::write(value, self.dialect, self.names, out)?;
        }
        Ok(())
    }

    /// Names the options under which `bytes` are valid, if there are any.
    fn with_advice(&self, fault: Fault, bytes: &[u8]) -> Fault {
        let is_valid = |dialect, kind| {
            amp::decode(&mut Vec::new(), dialect, kind, bytes, &Options::DEFAULT).is_ok()
        };
        if let Some(dialect) = dialects::all().find(|&it| is_valid(it, self.kind)) {
            return fault
                .with_hint(format!("it is valid with --dialect {}", dialects::name(dialect)));
        }
        match Kind::ALL.into_iter().find(|&kind| is_valid(self.dialect, kind)) {
            Some(kind) => fault.with_hint(format!("it is valid with --kind {}", words::kind(kind))),
            None => fault,
        }
    }

    fn encode(&self, values: Vec<OsString>, console: &mut Console) -> Result<(), Stop> {
        let Self { dialect, kind, text, names, adms } = *self;
        let (mut buffer, mut scratch) = (Vec::new(), Scratch::default());
        let mut builder = Builder::new(Vec::new(), &Options::DEFAULT);
        console.each_line(values, |line, out| {
            let value = if text {
                amp::parse(&mut buffer, dialect, kind, line, &names, &Options::DEFAULT)
                    .map_err(Fault::parsing)?
            } else {
                from_json::read(&mut builder, dialect, kind, line)?
            };
            adms.warn_of_legacy(value, dialect, out);
            let bytes = scratch.fill(|sink| value.encode(dialect, sink));
            out.hex_line(bytes.map_err(Fault::converting)?);
            Ok(())
        })
    }
}
