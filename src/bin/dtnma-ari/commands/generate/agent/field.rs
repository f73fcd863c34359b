//! The C form of one parameter, value, result or column.

use dtnma_ari::ari::Type;
use dtnma_ari::cbor::{Major, Reader};

use super::constraints::Constraints;

/// A value is read into at most so many bytes for each CBOR head, besides its strings.
const MEMORY_PER_HEAD: u64 = 21;
const MEMORY_PER_VALUE: u64 = 64;
pub const LONGEST_HEAD: u64 = 9;

pub enum CForm {
    /// A truth value, a number or a time, and its C type.
    Scalar(Type, String),
    /// Each of these has the most bytes that it holds.
    Text(u64),
    Bytes(u64),
    /// Any value, as its CBOR.
    Ari(u64),
    Rows(CRows),
}

/// A list or a table.
pub struct CRows {
    pub container: Type,
    pub capacity: u64,
    /// The C type of a row. A list of scalars has theirs, and then its one column has no C name.
    pub row_type: String,
    pub columns: Vec<CField>,
    /// For each key, a bit for each of its columns.
    pub keys: Vec<u64>,
}

pub struct CField {
    /// As the model has it.
    pub name: String,
    pub c_name: String,
    pub form: CForm,
    pub units: Option<String>,
    pub constraints: Constraints,
    /// The CBOR of its type, where the constraints cannot say all.
    pub description: Vec<u8>,
    pub default: Vec<u8>,
    pub is_sequence: bool,
}

impl CForm {
    /// What follows the C name in the name of the member that counts it.
    pub fn counter(&self) -> Option<&'static str> {
        match self {
            Self::Scalar(..) | Self::Text(_) => None,
            Self::Bytes(_) | Self::Ari(_) => Some("_len"),
            Self::Rows(_) => Some("_count"),
        }
    }

    /// The most CBOR heads that a value has, and the most bytes in its strings.
    fn extent(&self) -> (u64, u64) {
        match self {
            // A time can be `[type, [exponent, mantissa]]`.
            Self::Scalar(..) => (5, 0),
            Self::Text(bytes) | Self::Bytes(bytes) => (3, *bytes),
            Self::Ari(bytes) => (*bytes, 0),
            Self::Rows(CRows { capacity, columns, .. }) => {
                let row = columns.iter().map(|column| column.form.extent());
                let (heads, bytes) = row.fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1));
                (capacity.saturating_mul(heads).saturating_add(4), capacity.saturating_mul(bytes))
            }
        }
    }

    /// The most bytes that a value has encoded. C takes fewer for it.
    pub fn encoded_size(&self) -> u64 {
        match (self, self.extent()) {
            (Self::Ari(bytes), _) => *bytes,
            (_, (heads, bytes)) => heads.saturating_mul(LONGEST_HEAD).saturating_add(bytes),
        }
    }

    /// The most bytes that a value has decoded.
    pub fn decoded_size(&self) -> u64 {
        decoded_size(self.extent())
    }
}

fn decoded_size((heads, bytes): (u64, u64)) -> u64 {
    heads.saturating_mul(MEMORY_PER_HEAD).saturating_add(bytes).saturating_add(MEMORY_PER_VALUE)
}

impl CField {
    pub fn counter(&self) -> Option<String> {
        self.form.counter().map(|ending| format!("{}{ending}", self.c_name))
    }

    /// Its members in a struct.
    pub fn members(&self) -> Vec<String> {
        let name = &self.c_name;
        let value = match &self.form {
            CForm::Scalar(_, c_type) => format!("{c_type} {name};"),
            CForm::Text(bytes) => format!("char {name}[{}];", bytes + 1),
            CForm::Bytes(bytes) | CForm::Ari(bytes) => format!("uint8_t {name}[{bytes}];"),
            CForm::Rows(rows) => format!("{} {name}[{}];", rows.row_type, rows.capacity),
        };
        [value].into_iter().chain(self.counter().map(|it| format!("size_t {it};"))).collect()
    }

    /// The working memory that converting it takes besides its frame: for a sequence as a list, and
    /// for its type, the value as it is given and as it is converted, and the CBOR of that.
    pub fn working_memory(&self) -> u64 {
        let (encoded, decoded) = (self.form.encoded_size(), self.form.decoded_size());
        let mut parts = vec![if self.is_sequence { encoded } else { 0 }];
        if !self.description.is_empty() {
            let description =
                decoded_size((heads_in(&self.description), self.description.len() as u64));
            parts.extend([description, decoded, decoded, encoded]);
        }
        parts.into_iter().fold(0, u64::saturating_add)
    }
}

fn heads_in(cbor: &[u8]) -> u64 {
    let (mut input, mut count) = (Reader::new(cbor), 0);
    while let Ok(head) = input.head() {
        count += 1;
        if matches!(head.major(), Major::Bytes | Major::Text) && input.take(head.argument).is_err()
        {
            break;
        }
    }
    count
}
