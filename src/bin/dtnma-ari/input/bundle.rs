//! BPv7 bundles (RFC 9171, 4), as far as it takes to describe one and to trust its payload.

use crc::{CRC_16_IBM_SDLC, CRC_32_ISCSI};
use dtnma_ari::ipn::Eid;
use minicbor::Decoder;
use minicbor::data::Type;

use super::record::Record;
use crate::fault::Fault;
use crate::hex;

// Bundle processing control flags (4.2.3).
const IS_FRAGMENT: u64 = 0x01;
const IS_ADMINISTRATIVE: u64 = 0x02;
// Block types (9.1, and RFC 9172, 11.1).
pub const PAYLOAD: u64 = 1;
pub const CONFIDENTIALITY: u64 = 12;
const DTN_SCHEME: u64 = 1;
/// The fields of each kind of block, without those that its flags add.
const PRIMARY_FIELDS: u64 = 8;
const CANONICAL_FIELDS: u64 = 5;
const WRONG_LENGTH: &str = "bundle has a block with the wrong number of fields";
const MOST_TRIES: usize = 16;

pub struct Bundle<'a> {
    pub flags: u64,
    pub destination: String,
    pub source: String,
    pub report_to: String,
    /// Milliseconds since 2000, or 0 from a node without a clock.
    pub created: u64,
    pub sequence_number: u64,
    /// In milliseconds.
    pub lifetime: u64,
    /// Its offset in the whole payload, and the length of that.
    pub fragment: Option<(u64, u64)>,
    pub crc: Option<Crc>,
    pub blocks: Vec<Block<'a>>,
}

pub struct Block<'a> {
    pub block_type: u64,
    pub number: u64,
    pub data: &'a [u8],
    pub crc: Option<Crc>,
}

#[derive(Clone, Copy)]
pub struct Crc {
    pub bits: usize,
    pub is_right: bool,
    offset: usize,
}

/// An array of indefinite length, the head of a primary block, the version and a number. No value
/// of any other format starts like this.
pub fn starts(bytes: &[u8]) -> bool {
    matches!(bytes, [0x9f, 0x88..=0x8b | 0x9f, 7, ..0x1c, ..])
}

pub fn is_in(record: &Record) -> bool {
    match record.spelling() {
        // It is one even if later digits are damaged.
        Some((line, part)) => {
            record.may_start_with_digit('9') && starts(&hex::first_bytes(&line[part], 4))
        }
        None => record.bytes().is_ok_and(|bytes| starts(&bytes)),
    }
}

/// Whether a sound primary block stands anywhere in `bytes`.
pub fn is_within(bytes: &[u8]) -> bool {
    let places = (0..bytes.len()).filter(|&at| starts(&bytes[at..]));
    // A packet may have any number of false starts, and each may be read to its end.
    places.take(MOST_TRIES).any(|at| Fields(Decoder::new(&bytes[at + 1..])).primary_block().is_ok())
}

impl<'a> Bundle<'a> {
    /// Reads the bundle that fills `bytes`.
    pub fn decode(bytes: &'a [u8]) -> Result<Self, Fault> {
        let mut fields = Fields(Decoder::new(bytes));
        fields.read("its start", Decoder::array)?;
        let mut bundle = fields.primary_block()?;
        while fields.read("its end", |input| input.datatype())? != Type::Break {
            bundle.blocks.push(fields.canonical_block()?);
        }
        match fields.0.position() + 1 {
            end if end < bytes.len() => {
                Err(Fault::in_bytes("bytes follow the end of the bundle", end))
            }
            _ => Ok(bundle),
        }
    }

    pub fn is_administrative(&self) -> bool {
        self.flags & IS_ADMINISTRATIVE != 0
    }

    /// The payload or its fragment, unless it is damaged, encrypted or meant for the node itself.
    pub fn payload(&self) -> Result<&'a [u8], Fault> {
        let crcs = self.blocks.iter().map(|block| (block.number, block.crc));
        for (number, crc) in [(0, self.crc)].into_iter().chain(crcs) {
            if let Some(Crc { offset, .. }) = crc.filter(|crc| !crc.is_right) {
                let block =
                    if number == 0 { "primary block".into() } else { format!("block {number}") };
                return Err(Fault::in_bytes(
                    format!("bundle has a bad CRC in its {block}"),
                    offset,
                ));
            }
        }
        let mut payloads = self.blocks.iter().filter(|block| block.block_type == PAYLOAD);
        let (Some(payload), None) = (payloads.next(), payloads.next()) else {
            return Err(Fault::whole("bundle must have exactly one payload block"));
        };
        if self.blocks.iter().any(|block| block.may_encrypt(payload.number)) {
            return Err(Fault::whole("bundle has an encrypted payload (BPSec)"));
        }
        if self.is_administrative() {
            return Err(Fault::whole(
                "bundle holds an administrative record, such as a status report",
            ));
        }
        Ok(payload.data)
    }
}

impl Block<'_> {
    /// A security block starts with the numbers of its targets (RFC 9172, 3.6). If those cannot be
    /// read, any block may be one.
    fn may_encrypt(&self, number: u64) -> bool {
        self.block_type == CONFIDENTIALITY
            && Decoder::new(self.data).array_iter::<u64>().map_or(true, |mut targets| {
                targets.any(|target| target.map_or(true, |target| target == number))
            })
    }
}

/// A decoder whose faults name the field.
struct Fields<'a>(Decoder<'a>);

impl<'a> Fields<'a> {
    fn read<T>(
        &mut self,
        field: &str,
        read: impl FnOnce(&mut Decoder<'a>) -> Result<T, minicbor::decode::Error>,
    ) -> Result<T, Fault> {
        let start = self.0.position();
        read(&mut self.0).map_err(|error| match error.is_end_of_input() {
            true => Fault::in_bytes(format!("bundle is cut short at {field}"), start).cut_short(),
            false => Fault::in_bytes(format!("bundle is malformed at {field}"), start),
        })
    }

    fn primary_block(&mut self) -> Result<Bundle<'a>, Fault> {
        let start = self.0.position();
        let len = self.read("its primary block", Decoder::array)?;
        self.read("its version", Decoder::u8)?;
        let flags = self.read("its flags", Decoder::u64)?;
        let crc_type = self.read("a CRC type", Decoder::u8)?;
        let is_fragment = flags & IS_FRAGMENT != 0;
        check_len(len, PRIMARY_FIELDS + 2 * u64::from(is_fragment), crc_type, start)?;
        let destination = self.read("its destination", eid)?;
        let source = self.read("its source", eid)?;
        let report_to = self.read("its report-to EID", eid)?;
        let (created, sequence_number) = self.read("its creation time", Decoder::decode)?;
        let lifetime = self.read("its lifetime", Decoder::u64)?;
        let fragment =
            is_fragment.then(|| self.read("its fragment offset", |it| Ok((it.u64()?, it.u64()?))));
        Ok(Bundle {
            flags,
            destination,
            source,
            report_to,
            created,
            sequence_number,
            lifetime,
            fragment: fragment.transpose()?,
            crc: self.end_block(len, crc_type, start)?,
            blocks: Vec::new(),
        })
    }

    fn canonical_block(&mut self) -> Result<Block<'a>, Fault> {
        let start = self.0.position();
        let len = self.read("a block", Decoder::array)?;
        let block_type = self.read("a block's type", Decoder::u64)?;
        let number = self.read("a block's number", Decoder::u64)?;
        self.read("a block's flags", Decoder::u64)?;
        let crc_type = self.read("a CRC type", Decoder::u8)?;
        check_len(len, CANONICAL_FIELDS, crc_type, start)?;
        let data = self.read("a block's data", Decoder::bytes)?;
        Ok(Block { block_type, number, data, crc: self.end_block(len, crc_type, start)? })
    }

    /// Reads the CRC, and the break of a block without a `len`. A CRC covers all of its block from
    /// `start`, with zeros for itself (4.2.1).
    fn end_block(
        &mut self,
        len: Option<u64>,
        crc_type: u8,
        start: usize,
    ) -> Result<Option<Crc>, Fault> {
        let given = if crc_type == 0 { &[] } else { self.read("a CRC", Decoder::bytes)? };
        let offset = self.0.position() - given.len();
        if len.is_none() {
            if self.read("a block's end", |input| input.datatype())? != Type::Break {
                return Err(Fault::in_bytes(WRONG_LENGTH, start));
            }
            self.0.set_position(self.0.position() + 1);
        }
        if crc_type == 0 {
            return Ok(None);
        }
        let mut covered = self.0.input()[start..self.0.position()].to_vec();
        covered[offset - start..][..given.len()].fill(0);
        let is_right = match crc_type {
            1 => given == crc::Crc::<u16>::new(&CRC_16_IBM_SDLC).checksum(&covered).to_be_bytes(),
            2 => given == crc::Crc::<u32>::new(&CRC_32_ISCSI).checksum(&covered).to_be_bytes(),
            _ => return Err(Fault::in_bytes("bundle has a CRC of an unknown type", offset)),
        };
        Ok(Some(Crc { bits: 16 * usize::from(crc_type), is_right, offset }))
    }
}

fn check_len(len: Option<u64>, fields: u64, crc_type: u8, start: usize) -> Result<(), Fault> {
    if len.is_some_and(|len| len != fields + u64::from(crc_type != 0)) {
        return Err(Fault::in_bytes(WRONG_LENGTH, start));
    }
    Ok(())
}

/// An EID as text. One of an unknown scheme is shown in hex.
fn eid(input: &mut Decoder) -> Result<String, minicbor::decode::Error> {
    let start = input.position();
    input.skip()?;
    let bytes = &input.input()[start..input.position()];
    Ok(match (Eid::decode(bytes), minicbor::decode::<(u64, &str)>(bytes)) {
        (Ok(eid), _) => eid.to_string(),
        (_, Ok((DTN_SCHEME, part))) => format!("dtn:{part}"),
        _ => format!("h'{}'", hex::lower(bytes)),
    })
}
