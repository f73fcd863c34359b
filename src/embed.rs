//! ARIs and EIDs as items within other CBOR, through the traits of minicbor.

use minicbor::encode::{self, Write};
use minicbor::{CborLen, Decode, Decoder, Encode, Encoder, decode};

#[cfg(feature = "alloc")]
use crate::ari::{Ari, AriBuf, Options};
use crate::ipn::Eid;
use crate::{ErrorKind, Result, Sink};

/// Lets `read` take the next item, whose length it gives.
fn read_item<T>(
    decoder: &mut Decoder<'_>,
    read: impl FnOnce(&[u8]) -> Result<(T, usize)>,
) -> Result<T, decode::Error> {
    let start = decoder.position();
    let (value, len) = read(decoder.input().get(start..).unwrap_or_default()).map_err(|fault| {
        match fault.kind() {
            ErrorKind::Truncated => decode::Error::end_of_input(),
            _ => decode::Error::message(fault.message()),
        }
        .at(start + fault.offset())
    })?;
    decoder.set_position(start + len);
    Ok(value)
}

fn write_item<W: Write>(
    encoder: &mut Encoder<W>,
    item: &[u8],
) -> Result<(), encode::Error<W::Error>> {
    encoder.writer_mut().write_all(item).map_err(encode::Error::write)
}

impl<C> Encode<C> for Eid {
    fn encode<W: Write>(
        &self,
        encoder: &mut Encoder<W>,
        _: &mut C,
    ) -> Result<(), encode::Error<W::Error>> {
        let mut item = [0; Self::MAX_CBOR_LEN];
        let mut sink = Sink::new(&mut item);
        Eid::encode(self, &mut sink);
        write_item(encoder, sink.into_written().unwrap_or_default())
    }
}

impl<C> CborLen<C> for Eid {
    fn cbor_len(&self, _: &mut C) -> usize {
        let mut counter = Sink::new(&mut []);
        Eid::encode(self, &mut counter);
        counter.needed()
    }
}

impl<C> Decode<'_, C> for Eid {
    fn decode(decoder: &mut Decoder<'_>, _: &mut C) -> Result<Self, decode::Error> {
        read_item(decoder, Self::decode_prefix)
    }
}

/// Writes with the default options.
#[cfg(feature = "alloc")]
impl<C> Encode<C> for Ari<'_> {
    fn encode<W: Write>(
        &self,
        encoder: &mut Encoder<W>,
        _: &mut C,
    ) -> Result<(), encode::Error<W::Error>> {
        let item = self
            .to_cbor(&Options::DEFAULT)
            .map_err(|fault| encode::Error::message(fault.message()))?;
        write_item(encoder, &item)
    }
}

#[cfg(feature = "alloc")]
impl<C> CborLen<C> for Ari<'_> {
    fn cbor_len(&self, _: &mut C) -> usize {
        let mut counter = Sink::new(&mut []);
        // Only a draft that is set can refuse a value.
        Ari::encode(*self, &Options::DEFAULT, &mut counter).map_or(0, |()| counter.needed())
    }
}

/// Writes with the default options.
#[cfg(feature = "alloc")]
impl<C> Encode<C> for AriBuf {
    fn encode<W: Write>(
        &self,
        encoder: &mut Encoder<W>,
        context: &mut C,
    ) -> Result<(), encode::Error<W::Error>> {
        Encode::encode(&self.as_ari(), encoder, context)
    }
}

#[cfg(feature = "alloc")]
impl<C> CborLen<C> for AriBuf {
    fn cbor_len(&self, context: &mut C) -> usize {
        self.as_ari().cbor_len(context)
    }
}

/// Reads with the default options. Within an `Option`, minicbor takes the ARI `null` for `None`.
#[cfg(feature = "alloc")]
impl<C> Decode<'_, C> for AriBuf {
    fn decode(decoder: &mut Decoder<'_>, _: &mut C) -> Result<Self, decode::Error> {
        read_item(decoder, |input| Self::decode_prefix(input, &Options::DEFAULT))
    }
}
