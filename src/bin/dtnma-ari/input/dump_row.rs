//! One row of a dump: an offset, the bytes in groups, and perhaps the same bytes as characters.

use crate::fault::Fault;
use crate::hex;

/// `hexdump -C` and Wireshark leave a wider gap after so many bytes.
const HALF_ROW: usize = 8;

/// What the rows of one dump have in common.
#[derive(Clone, Copy, PartialEq)]
pub struct Style {
    offset_width: usize,
    has_colon: bool,
}

impl Style {
    /// `od` writes offsets of 6 or 7 digits in any radix, and plain `hexdump` of 7.
    pub fn is_of_od(self) -> bool {
        !self.has_colon && matches!(self.offset_width, 6 | 7)
    }

    /// Whether a last line may give the length, as with all but `xxd` and Wireshark.
    pub fn may_give_length(self) -> bool {
        !self.has_colon && self.offset_width >= 6
    }
}

pub struct Row<'a> {
    pub style: Style,
    pub offset: &'a str,
    /// What follows the offset.
    body: &'a str,
    body_start: usize,
}

impl<'a> Row<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let rest = text.strip_prefix("0x").unwrap_or(text);
        let (offset, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_hexdigit).count());
        let body = rest.strip_prefix(':').unwrap_or(rest);
        let style = Style { offset_width: offset.len(), has_colon: body.len() < rest.len() };
        let is_row = (4..=16).contains(&offset.len())
            && (body.is_empty() || body.starts_with(char::is_whitespace));
        is_row.then_some(Self { style, offset, body, body_start: text.len() - body.len() })
    }

    pub fn is_bare(&self) -> bool {
        self.body.is_empty()
    }

    /// Its bytes, and how many of them make a group.
    pub fn bytes(&self) -> Result<(Vec<u8>, usize), Fault> {
        let (mut bytes, mut rest) = (Vec::new(), self.body);
        let width = self.body.split_whitespace().next().map_or(0, str::len);
        // `hexdump -x` spreads its groups out.
        let usual_gap = if self.style.is_of_od() { gap_before(self.body) } else { 1 };
        let mut group_len = 0;
        let is_set_apart = loop {
            let (gap, group) = (gap_before(rest), rest.trim_start());
            let (group, after) =
                group.split_at(group.find(char::is_whitespace).unwrap_or(group.len()));
            let is_middle = bytes.len() == HALF_ROW && width == 2;
            let is_set_apart = !bytes.is_empty() && gap > usual_gap + usize::from(is_middle);
            // Only `xxd` ends a row with a part of a group.
            let fits = group.len() == width || self.style.has_colon && group.len() < width;
            let is_text = is_middle && gap > usual_gap && shows(rest, &bytes);
            match self.group(group).filter(|_| fits && !is_set_apart && !is_text) {
                Some(more) => {
                    group_len = group_len.max(more.len());
                    bytes.extend(more);
                    rest = after;
                }
                None => break is_set_apart,
            }
        };
        self.check_characters(rest, &bytes, group_len, is_set_apart)?;
        Ok((bytes, group_len))
    }

    /// `od` and plain `hexdump` show words, whose low byte comes first on nearly every machine.
    fn group(&self, digits: &str) -> Option<Vec<u8>> {
        if digits.is_empty() || !digits.bytes().all(|c| c.is_ascii_hexdigit()) {
            return None;
        }
        match digits.len() {
            _ if !self.style.is_of_od() => hex::decode(digits).ok(),
            3 => u8::from_str_radix(digits, 8).ok().map(|byte| vec![byte]),
            6 => u16::from_str_radix(digits, 8).ok().map(|word| word.to_le_bytes().into()),
            _ => hex::decode(digits).ok().map(|word| word.into_iter().rev().collect()),
        }
    }

    /// What follows the groups must be the column of characters, so that no damaged group is lost.
    /// Where that is clearly set apart, it need not have followed an edit of the bytes.
    fn check_characters(
        &self,
        column: &str,
        bytes: &[u8],
        group_len: usize,
        is_set_apart: bool,
    ) -> Result<(), Fault> {
        let column = column.trim_start();
        let fault =
            |cause| Err(Fault::in_text(cause, self.body_start + self.body.len() - column.len()));
        if bytes.is_empty() {
            return fault("a row of a dump needs bytes in hex or octal");
        }
        if column.is_empty() || shows(column, bytes) {
            return Ok(());
        }
        let swapped: Vec<u8> =
            bytes.chunks(group_len).flat_map(|it| it.iter().rev()).copied().collect();
        if shows(column, &swapped) {
            return fault("this dump has its groups in the other byte order; dump single bytes");
        }
        if is_set_apart && without_frame(column).chars().count() <= bytes.len() {
            return Ok(());
        }
        fault("this is neither a group of the dump nor its column of characters")
    }
}

fn gap_before(text: &str) -> usize {
    text.chars().take_while(|c| c.is_whitespace()).count()
}

fn without_frame(column: &str) -> &str {
    let framed = |open, close| column.strip_prefix(open)?.strip_suffix(close);
    framed('|', '|').or(framed('>', '<')).unwrap_or(column)
}

/// Whether `column` is how `bytes` look. Tools differ in what they put for a space, so only the
/// other printable characters are compared, and none may be too many.
fn shows(column: &str, bytes: &[u8]) -> bool {
    let is_telling = |byte: &u8| byte.is_ascii_graphic() && *byte != b'.';
    let column = column.trim_start();
    [column, without_frame(column)].into_iter().any(|column| {
        column.chars().take(bytes.len() + 1).count() <= bytes.len()
            && column.bytes().filter(is_telling).eq(bytes.iter().copied().filter(is_telling))
    })
}
