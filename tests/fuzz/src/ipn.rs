use dtnma_ari::ipn::{self, Eid};
use dtnma_ari::{Error, Sink};

use super::accepted;

pub fn eid(input: &[u8]) {
    let decoded = Eid::decode_prefix(input);
    if let Ok((_, len)) = decoded {
        assert_eq!(ipn::encoded_len(input), Ok(len));
    }
    for outcome in [Eid::parse(input), decoded.map(|(eid, _)| eid)] {
        let Some(eid) = accepted(outcome, input) else { continue };
        assert_eq!(Eid::parse(eid.to_string()), Ok(eid));
        let write = |eid: Eid| {
            Sink::collect::<Error>(|sink| {
                eid.encode(sink);
                Ok(())
            })
        };
        let again = Eid::decode(&write(eid).unwrap()).unwrap();
        assert_eq!((again, write(again)), (eid, write(eid)));
    }
}
