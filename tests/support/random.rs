//! A seeded source of test values, so that every failure can be replayed.

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A number of at most `bits` bits, as likely short as long, and often at an edge.
    pub fn unsigned(&mut self, bits: u32) -> u64 {
        let most = u64::MAX >> (63 - self.below(bits as usize));
        if self.one_in(4) { most - self.below(2) as u64 } else { self.next() & most }
    }

    /// Likewise, with the sign among the bits.
    pub fn signed(&mut self, bits: u32) -> i64 {
        let magnitude = self.unsigned(bits - 1) as i64;
        if self.one_in(2) { magnitude } else { !magnitude }
    }

    pub fn bytes(&mut self) -> Vec<u8> {
        let most = self.pick(&[1, 5, 40]);
        (0..self.below(most)).map(|_| self.next() as u8).collect()
    }

    /// Text that is rich in what needs quoting or escaping.
    pub fn text(&mut self) -> String {
        const PIECES: [&str; 24] = [
            "a",
            "Z",
            "_",
            "9",
            "-",
            ".",
            "!",
            "%",
            "%22",
            "\"",
            "'",
            "\\",
            "\\u",
            "\0",
            "\n",
            "\x7f",
            " ",
            "(,)",
            "=;/",
            "é€𝄞",
            "true",
            "NaN",
            "h",
            "ari:",
        ];
        let most = self.pick(&[2, 3, 12]);
        (0..self.below(most)).map(|_| self.pick(&PIECES)).collect()
    }

    pub fn float(&mut self) -> f64 {
        match self.below(6) {
            0 => self.pick(&[0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN, f64::MAX]),
            1 => f64::from_bits(self.unsigned(64)),
            2 => f64::from_bits(self.next()),
            3 => f32::from_bits(self.next() as u32).into(),
            4 => self.signed(12) as f64 / 64.0,
            _ => self.signed(40) as f64 / 1000.0,
        }
    }
}
