//! `list`: the objects of the ADMs, with their signatures.

use dtnma_ari::adm::{FieldList, LegacyAdm, LegacyObject, Names, ObjectEntry};
use dtnma_ari::amp::{self, Collection};
use dtnma_ari::ari::{AriBuf, Id, Known, Options, Pattern};

use crate::adms::{self, Adms};
use crate::console::Console;
use crate::fault::Fault;
use crate::input::{self, Record};
use crate::stop::{Status, Stop};

#[derive(clap::Args)]
#[group(id = "list")]
pub struct Args {
    /// A part of a name, or a pattern such as ari://ietf/*/CTRL/*; without one, all are listed
    pattern: Option<String>,
    #[command(flatten)]
    pub adms: adms::Args,
}

pub fn run(adms: &Adms, args: Args, console: &mut Console) -> Result<Status, Stop> {
    if adms.is_empty() {
        return Err(Stop::failure("no ADM is loaded to list; give --adm or ADM_PATH"));
    }
    let (names, mut compiled) = (adms.names(), Vec::new());
    let selection = Selection::new(args.pattern.unwrap_or_default(), &mut compiled)?;
    let mut lines: Vec<_> = names.objects().filter_map(|it| line(names, it, &selection)).collect();
    for adm in names.legacy_adms() {
        for collection in (0..).map_while(Collection::from_number) {
            let objects = adm.objects(collection as u8);
            lines.extend(objects.filter_map(|it| legacy_line(adm, collection, it, &selection)));
        }
    }
    let mut output = console.output()?;
    lines.iter().for_each(|line| output.pending.line(line));
    output.flush().map(|()| if lines.is_empty() { Status::Negative } else { Status::Success })
}

enum Selection<'a> {
    Pattern(Pattern<'a>),
    /// Text in lower case that a path must hold, in which `*` stands for any other.
    Part(String),
}

impl<'a> Selection<'a> {
    fn new(text: String, compiled: &'a mut Vec<u8>) -> Result<Self, Stop> {
        let lower = text.to_ascii_lowercase();
        if !lower.starts_with("ari:") && !lower.starts_with('/') {
            return Ok(Self::Part(lower));
        }
        let text = if lower.starts_with('/') { format!("ari:{text}") } else { text };
        Pattern::parse(compiled, &text, &Options::DEFAULT).map(Self::Pattern).map_err(|error| {
            input::report(&Fault::parsing(error), "pattern", &Record::Line(text));
            Stop::Reported
        })
    }

    fn takes(&self, path: &str, fits: impl FnOnce(Pattern) -> bool) -> bool {
        match self {
            Self::Pattern(pattern) => fits(*pattern),
            Self::Part(part) => {
                let path = path.to_ascii_lowercase();
                let after = |rest: &'_ str, word| rest.find(word).map(|at| at + str::len(word));
                part.split('*')
                    .try_fold(0, |at, word| Some(at + after(&path[at..], word)?))
                    .is_some()
            }
        }
    }
}

/// The path has a revision only where that is not the newest.
fn line(names: Names, object: ObjectEntry, selection: &Selection) -> Option<String> {
    let model = object.model().model();
    let organization = model.organization.map_or(String::new(), |name| format!("{name}/"));
    let object_type = object.object_type().name()?;
    let path_with = |revision: &str| {
        let path =
            format!("//{organization}{}{revision}/{object_type}/{}", model.name, object.name());
        AriBuf::parse(&path, &Options::DEFAULT).ok().map(|ari| (path, ari))
    };
    let is_it = |(_, ari): &(String, AriBuf)| {
        ari.as_ari().reference().is_some_and(|it| names.find(&it.path()) == Ok(object))
    };
    let (path, ari) =
        path_with("").filter(is_it).or_else(|| path_with(&format!("@{}", model.revision?)))?;
    let is_selected = selection.takes(&path, |it| names.matches_pattern(it, ari.as_ari()));
    is_selected.then(|| format!("{path}{}", object.signature()))
}

fn legacy_line(
    adm: LegacyAdm,
    collection: Collection,
    object: LegacyObject,
    selection: &Selection,
) -> Option<String> {
    let type_name = collection.object_type().name();
    let mut line = format!("ari:/IANA:{}/{type_name}.{}", adm.name(), object.name());
    let segments = [
        Known { name: Some(adm.name()), number: Some(adm.number().into()) },
        Id::Name(type_name.into()).into(),
        Known { name: Some(object.name()), number: Some(object.position().into()) },
    ];
    if !selection.takes(&line, |pattern| pattern.matches_object(segments)) {
        return None;
    }
    for (list, opener) in [
        (FieldList::Parameters, "("),
        (FieldList::Entries, ": report ("),
        (FieldList::Columns, ": table ("),
    ] {
        let fields =
            object.fields(list).map(|field| match field.type_code.and_then(amp::Type::from_code) {
                Some(declared) => format!("{}: {}", field.name, declared.name()),
                None => field.name.to_string(),
            });
        let fields: Vec<_> = fields.collect();
        if !fields.is_empty() {
            line += &format!("{opener}{})", fields.join(", "));
        }
    }
    Some(line)
}
