use std::sync::LazyLock;

use dtnma_ari::ErrorKind;
use dtnma_ari::adm::{Checks, Form, Names, Registry, SemanticType, Unknown};
use dtnma_ari::ari::{AriBuf, Id, Options, Value};

/// Loads `input` twice, as a repeat must do no harm. A refusal must leave nothing behind.
fn registry_of(input: &[u8]) -> Option<Registry<Vec<u8>>> {
    let mut buffer = Vec::new();
    if let Err(refusal) = Registry::new(&mut buffer).load_text("input", input) {
        assert!(refusal.offset() <= input.len() && refusal.message().starts_with("input:"));
        assert!(buffer.is_empty());
        return None;
    }
    let mut registry = Registry::new(buffer);
    (0..2).for_each(|_| registry.load_text("input", input).unwrap());
    Some(registry)
}

/// The numbers that the input spells, which are those that a file can have declared.
fn numbers_in(input: &[u8]) -> Vec<i64> {
    let words = input.split(|c| !c.is_ascii_digit());
    let mut numbers: Vec<_> = words.filter_map(|w| str::from_utf8(w).ok()?.parse().ok()).collect();
    numbers.extend([0, 1]);
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}

/// Each description can be given back, in binary too, and its type can be used.
fn check_descriptions(names: Names) {
    let (mut copy, options) = (Registry::new(Vec::new()), Options::DEFAULT);
    names.warnings(|warning| assert!(!warning.message().is_empty()));
    names
        .organizations()
        .for_each(|it| copy.add_unnumbered_organization(it.name.as_str()).unwrap());
    names.models().for_each(|it| copy.add_unnumbered_model(&it.model()).unwrap());
    for object in names.objects() {
        let (model, kind, name) =
            (object.model().model(), object.object_type(), object.name().as_str());
        let Some(description) = object.description() else { continue };
        copy.add_unnumbered_object(&model, kind, name).unwrap();
        copy.describe(&model, kind, name, description).unwrap();
        copy.describe_cbor(&model, kind, name, &description.to_cbor(&options).unwrap()).unwrap();
    }
}

/// Numbers that translate to names translate back.
pub fn yang(input: &[u8]) {
    let Some(registry) = registry_of(input) else { return };
    let (names, numbers, options) = (registry.names(), numbers_in(input), Options::DEFAULT);
    check_descriptions(names);
    let (mut first, mut second) = (Vec::new(), Vec::new());
    for organization in numbers.iter().filter(|&&n| names.organization(Id::Number(n)).is_ok()) {
        for (model, object) in
            numbers.iter().flat_map(|m| numbers.iter().take(8).map(move |o| (m, o)))
        {
            let text = format!("//{organization}/{model}/EDD/{object}");
            let Ok(value) = AriBuf::parse(text, &options) else { continue };
            let named =
                names.translate(&mut first, value.as_ari(), Form::Names, Unknown::Refuse, &options);
            if let Ok(named) = named {
                let back =
                    names.translate(&mut second, named, Form::Numbers, Unknown::Refuse, &options);
                assert_eq!(back, Ok(value.as_ari()));
            }
        }
    }
}

/// The name of each object leads back to its position.
pub fn json(input: &[u8]) {
    let Some(registry) = registry_of(input) else { return };
    for adm in
        numbers_in(input).into_iter().flat_map(|n| registry.names().legacy_adm(Id::Number(n)))
    {
        for collection in 0..=10 {
            for object in (0..).map_while(|at| adm.object(collection, Id::Number(at)).ok()) {
                let found = adm.object(collection, Id::Name(object.name()));
                assert_eq!(found.map(|found| found.position()), Ok(object.position()));
            }
        }
    }
}

/// The input is a call, or an AC of a type and a value. A call binds to the same when it has been
/// shortened, and what matches a type also converts to it.
pub fn binding(input: &[u8]) {
    static MODEL: LazyLock<Registry<Vec<u8>>> = LazyLock::new(|| {
        let mut registry = Registry::new(Vec::new());
        registry.load_text("typing", include_str!("../../vectors/example-typing.yang")).unwrap();
        registry
    });
    let (names, options) = (MODEL.names(), &Options::DEFAULT);
    let [mut first, mut second, mut third] = <[Vec<u8>; 3]>::default();
    let Ok(value) = AriBuf::parse(input, options) else { return };
    let shown = names.show(value.as_ari()).to_string();
    assert!(shown.ends_with('\n') && !shown.contains(|c: char| c.is_control() && c != '\n'));
    if let Value::Ac(items) = value.as_ari().value() {
        let Some((Ok(wanted), value)) = items.get(0).map(SemanticType::new).zip(items.get(1))
        else {
            return;
        };
        let converted = names.convert(&mut first, wanted, value, options);
        if names.check(wanted, value, options).is_ok() && !is_diverse(wanted) {
            // Only the limits, a pattern that cannot be checked, or keys that become equal stop it.
            assert!(converted.err().is_none_or(|refusal| refusal.kind() != ErrorKind::WrongType));
        }
        return;
    }
    let is_sound = names.bind(&mut first, value.as_ari(), Checks::ALL, options).is_ok();
    let Ok(bound) = names.bind(&mut first, value.as_ari(), Checks::NONE, options) else {
        return assert!(!is_sound);
    };
    assert_eq!(bound.parameters.len(), bound.object.parameters().len());
    let short = names.shorten(&mut second, value.as_ari(), options).unwrap();
    assert_eq!(names.bind(&mut third, short, Checks::NONE, options).unwrap().call, bound.call);
}

/// A sequence in a diverse list takes more items when it converts them than when it matches them.
fn is_diverse(wanted: SemanticType) -> bool {
    wanted.as_ari().to_string().contains("dlist")
}
