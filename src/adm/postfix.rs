//! The stack of an agent that evaluates an expression, of the current drafts or of legacy AMP.

/// There is no heap, so the values further up the stack are only counted.
const REMEMBERED: usize = 32;

/// For each value on the stack, the index of the item of the expression that put it there.
pub struct Stack {
    sources: [u32; REMEMBERED],
    len: usize,
}

impl Stack {
    pub const EMPTY: Self = Self { sources: [0; REMEMBERED], len: 0 };

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn push(&mut self, source: usize) {
        if let Some(slot) = self.sources.get_mut(self.len) {
            *slot = source as u32;
        }
        self.len += 1;
    }

    /// Takes `count` operands, if there are so many, and gives the sources of the first of them.
    pub fn pop(&mut self, count: usize) -> Option<impl Iterator<Item = usize>> {
        self.len = self.len.checked_sub(count)?;
        Some(self.sources.iter().skip(self.len).take(count).map(|&source| source as usize))
    }
}
