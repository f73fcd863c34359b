//! Joining the lines of one JSON value.

use super::framing::Framing;
use super::line::Line;

#[derive(Default)]
pub struct JsonText {
    start: Option<Line>,
    /// How many arrays and objects are open.
    depth: usize,
}

impl JsonText {
    /// Takes a line, and gives back the values that it ends: one that was cut short, and its own.
    pub fn feed(&mut self, line: Line, framing: &Framing) -> impl Iterator<Item = Line> + use<> {
        let broken = self.start.take_if(|start| starts_anew(start, &line, framing));
        if self.start.is_none() {
            self.depth = 0;
        }
        self.depth = depth_after(&line.text, self.depth);
        match &mut self.start {
            Some(start) => start.append(" ", line),
            None => self.start = Some(line),
        }
        broken.into_iter().chain(self.start.take_if(|_| self.depth == 0))
    }

    pub fn finish(&mut self) -> Option<Line> {
        self.start.take()
    }
}

/// Whether `line` starts a value of its own, so that a broken one does not swallow the next.
fn starts_anew(start: &Line, line: &Line, framing: &Framing) -> bool {
    let awaits_value = start.text.ends_with(['[', ',', ':']);
    line.text.starts_with(['{', '['])
        && !line.is_indented
        && (!awaits_value || line.text.starts_with('{') && framing.is_value_in_line(&line.text))
}

/// A string cannot go on in the next line, so one that is left open ends the value.
fn depth_after(text: &str, mut depth: usize) -> usize {
    let (mut bytes, mut is_in_string) = (text.bytes(), false);
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => is_in_string = !is_in_string,
            b'\\' => drop(bytes.next()),
            b'{' | b'[' if !is_in_string => depth += 1,
            b'}' | b']' if !is_in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    if is_in_string { 0 } else { depth }
}
