//! `amp decode` and `amp encode`: legacy AMP between hex and JSON or text.

mod from_json;
mod json;
mod to_json;
mod tree;
pub mod words;

use std::ffi::OsString;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Subcommand, ValueEnum};
use dtnma_ari::adm::Names;
use dtnma_ari::amp::{self, Amp, Builder, Dialect, Kind, Options};

use crate::adms::{self, Adms};
use crate::console::Console;
use crate::fault::Fault;
use crate::output::{self, Scratch};
use crate::{Stop, hex};

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    direction: Direction,
    /// The bytes do not tell which dialect they are in
    #[arg(long, global = true, default_value = "ion", ignore_case = true)]
    dialect: DialectChoice,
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
    #[command(after_help = include_str!("../help/amp.txt"))]
    Decode {
        /// Structures as hex; without any, the source is read
        #[arg(value_name = "HEX")]
        values: Vec<OsString>,
        #[command(flatten)]
        adms: adms::Args,
    },
    /// Lines of JSON or text to lines of hex
    #[command(after_help = include_str!("../help/amp.txt"))]
    Encode {
        /// Structures as JSON or text; without any, the source is read
        #[arg(value_name = "VALUE", allow_negative_numbers = true)]
        values: Vec<OsString>,
        #[command(flatten)]
        adms: adms::Args,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum DialectChoice {
    Ion,
    #[value(name = "draft-08")]
    Draft08,
}

impl From<DialectChoice> for Dialect {
    fn from(choice: DialectChoice) -> Self {
        match choice {
            DialectChoice::Ion => Self::Ion,
            DialectChoice::Draft08 => Self::Draft08,
        }
    }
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
    let codec = Codec { dialect: args.dialect.into(), kind, text: args.text, names: adms.names() };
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
}

impl Codec<'_> {
    fn decode(&self, values: Vec<OsString>, console: &mut Console) -> Result<(), Stop> {
        let (mut bytes, mut buffer) = (Vec::new(), Vec::new());
        console.each_line(values, |line, out| {
            let bytes = hex::decode(line, &mut bytes)?;
            let value = amp::decode(&mut buffer, self.dialect, self.kind, bytes, &Options::DEFAULT)
                .map_err(|error| self.with_advice(Fault::decoding(error), bytes))?;
            self.show(value, out).map_err(Fault::converting)
        })
    }

    fn show(&self, value: Amp, out: &mut Vec<u8>) -> dtnma_ari::Result<()> {
        if !self.text {
            output::write_line(&to_json::write(value, self.dialect)?, out);
        } else if has_text_form(self.kind) {
            output::write_line(&value.to_text(self.dialect, &self.names)?, out);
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
        if let Some(dialect) = words::DIALECTS.into_iter().find(|&it| is_valid(it, self.kind)) {
            return fault
                .with_hint(format!("it is valid with --dialect {}", words::dialect(dialect)));
        }
        match Kind::ALL.into_iter().find(|&kind| is_valid(self.dialect, kind)) {
            Some(kind) => fault.with_hint(format!("it is valid with --kind {}", words::kind(kind))),
            None => fault,
        }
    }

    fn encode(&self, values: Vec<OsString>, console: &mut Console) -> Result<(), Stop> {
        let Self { dialect, kind, text, names } = *self;
        let (mut buffer, mut scratch) = (Vec::new(), Scratch::default());
        let mut builder = Builder::new(Vec::new(), &Options::DEFAULT);
        console.each_line(values, |line, out| {
            let value = if text {
                amp::parse(&mut buffer, dialect, kind, line, &names, &Options::DEFAULT)
                    .map_err(Fault::parsing)?
            } else {
                from_json::read(&mut builder, dialect, kind, line)?
            };
            let bytes = scratch.fill(|sink| value.encode(dialect, sink));
            hex::write_line(bytes.map_err(Fault::converting)?, out);
            Ok(())
        })
    }
}
