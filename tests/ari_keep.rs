//! Seeded properties of keeping what is no valid ARI.

#[path = "support/ari_values.rs"]
mod ari_values;
#[path = "support/random.rs"]
mod random;

use ari_values::Generator;
use dtnma_ari::ErrorKind;
use dtnma_ari::ari::{AriBuf, Draft, Flow, Options, Value};
use dtnma_ari::cbor::Reader;
use random::Random;

#[test]
fn every_well_formed_item_is_read_and_written_back() {
    let mut keeping = Options::DEFAULT;
    keeping.keep.invalid = true;
    let mut kept = 0;
    for seed in 0..20_000 {
        let mut random = Random(seed);
        let original = Generator::new(seed, random.pick(&[Draft::V02, Draft::V09]), false).value();
        let mut bytes = original.as_ari().to_cbor(&Options::DEFAULT).unwrap();
        for _ in 0..=random.below(2) {
            let at = random.below(bytes.len());
            bytes[at] ^= random.pick(&[1, 2, 4, 0x20, 0x40, 0x1f]);
        }
        let mut reader = Reader::new(&bytes);
        let is_well_formed = reader.skip().is_ok() && reader.rest().is_empty();
        let (plain, read) =
            (AriBuf::decode(&bytes, &Options::DEFAULT), AriBuf::decode(&bytes, &keeping));
        let value = match read {
            Ok(ref value) => value.as_ari(),
            Err(error) => {
                assert!(!is_well_formed || error.kind() == ErrorKind::Limit, "{seed}: {error}");
                continue;
            }
        };
        assert!(is_well_formed && value.has_invalid() == plain.is_err(), "{seed}");
        assert!(plain.iter().all(|plain| plain.as_ari() == value), "{seed}");

        let written = value.to_cbor(&keeping).unwrap();
        value.visit(|part, _| {
            if let Value::Invalid(part) = part.value() {
                let holds =
                    |all: &[u8]| all.windows(part.bytes().len()).any(|it| it == part.bytes());
                assert!(holds(&bytes) && holds(&written), "{seed}");
                kept += 1;
            }
            Flow::Continue
        });
    }
    assert!(kept > 1000, "{kept}");
}
