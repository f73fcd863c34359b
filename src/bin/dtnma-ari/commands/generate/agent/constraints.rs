//! The constraints of a chain of typedefs, put together as intervals.

use dtnma_ari::ari::{Ari, Primitive, Type};

use super::semantic::{Chain, integer, items, properties, property, text};

/// Pairs of a least and a greatest value.
type Intervals<T> = Vec<[T; 2]>;

/// What the tables say of a number, a length or a count.
#[derive(Default)]
pub struct Constraints {
    /// As the library compares them. None is no limit.
    pub intervals: Intervals<u64>,
    pub bits: Option<u64>,
}

const COUNTS: [i128; 2] = [0, u64::MAX as i128];

impl Constraints {
    /// Those of a number or a string.
    pub fn of(chain: &Chain, built_in: Type) -> Self {
        let domain = match built_in {
            Type::BYTE => [0, u8::MAX.into()],
            Type::INT => [i32::MIN.into(), i32::MAX.into()],
            Type::UINT => [0, u32::MAX.into()],
            Type::VAST => [i64::MIN.into(), i64::MAX.into()],
            Type::UVAST => COUNTS,
            Type::REAL32 => return Self::of_floats(chain, |end| (end as f32).into()),
            Type::REAL64 => return Self::of_floats(chain, |end| end),
            Type::TEXTSTR | Type::BYTESTR => {
                return Self::of_integers(ranges(chain, "length", COUNTS, whole_end), COUNTS, None);
            }
            _ => return Self::default(),
        };
        let mut allowed = ranges(chain, "range", domain, whole_end);
        for enumeration in chain.all("enum") {
            allowed = intersect(
                &allowed,
                &runs(properties(enumeration).filter_map(|it| integer(it.1)).collect()),
            );
        }
        let mask =
            |bits| properties(bits).filter_map(|it| integer(it.1)).fold(0, |all, at| all | 1 << at);
        let bits = chain.all("bit").map(mask).reduce(|a: u64, b| a & b);
        if bits.is_some() {
            allowed = intersect(&allowed, &[COUNTS]);
        }
        Self::of_integers(allowed, domain, bits)
    }

    /// Those of the size of a list or a table.
    pub fn of_size(container: Ari) -> Self {
        let end = |key, otherwise| property(container, key).and_then(integer).unwrap_or(otherwise);
        Self::of_integers(
            vec![[end("min-elements", COUNTS[0]), end("max-elements", COUNTS[1])]],
            COUNTS,
            None,
        )
    }

    pub fn at_least(least: u64) -> Self {
        Self { intervals: vec![[least, u64::MAX]], bits: None }
    }

    /// The least length or count.
    pub fn least(&self) -> u64 {
        self.intervals.iter().map(|&[least, _]| least).min().unwrap_or(0)
    }

    /// The greatest length or count.
    pub fn most(&self) -> u64 {
        self.intervals.iter().map(|&[_, most]| most).max().unwrap_or(u64::MAX)
    }

    fn of_integers(allowed: Intervals<i128>, domain: [i128; 2], bits: Option<u64>) -> Self {
        let intervals = match allowed[..] {
            [] => vec![[1, 0]],
            [all] if all == domain => Vec::new(),
            _ => allowed.iter().map(|ends| ends.map(|end| end as u64)).collect(),
        };
        Self { intervals, bits }
    }

    /// An end is rounded as a value is, so that 0.1 lies within 0..0.1.
    fn of_floats(chain: &Chain, round: fn(f64) -> f64) -> Self {
        if chain.all("range").next().is_none() {
            return Self::default();
        }
        let end = |end: Ari, _| round(integer(end).map_or(float(end), |whole| whole as f64));
        let mut allowed = ranges(chain, "range", [f64::NEG_INFINITY, f64::INFINITY], end);
        if allowed.is_empty() {
            allowed.push([1.0, 0.0]);
        }
        Self { intervals: allowed.iter().map(|ends| ends.map(f64::to_bits)).collect(), bits: None }
    }
}

fn float(value: Ari) -> f64 {
    if let Some(Primitive::Float(float)) = value.primitive() { float } else { f64::NAN }
}

fn whole_end(end: Ari, is_least: bool) -> i128 {
    integer(end).unwrap_or(if is_least { float(end).ceil() } else { float(end).floor() } as i128)
}

/// What every range under `key` allows. `min` and `max` are the ends of the type that is restricted
/// (RFC 7950, 9.2.4).
fn ranges<T: Copy + PartialOrd>(
    chain: &Chain,
    key: &str,
    domain: [T; 2],
    number: impl Fn(Ari, bool) -> T,
) -> Intervals<T> {
    let (mut allowed, [mut min, mut max]) = (vec![domain], domain);
    for range in chain.all(key).rev() {
        let end = |(index, end): (usize, Ari)| match text(end) {
            Some("min") => min,
            Some(_) => max,
            None => number(end, index.is_multiple_of(2)),
        };
        let ends: Vec<_> = items(range).enumerate().map(end).collect();
        allowed = intersect(&allowed, ends.as_chunks().0);
        (min, max) = (*ends.first().unwrap_or(&min), *ends.last().unwrap_or(&max));
    }
    allowed
}

fn intersect<T: Copy + PartialOrd>(these: &[[T; 2]], those: &[[T; 2]]) -> Intervals<T> {
    let mut common = Vec::new();
    for &[least, most] in these {
        for &[from, to] in those {
            let both = [if from < least { least } else { from }, if to > most { most } else { to }];
            if both[0] <= both[1] && !common.contains(&both) {
                common.push(both);
            }
        }
    }
    common
}

/// The runs of consecutive numbers.
fn runs(mut numbers: Vec<i128>) -> Intervals<i128> {
    numbers.sort_unstable();
    numbers.chunk_by(|a, b| b - a <= 1).map(|run| [run[0], run[run.len() - 1]]).collect()
}
