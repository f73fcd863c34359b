use dtnma_ari::amp::{self, Amp, AmpBuf, Dialect, Kind, Options};

use super::accepted;

const KINDS: [Kind; 14] = [
    Kind::Group,
    Kind::Message,
    Kind::Ari,
    Kind::Tnv,
    Kind::Tnvc,
    Kind::Ac,
    Kind::Expr,
    Kind::Rpt,
    Kind::Tbl,
    Kind::Rptt,
    Kind::Mac,
    Kind::Var,
    Kind::Sbr,
    Kind::Tbr,
];

/// Whatever either dialect or the text form can write of a value reads back as that value.
fn check_round_trips(value: Amp, kind: Kind, own: Dialect) {
    let options = &Options::DEFAULT;
    for dialect in [Dialect::Ion, Dialect::Draft08] {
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
    for kind in KINDS {
        let decoded = AmpBuf::decode(dialect, kind, input, &Options::DEFAULT);
        let Some(value) = accepted(decoded, input) else { continue };
        let bytes = value.as_amp().to_bytes(dialect).unwrap();
        // The draft's CBOR is canonical, so only the form of a TNVC can change.
        assert!(dialect == Dialect::Ion || bytes.len() <= input.len());
        check_round_trips(value.as_amp(), kind, dialect);
        if dialect == Dialect::Ion {
            accepted(amp::check_stock_ion(&mut Vec::new(), kind, input, &Options::DEFAULT), input);
        }
    }
}

pub fn amp_ion(input: &[u8]) {
    binary(input, Dialect::Ion);
}

pub fn amp_draft(input: &[u8]) {
    binary(input, Dialect::Draft08);
}

pub fn legacy_text(input: &[u8]) {
    for kind in KINDS {
        let parsed = AmpBuf::parse(Dialect::Ion, kind, input, &(), &Options::DEFAULT);
        if let Some(value) = accepted(parsed, input) {
            check_round_trips(value.as_amp(), kind, Dialect::Ion);
        }
    }
}
