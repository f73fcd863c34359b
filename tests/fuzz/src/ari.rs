use dtnma_ari::ari::{
    self, Ari, AriBuf, BytesForm, Draft, FloatForm, IntegerBase, Options, Pattern,
};
use dtnma_ari::ari::{SchemeForm, TimeForm, message};
use dtnma_ari::{Error, Sink};

use super::accepted;

fn options(draft: Option<Draft>, strict: bool) -> Options {
    let mut options = Options::DEFAULT;
    (options.draft, options.strict) = (draft, strict);
    options
}

/// One of the styles, chosen by the bits of `choice`.
fn styled(mut options: Options, choice: u64) -> Options {
    let digit = |place: u32, base: u64| ((choice >> (8 * place)) % base) as usize;
    let style = &mut options.style;
    style.integers =
        [IntegerBase::Binary, IntegerBase::Decimal, IntegerBase::Hexadecimal][digit(0, 3)];
    style.floats = [FloatForm::Fraction, FloatForm::Exponent, FloatForm::Hexadecimal][digit(1, 3)];
    style.bytes = [BytesForm::Base64Url, BytesForm::Raw][digit(2, 2)];
    style.times = [TimeForm::Delimited, TimeForm::Seconds][digit(3, 2)];
    style.scheme = [SchemeForm::Never, SchemeForm::Always][digit(4, 2)];
    (style.numeric_types, style.diagnostic_cbor) = (digit(5, 2) == 1, true);
    options
}

fn check_round_trips(value: Ari, options: Options) {
    let bytes = value.to_cbor(&options).unwrap();
    let decoded = AriBuf::decode(&bytes, &options).unwrap();
    assert_eq!((decoded.as_ari(), decoded.as_ari().hash_code()), (value, value.hash_code()));
    for writer in [options, styled(options, value.hash_code())] {
        let text = value.to_text(&writer).unwrap();
        assert_eq!(AriBuf::parse(&text, &options).expect(&text).as_ari(), value);
    }
    let mut buffer = Vec::new();
    assert_eq!(ari::map_paths(&mut buffer, value, &options, Ok).unwrap(), value);
}

/// What any narrower reading accepts, the default one accepts as the same value.
fn check_readings(input: &[u8], read: impl Fn(&Options) -> Result<AriBuf, Error>) {
    let default = accepted(read(&Options::DEFAULT), input);
    if let Some(value) = &default {
        check_round_trips(value.as_ari(), Options::DEFAULT);
    }
    for draft in [Draft::V02, Draft::V09] {
        let strict = options(Some(draft), true);
        if let Some(value) = accepted(read(&strict), input) {
            check_round_trips(value.as_ari(), strict);
            assert_eq!(read(&options(Some(draft), false)).as_ref(), Ok(&value));
            // Only a context of draft -09 takes `//a/EDD` for a namespace.
            assert!(default.as_ref().map_or(draft == Draft::V09, |default| *default == value));
        }
    }
}

pub fn ari_text(input: &[u8]) {
    check_readings(input, |options| AriBuf::parse(input, options));
}

pub fn ari_cbor(input: &[u8]) {
    check_readings(input, |options| AriBuf::decode(input, options));

    let (mut first, mut second, strict) = (Vec::new(), Vec::new(), options(Some(Draft::V09), true));
    if let Some(read) = accepted(message::decode_proxied(&mut first, input, &strict), input) {
        let bytes = Sink::collect(|sink| read.encode(&strict, sink)).unwrap();
        assert_eq!(message::decode_proxied(&mut second, &bytes, &strict), Ok(read));
    }
}

pub fn diagnostic(input: &[u8]) {
    let text = [b"/CBOR/<<", input, b">>"].concat();
    match AriBuf::parse(&text, &Options::DEFAULT) {
        Ok(value) => check_round_trips(value.as_ari(), Options::DEFAULT),
        Err(error) if error.kind() == dtnma_ari::ErrorKind::Limit => {}
        // Notation that is read gives one well-formed item.
        Err(error) => assert!(!error.message().starts_with("CBOR"), "{error}"),
    }
}

/// A pattern without wildcards that is also an ARI matches that ARI.
pub fn pattern(input: &[u8]) {
    let mut buffer = Vec::new();
    let Some(pattern) = accepted(Pattern::parse(&mut buffer, input, &Options::DEFAULT), input)
    else {
        return;
    };
    let Ok(value) = AriBuf::parse(input, &Options::DEFAULT) else { return };
    let is_objpat = value.as_ari().literal_type() == Some(ari::Type::OBJPAT);
    assert_eq!(pattern.matches(value.as_ari()), !is_objpat);
}
