//! What becomes of the paths in an ARI between reading and writing.

use clap::ValueEnum;
use dtnma_ari::adm::{self, Names, Unknown};
use dtnma_ari::ari::{self, Ari, Draft, Flow, Namespace, Options, Organization};
use dtnma_ari::{ErrorKind, Text};

use super::reading::AriForm;
use super::search::holds;
use crate::adms::{Adms, hints};
use crate::fault::Fault;
use crate::output::Answer;

#[derive(clap::Args)]
#[group(id = "conversion")]
pub struct Args {
    /// What ADMs turn paths into; auto is numbers in CBOR, names in text
    #[arg(long, value_name = "TO", default_value = "auto")]
    translate: Translation,
    /// Refuse a path that the ADMs cannot translate, unless it is private
    #[arg(long)]
    must_nickname: bool,
    /// Resolve relative references against this namespace, or against that of this object
    #[arg(long, value_name = "ARI", value_parser = Base::parse)]
    base: Option<Base>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Translation {
    Auto,
    Names,
    Numbers,
    None,
}

/// A reference that has an absolute namespace.
#[derive(Clone)]
struct Base(ari::AriBuf);

impl Base {
    fn parse(text: &str) -> Result<Self, String> {
        let base =
            ari::AriBuf::parse(text, &Options::DEFAULT).map_err(|error| error.to_string())?;
        let base = Some(Self(base)).filter(|base| base.namespace().is_some());
        base.ok_or_else(|| {
            "a base is an absolute reference, such as ari://ietf/dtnma-agent/".into()
        })
    }

    fn namespace(&self) -> Option<Namespace<Text<'_>>> {
        absolute_namespace(self.0.as_ari())
    }
}

fn absolute_namespace(ari: Ari<'_>) -> Option<Namespace<Text<'_>>> {
    ari.reference()?.path().namespace.filter(|it| it.organization != Organization::Inherited)
}

fn has_relative_reference(ari: Ari) -> bool {
    holds(ari, |part| part.reference().is_some() && absolute_namespace(part).is_none())
}

pub struct Paths<'a> {
    args: Args,
    adms: &'a Adms,
    /// The draft that all the models are of.
    draft: Option<Draft>,
    resolved: Vec<u8>,
    translated: Vec<u8>,
}

impl<'a> Paths<'a> {
    pub fn new(args: Args, adms: &'a Adms) -> Self {
        let (resolved, translated) = Default::default();
        Self { args, adms, draft: adms.names().draft(), resolved, translated }
    }

    /// `./EDD/x` is the same text in both drafts but not the same bytes, so the models decide.
    pub fn options_for(&self, ari: Ari, mut options: Options) -> Options {
        let is_open = options.draft.or(ari.draft()).is_none() && self.args.base.is_none();
        if is_open && self.draft == Some(Draft::V09) && has_relative_reference(ari) {
            options.draft = self.draft;
        }
        options
    }

    /// `ari`, resolved and then translated for output in `form`.
    pub fn convert<'b>(
        &'b mut self,
        mut ari: Ari<'b>,
        form: AriForm,
        options: &Options,
        out: &mut Answer,
    ) -> Result<Ari<'b>, Fault> {
        let Args { translate, must_nickname, ref base } = self.args;
        if let Some(base) = base.as_ref().and_then(Base::namespace) {
            ari =
                ari::resolve(&mut self.resolved, ari, &base, options).map_err(Fault::converting)?;
        }
        let target = match (translate, form) {
            _ if self.adms.is_empty() && !must_nickname => return Ok(ari),
            (Translation::None, _) => return Ok(ari),
            (Translation::Numbers, _) | (Translation::Auto, AriForm::Cbor | AriForm::Cborhex) => {
                adm::Form::Numbers
            }
            (Translation::Names | Translation::Auto, _) => adm::Form::Names,
        };
        let unknown = if must_nickname { Unknown::KeepPrivate } else { Unknown::Keep };
        let names = self.adms.names();
        if target == adm::Form::Names && !must_nickname {
            warn_of_ambiguity(ari, names, out);
        }
        names
            .translate(&mut self.translated, ari, target, unknown, options)
            .map_err(|refusal| hints::fault(&refusal, ari, names))
    }
}

/// The value is sound and only the ADMs are at fault, so such a path stays as it is.
fn warn_of_ambiguity(ari: Ari, names: Names, out: &mut Answer) {
    ari.visit(|ari, _| {
        let refusal = ari.reference().map(|it| it.path()).and_then(|path| match path.object {
            Some(_) => names.find(&path).err(),
            None => names.model(&path.namespace?).err(),
        });
        let Some(cause) = refusal.filter(|it| it.kind() == ErrorKind::Ambiguous) else {
            return Flow::Continue;
        };
        out.warn(format_args!("{cause}; its path is not translated"));
        Flow::Stop
    });
}
