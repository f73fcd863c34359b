use dtnma_ari::amp::{self, Amp, AmpBuf, Dialect, Kind, Options};

use super::accepted;

/// Whatever any dialect or the text form can write of a value reads back as that value.
fn check_round_trips(value: Amp, kind: Kind, own: Dialect) {
    let options = &Options::DEFAULT;
    for &dialect in Dialect::ALL {
        if let Ok(bytes) = value.to_bytes(dialect) {
            let again = AmpBuf::decode(dialect, kind, &bytes, options).unwrap();
            assert_eq!((again.as_amp(), again.as_amp().hash_code()), (value, value.hash_code()));
        }
    }
    if !matches!(kind, Kind::Group | Kind::Message) {
        let text = value.to_text(own, &()).unwrap();
        assert_eq!(AmpBuf::parse(own, kind, &text, &(), options).expect(&text).as_amp(), value);
    }
}

fn binary(input: &[u8], dialect: Dialect) {
    for kind in Kind::ALL {
        let decoded = AmpBuf::decode(dialect, kind, input, &Options::DEFAULT);
        let Some(value) = accepted(decoded, input) else { continue };
        let bytes = value.as_amp().to_bytes(dialect).unwrap();
        // The draft's CBOR is canonical, so only the form of a TNVC can change.
        assert!(dialect != Dialect::Draft08 || bytes.len() <= input.len());
        check_round_trips(value.as_amp(), kind, dialect);
        if dialect != Dialect::Draft08 {
            accepted(
                amp::check_stock(&mut Vec::new(), dialect, kind, input, &Options::DEFAULT),
                input,
            );
        }
    }
}

pub fn amp_ion(input: &[u8]) {
    binary(input, Dialect::Ion);
}

pub fn amp_older(input: &[u8]) {
    for dialect in [Dialect::Ion36, Dialect::Ion37, Dialect::DtnmaTools1] {
        binary(input, dialect);
    }
}

pub fn amp_draft(input: &[u8]) {
    binary(input, Dialect::Draft08);
}

pub fn legacy_text(input: &[u8]) {
    // These have one each of the ways in which times are counted.
    for dialect in [Dialect::Ion, Dialect::Ion37, Dialect::DtnmaTools1] {
        for kind in Kind::ALL {
            let parsed = AmpBuf::parse(dialect, kind, input, &(), &Options::DEFAULT);
            if let Some(value) = accepted(parsed, input) {
                check_round_trips(value.as_amp(), kind, dialect);
            }
        }
    }
}
