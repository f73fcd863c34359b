//! Running the library's writers.

use dtnma_ari::Sink;

/// Room for the library's writers, which grows to the longest value so far.
#[derive(Default)]
pub struct Scratch(Vec<u8>);

impl Scratch {
    /// What `write` writes.
    pub fn fill(
        &mut self,
        write: impl Fn(&mut Sink) -> dtnma_ari::Result<()>,
    ) -> dtnma_ari::Result<&[u8]> {
        loop {
            let mut sink = Sink::new(&mut self.0);
            write(&mut sink)?;
            match sink.needed() {
                len if len <= self.0.len() => return Ok(&self.0[..len]),
                len => self.0.resize(len, 0),
            }
        }
    }
}
