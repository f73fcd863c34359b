//! Buffers, sinks, errors, CBOR heads, EIDs and the C layer.

use std::mem::MaybeUninit;

use dtnma_ari::cbor::{Head, Major, Reader};
use dtnma_ari::ipn::{self, AllocatorClass, AllocatorRange, Eid, Form, ServiceClass};
use dtnma_ari::{Buffer, Date, Diagnosis, Error, ErrorKind, Result, Sink, SliceBuffer, Text};
use dtnma_ari::{ari, ffi};

use crate::bytes;

/// A user's buffer, which has only the methods that are required.
struct Bounded(Vec<u8>, usize);

impl Buffer for Bounded {
    fn bytes(&self) -> &[u8] {
        &self.0
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }

    fn append(&mut self, bytes: &[u8]) -> Result<()> {
        if self.0.len() + bytes.len() > self.1 {
            return Err(Error::no_memory());
        }
        self.0.extend(bytes);
        Ok(())
    }

    fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }
}

#[test]
fn values_live_in_any_buffer() {
    let (options, input) = (ari::Options::DEFAULT, bytes("820504"));
    let (mut own, mut memory) = (Bounded(Vec::new(), 256), [0; 256]);
    let mut slice = SliceBuffer::new(&mut memory);
    let value = ari::decode(&mut own, &input, &options).unwrap();
    assert_eq!(value.copy_into(&mut slice).unwrap(), value);

    let refusal = ari::decode(&mut Bounded(Vec::new(), 0), &input, &options).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::NoMemory);
}

#[test]
fn a_sink_measures_and_fills() {
    let (eid, mut room) = (Eid::new(0, 1, 2).unwrap(), [0; Eid::MAX_CBOR_LEN]);
    let mut empty = Sink::new(&mut []);
    eid.encode(&mut empty);
    assert_eq!((empty.needed(), empty.into_written()), (5, None));

    let mut sink = Sink::new(&mut room);
    eid.encode(&mut sink);
    assert_eq!(sink.into_written().unwrap(), bytes("8202820102"));

    let text = Sink::collect(|sink| {
        eid.format(sink);
        Ok::<_, Error>(())
    });
    assert_eq!(text.unwrap(), b"ipn:1.2");
}

#[test]
fn errors_have_a_kind_a_message_and_an_offset() {
    let error = Eid::decode(&bytes("820282010200")).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::TrailingData, 5));
    assert_eq!(Diagnosis::from(error).message(), error.message());

    let own = Diagnosis::new(ErrorKind::Range, 3).with("above ").with_number(7);
    assert_eq!((own.kind(), own.offset(), own.message()), (ErrorKind::Range, 3, "above 7"));
    let boxed: Box<dyn std::error::Error + Send + Sync> = own.into();
    assert!(boxed.to_string().contains("above 7"));
}

#[test]
fn dates_and_text() {
    let date = Date::parse(b"2000-01-01").unwrap();
    assert_eq!((date.year(), date.month(), date.day(), date.unix_days()), (2000, 1, 1, 10957));
    assert_eq!(Date::from_unix_days(10957), Date::new(2000, 1, 1));
    assert_eq!(Text::from_utf8(b"a").map(Text::as_str), Some("a"));
    assert_eq!(Text::from("a").as_bytes(), b"a");
}

#[test]
fn cbor_heads() {
    let input = bytes("821901002001");
    let mut reader = Reader::new(&input);
    assert_eq!(reader.head().unwrap(), Head { initial: 0x82, argument: 2 });
    assert_eq!(reader.head().unwrap(), Head::new(Major::Unsigned, 256));
    reader.skip().unwrap();
    assert_eq!((reader.position(), reader.peek(), reader.rest()), (5, Some(1), &[1][..]));

    let head = Head::integer(-1);
    let is_integer = match head.major() {
        Major::Unsigned | Major::Negative => true,
        Major::Bytes | Major::Text | Major::Array | Major::Map | Major::Tag | Major::Simple => {
            false
        }
    };
    assert!(is_integer && head.is_integer() && head.is_shortest() && !head.is_indefinite());
    assert_eq!((head.as_i64(), head.as_f64(), head.encoded_len()), (Some(-1), None, 1));
}

#[test]
fn eids() {
    let eid: Eid = "ipn:977000.100.1".parse().unwrap();
    assert_eq!((eid.allocator(), eid.node(), eid.service()), (977000, 100, 1));
    assert_eq!(Eid::from_fqnn(eid.fqnn(), 1).unwrap(), eid);
    assert_eq!(eid.to_string(), "ipn:977000.100.1");
    assert!(eid.check_leaves_node().is_ok() && eid.check_bpv6().is_err());
    assert!(Eid::NULL.is_null() && Eid::new(0, ipn::LOCAL_NODE, 0).unwrap().is_local_node());

    let wire = bytes("8202831a000ee868186401");
    assert_eq!(Eid::decode_prefix(&wire).unwrap(), (eid, ipn::encoded_len(&wire).unwrap()));
    match eid.with_form(Form::TwoElement).unwrap().form() {
        Form::TwoElement => {}
        Form::Recommended | Form::ThreeElement | Form::DtnNone => panic!("another form"),
    }

    assert_eq!(AllocatorClass::of(977000), AllocatorClass::Example);
    assert!(AllocatorRange::new(974848, 12).unwrap().contains(977000));
    assert_eq!(ServiceClass::of(0), ServiceClass::Administrative);
}

#[test]
#[allow(unsafe_code)]
fn the_c_layer_is_open_to_rust() {
    let (mut value, mut number) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: the text has four bytes, each call that succeeds fills its output, and the value is
    // freed once.
    unsafe {
        assert_eq!(
            ffi::ari_parse(None, c"1974".as_ptr(), 4, Some(&mut value), None),
            ffi::DTNMA_OK
        );
        assert_eq!(ffi::ari_get_uint32(value.assume_init(), Some(&mut number)), ffi::DTNMA_OK);
        assert_eq!(number.assume_init(), 1974);
        ffi::ari_free(value.assume_init());
    }
}
