//! Reading an ARI from a record in any form.

use clap::ValueEnum;
use dtnma_ari::ari::{self, Ari, Draft, Options};

use crate::fault::Fault;
use crate::hex;
use crate::input::{Framing, Record};
use crate::output::log;

#[derive(clap::Args)]
#[group(id = "reading")]
pub struct Args {
    /// The form of the input
    #[arg(short, long, value_name = "FORM", default_value = "auto", ignore_case = true)]
    inform: Form,
    /// The draft of the ARI specification; auto tells it from each value
    #[arg(long, default_value = "auto", allow_negative_numbers = true)]
    draft: DraftChoice,
    /// Take only what the draft allows, not also what peers send and people type
    #[arg(long)]
    strict: bool,
}

/// `uri` and `text` are one form.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Form {
    Auto,
    Uri,
    Text,
    Cbor,
    Cborhex,
}

#[derive(Clone, Copy, ValueEnum)]
enum DraftChoice {
    Auto,
    #[value(name = "02", aliases = ["2", "-02"])]
    V02,
    #[value(name = "09", aliases = ["9", "-09"])]
    V09,
}

impl Args {
    pub fn options(&self) -> Options {
        let mut options = Options::DEFAULT;
        options.strict = self.strict;
        options.draft = match self.draft {
            DraftChoice::Auto => None,
            DraftChoice::V02 => Some(Draft::V02),
            DraftChoice::V09 => Some(Draft::V09),
        };
        options
    }

    pub fn framing(&self) -> Framing {
        match self.inform {
            Form::Auto => Framing::Either,
            Form::Cbor => Framing::Items,
            _ => Framing::Lines,
        }
    }
}

pub struct AriReader {
    form: Form,
    options: Options,
    /// Whether the lines of a stream are being read, which are taken to be alike.
    is_stream: bool,
    /// The form of the first line that showed one.
    precedent: Option<Form>,
    has_warned: bool,
    bytes: Vec<u8>,
    value: Vec<u8>,
}

fn has_scheme(line: &str) -> bool {
    line.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("ari:"))
}

impl AriReader {
    pub fn new(args: &Args, is_stream: bool) -> Self {
        let (form, options) = (args.inform, args.options());
        let (bytes, value) = Default::default();
        Self { form, options, is_stream, precedent: None, has_warned: false, bytes, value }
    }

    /// The ARI, and whether it came as text.
    pub fn read(&mut self, record: Record) -> Result<(Ari<'_>, bool), Fault> {
        let (is_guess, options) = (self.form == Form::Auto, self.options);
        let line = match record {
            Record::Line(line) => line,
            Record::Item(item) => {
                let ari = ari::decode(&mut self.value, item, &options).map_err(Fault::decoding)?;
                return Ok((ari, false));
            }
        };
        if (if is_guess { self.guess(line) } else { self.form }) != Form::Cborhex {
            let ari = ari::parse(&mut self.value, line, &options).map_err(Fault::parsing)?;
            return Ok((ari, true));
        }
        let decoded = hex::decode(line, &mut self.bytes).and_then(|bytes| {
            ari::decode(&mut self.value, bytes, &options).map_err(Fault::decoding)
        });
        decoded.map(|ari| (ari, false)).map_err(|fault| {
            let is_text = is_guess
                && !line.starts_with("0x")
                && ari::parse(&mut Vec::new(), line, &options).is_ok();
            if is_text { fault.with_hint("if it is text, put ari: before it") } else { fault }
        })
    }

    /// As in `cace_ari`, what could be either is hex unless the stream began as text.
    fn guess(&mut self, line: &str) -> Form {
        if has_scheme(line) || line.starts_with('/') {
            return self.settle(Form::Text);
        }
        match self.precedent {
            _ if !line.starts_with(|c: char| c.is_ascii_alphanumeric()) => Form::Text,
            Some(Form::Cborhex) => Form::Cborhex,
            None if hex::resembles(line) => self.settle(Form::Cborhex),
            _ if ari::parse(&mut self.value, line, &self.options).is_ok() => {
                self.warn_if_hex(line);
                Form::Text
            }
            None if line.starts_with(|c: char| c.is_ascii_digit()) => Form::Cborhex,
            _ if hex::resembles(line) => Form::Cborhex,
            _ => Form::Text,
        }
    }

    fn settle(&mut self, form: Form) -> Form {
        if self.is_stream {
            self.precedent.get_or_insert(form);
        }
        form
    }

    fn warn_if_hex(&mut self, line: &str) {
        let is_hex = !self.has_warned
            && hex::decode(line, &mut self.bytes)
                .is_ok_and(|bytes| ari::decode(&mut self.value, bytes, &self.options).is_ok());
        if is_hex {
            self.has_warned = true;
            log::warning(format_args!(
                "{line:.40} could be hex, but is read as text like the first line; --inform decides"
            ));
        }
    }
}
