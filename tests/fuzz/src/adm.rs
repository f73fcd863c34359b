use dtnma_ari::adm::{Form, Registry, Unknown};
use dtnma_ari::ari::{AriBuf, Id, Options};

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

/// Numbers that translate to names translate back.
pub fn yang(input: &[u8]) {
    let Some(registry) = registry_of(input) else { return };
    let (names, numbers, options) = (registry.names(), numbers_in(input), Options::DEFAULT);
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
