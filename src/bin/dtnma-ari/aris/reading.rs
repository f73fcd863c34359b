//! Reading an ARI from a record in any form.

use std::borrow::Cow;

use clap::ValueEnum;
use dtnma_ari::ari::{self, Ari, Draft, Options};

use super::invalid;
use super::sets::{self, MessagePart};
use crate::fault::Fault;
use crate::input::{self, Division, Forms, Framing, Record, Subject};
use crate::legacy::reading::is_shaped_like_dated_group;
use crate::output::{Answer, log};
use crate::{advice, hex};

#[derive(clap::Args)]
#[group(id = "reading")]
pub struct Args {
    /// The form of the input
    #[arg(short, long, value_name = "FORM", default_value = "auto", ignore_case = true)]
    inform: AriForm,
    /// The draft of the ARI specification; auto tells it from each value
    #[arg(long, default_value = "auto", allow_negative_numbers = true)]
    draft: DraftChoice,
    /// Take only what the draft allows, not also what peers send and people type
    #[arg(long)]
    strict: bool,
    /// Whether a part that is no valid ARI is kept in its place, and reported.
    #[arg(skip)]
    pub keeps_invalid: bool,
}

/// `uri` and `text` are one form.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum AriForm {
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
        options.keep.invalid = self.keeps_invalid;
        options.draft = match self.draft {
            DraftChoice::Auto => None,
            DraftChoice::V02 => Some(Draft::V02),
            DraftChoice::V09 => Some(Draft::V09),
        };
        options
    }

    pub fn framing(&self) -> Framing<'static> {
        Framing::new(Subject::Ari, self.forms(), self.is_ari())
    }

    /// For [`AriReader::read_each`].
    pub fn framing_with_messages(&self) -> Framing<'static> {
        let (is_ari, options) = (self.is_ari(), self.options());
        let is_value = move |record: &Record| {
            is_ari(record) || record.bytes().is_ok_and(|bytes| sets::is_message(&bytes, &options))
        };
        Framing::new(Subject::Ari, self.forms(), is_value).divided(Division::ItemsOrMessage)
    }

    fn forms(&self) -> Forms {
        match self.inform {
            AriForm::Auto => Forms::TextHexOrRaw,
            AriForm::Cbor => Forms::Raw,
            AriForm::Cborhex => Forms::Hex,
            AriForm::Text | AriForm::Uri => Forms::Text,
        }
    }

    /// Whether a record is an ARI in any form that it may have.
    fn is_ari(&self) -> impl Fn(&Record) -> bool + use<> {
        let (forms, mut options) = (self.forms(), self.options());
        (options.keep.invalid, options.keep.escaped_punctuation) = (false, !self.strict);
        move |record| {
            let text = record.text().filter(|_| forms != Forms::Hex);
            let is_only_text = text.is_some_and(has_scheme) || !forms.has_bytes();
            let decodes = |bytes: Cow<[u8]>| ari::decode(&mut Vec::new(), &bytes, &options).is_ok();
            !is_only_text && record.bytes().is_ok_and(decodes)
                || text.is_some_and(|text| ari::parse(&mut Vec::new(), text, &options).is_ok())
        }
    }
}

pub struct AriReader {
    form: AriForm,
    options: Options,
    /// Whether the lines of a stream are being read, which are taken to be alike.
    is_stream: bool,
    /// The form of the first line that showed one.
    precedent: Option<AriForm>,
    has_warned: bool,
    value: Vec<u8>,
}

fn has_scheme(line: &str) -> bool {
    line.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("ari:"))
}

impl AriReader {
    pub fn new(args: &Args, is_stream: bool) -> Self {
        let (form, options) = (args.inform, args.options());
        Self { form, options, is_stream, precedent: None, has_warned: false, value: Vec::new() }
    }

    /// In a log, what could be text or hex is hex, whatever came first.
    pub fn expect_log(&mut self) {
        self.precedent = Some(AriForm::Cborhex);
    }

    /// The ARI, and whether it came as text.
    pub fn read(&mut self, record: &Record) -> Result<(Ari<'_>, bool), Fault> {
        let (is_guess, options) = (self.form == AriForm::Auto, self.options);
        if let Record::LoggedAri(_) = record {
            self.expect_log();
        }
        let form = match record.text() {
            Some(line) if is_guess => self.guess(line),
            None if self.is_text_only() => AriForm::Text,
            None => AriForm::Cborhex,
            Some(_) => self.form,
        };
        if let Some((line, _)) = record.spelling().filter(|_| form != AriForm::Cborhex) {
            let ari = parse(&mut self.value, line, options)?;
            return Ok((ari, true));
        }
        let decoded = record.bytes().and_then(|bytes| {
            let ari = ari::decode(&mut self.value, &bytes, &options).map_err(Fault::decoding)?;
            invalid::unless_whole(ari)?;
            if is_shaped_like_dated_group(&bytes) {
                log::warning(
                    "a literal of a private type is more likely a legacy AMP group, \
                     which `dtnma-ari amp decode` reads",
                );
            }
            Ok(ari)
        });
        decoded.map(|ari| (ari, false)).map_err(|fault| {
            let is_text = |line: &str| {
                !line.starts_with("0x") && ari::parse(&mut Vec::new(), line, &options).is_ok()
            };
            if !is_guess || !record.text().is_some_and(is_text) {
                return fault;
            }
            match record.bytes().ok().and_then(|bytes| advice::recognize_bytes(&bytes)) {
                Some(found) => fault.with_hint(format!("this is {found}")),
                None => fault.with_hint("if it is text, put ari: before it"),
            }
        })
    }

    /// Gives `take` the ARI of a record, or each set of the message that it is.
    pub fn read_each(
        &mut self,
        record: &Record,
        out: &mut Answer,
        mut take: impl FnMut(Ari, &mut Answer) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let Some(bytes) = self.message_in(record) else {
            let (ari, _) = self.read(record)?;
            return take(ari, out).map(|()| invalid::report(ari, 0, out));
        };
        sets::each(&bytes, &self.options, out, |part, ari, out| match part {
            MessagePart::Set => take(ari, out),
            MessagePart::Identity => Ok(()),
        })
    }

    /// The bytes of a record that starts like a current AMP message, as no ARI does.
    pub fn message_in<'r>(&self, record: &'r Record) -> Option<Cow<'r, [u8]>> {
        let is_text = self.is_text_only()
            || record.text().is_some_and(|it| self.form == AriForm::Auto && !hex::resembles(it));
        record.bytes().ok().filter(|bytes| !is_text && input::starts_as_message(bytes))
    }

    fn is_text_only(&self) -> bool {
        matches!(self.form, AriForm::Text | AriForm::Uri)
    }

    /// As in `cace_ari`, what could be either is hex unless the stream began as text.
    fn guess(&mut self, line: &str) -> AriForm {
        if has_scheme(line) || line.starts_with('/') {
            return self.settle(AriForm::Text);
        }
        match self.precedent {
            _ if !line.starts_with(|c: char| c.is_ascii_alphanumeric()) => AriForm::Text,
            Some(AriForm::Cborhex) => AriForm::Cborhex,
            None if hex::resembles(line) => self.settle(AriForm::Cborhex),
            _ if ari::parse(&mut self.value, line, &self.options).is_ok() => {
                self.warn_if_hex(line);
                AriForm::Text
            }
            None if line.starts_with(|c: char| c.is_ascii_digit()) => AriForm::Cborhex,
            _ if hex::resembles(line) => AriForm::Cborhex,
            _ => AriForm::Text,
        }
    }

    fn settle(&mut self, form: AriForm) -> AriForm {
        if self.is_stream {
            self.precedent.get_or_insert(form);
        }
        form
    }

    fn warn_if_hex(&mut self, line: &str) {
        let is_hex = !self.has_warned
            && hex::decode(line).is_ok_and(|bytes| {
                ari::decode(&mut self.value, &bytes, &self.options).is_ok()
                    || advice::recognize_bytes(&bytes).is_some()
            });
        if is_hex {
            self.has_warned = true;
            log::warning(format_args!(
                "{line:.40} could be hex, but is read as text like the first line; --inform decides"
            ));
        }
    }
}

/// libcace's own start-up files have backslashes that are no escapes.
fn parse<'b>(buffer: &'b mut Vec<u8>, line: &str, mut options: Options) -> Result<Ari<'b>, Fault> {
    let may_escape = !options.strict && ["\\", "%5C", "%5c"].iter().any(|it| line.contains(it));
    let refusal = may_escape.then(|| ari::parse(buffer, line, &options).err()).flatten();
    options.keep.escaped_punctuation = refusal.is_some();
    let ari = ari::parse(buffer, line, &options).map_err(Fault::parsing)?;
    if let Some(refusal) = refusal {
        log::warning(format_args!(
            "{line:.60} has a backslash that is no escape at byte {}, which is dropped; \
             double it to keep it",
            refusal.offset()
        ));
    }
    Ok(ari)
}
