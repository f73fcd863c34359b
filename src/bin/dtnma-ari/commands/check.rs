//! `check`: calls with their actual parameters, or why an agent would refuse them.

use std::ffi::OsString;

use dtnma_ari::adm::{self, Checks, Inexact, Names, Unknown};
use dtnma_ari::amp::{Amp, Dialect};
use dtnma_ari::ari::{Ari, Options};

use crate::adms::{self, Adms};
use crate::aris::reading::{self, AriForm, AriReader};
use crate::aris::writing;
use crate::console::Console;
use crate::fault::Fault;
use crate::legacy::{self, dialects, tree, words};
use crate::output::{Answer, Scratch};
use crate::stop::Stop;

#[derive(clap::Args)]
#[group(id = "check")]
pub struct Args {
    /// Calls, lists of calls, EXECSETs or messages, as text or hex; without any, the source is read
    #[arg(value_name = "CALL", allow_negative_numbers = true)]
    values: Vec<OsString>,
    /// Also refuse a parameter that has neither a value nor a default
    #[arg(long)]
    complete: bool,
    /// Also check the references, expressions, targets and stored values within parameters
    #[arg(long)]
    nested: bool,
    /// Refuse a conversion that changes the meaning, a repeated key, and undefined
    #[arg(long)]
    exact: bool,
    /// Leave out the types and keys that the model makes needless
    #[arg(long)]
    shortest: bool,
    /// The form of the output; CBOR has numbers for the names
    #[arg(short, long, value_name = "FORM", default_value = "text", ignore_case = true)]
    outform: AriForm,
    #[command(flatten)]
    reading: reading::Args,
    /// Check legacy AMP in this dialect [default if only legacy ADMs are loaded: ion]
    #[arg(long, ignore_case = true, value_parser = dialects::parser())]
    #[arg(conflicts_with_all = ["reading", "shortest", "outform"])]
    dialect: Option<Dialect>,
    #[command(flatten)]
    pub adms: adms::Args,
}

pub fn run(adms: &Adms, args: Args, console: &mut Console) -> Result<(), Stop> {
    if adms.is_empty() {
        return Err(Stop::failure("no ADM is loaded to check against; give --adm or ADM_PATH"));
    }
    let names = adms.names();
    if let Some(dialect) = args.dialect.or(adms.implied_dialect()) {
        let job = console.open(args.values, legacy::reading::framing(dialect, names))?;
        let mut buffer = Vec::new();
        return job.run(|record, out| {
            let value = legacy::reading::read(&mut buffer, dialect, record, names)?;
            check_legacy(adms, value, dialect, out)
        });
    }
    adms::warnings::of_models(names);
    let (options, checks) =
        (args.reading.options(), Checks { complete: args.complete, nested: args.nested });
    let checker = InputChecker {
        names,
        checks,
        options,
        is_exact: args.exact,
        is_shortest: args.shortest,
        form: args.outform,
    };
    let (mut reader, mut scratch) =
        (AriReader::new(&args.reading, args.values.is_empty()), Scratch::default());
    let job = console.open(args.values, args.reading.framing_with_messages())?;
    writing::check_destination(args.outform, &job.output)?;
    job.run(|record, out| {
        reader.read_each(record, out, |ari, out| checker.answer(ari, &mut scratch, out))
    })
}

struct InputChecker<'a> {
    names: Names<'a>,
    checks: Checks,
    options: Options,
    is_exact: bool,
    is_shortest: bool,
    form: AriForm,
}

impl InputChecker<'_> {
    fn answer(&self, given: Ari, scratch: &mut Scratch, out: &mut Answer) -> Result<(), Fault> {
        let Self { names, options, form, .. } = self;
        let [mut resolved, mut bound, mut short, mut numbered] = <[Vec<u8>; 4]>::default();
        let refused = |refusal| adms::hints::fault(&refusal, given, *names);
        let given = names.resolve_enum_names(&mut resolved, given, options).map_err(refused)?;
        let mut warn = |loss| out.warn(loss);
        let inexact = if self.is_exact { Inexact::Refuse } else { Inexact::Warn(&mut warn) };
        let mut ari = names.bind_target(&mut bound, given, self.checks, inexact, options);
        if self.is_shortest {
            ari = ari.and_then(|_| names.shorten(&mut short, given, options));
        }
        if matches!(form, AriForm::Cbor | AriForm::Cborhex) {
            ari = ari.and_then(|ari| {
                names.translate(&mut numbered, ari, adm::Form::Numbers, Unknown::Keep, options)
            });
        }
        writing::write(ari.map_err(refused)?, *form, options, scratch, out)
    }
}

/// Refuses what the other subcommands only warn of.
fn check_legacy(adms: &Adms, value: Amp, dialect: Dialect, out: &mut Answer) -> Result<(), Fault> {
    if let Some(unknown) = unknown_call(value, adms.names()) {
        let text = unknown.to_text(dialect, &()).map_err(Fault::converting)?;
        return Err(Fault::whole(format!("no ADM that is loaded has the object {text}")));
    }
    match adms::warnings::legacy_faults(adms.names(), value, dialect).as_slice() {
        [] => tree::write(value, dialect, adms.names(), out).map_err(Fault::converting),
        faults => Err(Fault::whole(faults.join("; "))),
    }
}

/// The first call of a group, a message or an ARI that has a nickname and no declaration.
fn unknown_call<'a>(value: Amp<'a>, names: Names) -> Option<Amp<'a>> {
    let Some(object) = value.object() else {
        return value.items().find_map(|member| unknown_call(member, names));
    };
    let declaration = object.identity.in_adm().and_then(|place| words::declaration(names, place));
    (object.identity.nickname.is_some() && declaration.is_none()).then_some(value)
}
