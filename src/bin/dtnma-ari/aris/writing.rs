//! Writing an ARI in any form.

use dtnma_ari::adm::{self, Names, Unknown};
use dtnma_ari::ari::{Ari, Options};

use super::reading::AriForm;
use crate::fault::Fault;
use crate::output::{Answer, Output, Scratch};
use crate::stop::Stop;

/// Appends `ari` in `form`. Its text is a URI, and so safe for a terminal.
pub fn write(
    ari: Ari,
    form: AriForm,
    options: &Options,
    scratch: &mut Scratch,
    out: &mut Answer,
) -> Result<(), Fault> {
    let written = scratch.fill(|sink| match form {
        AriForm::Cbor | AriForm::Cborhex => ari.encode(options, sink),
        _ => ari.format(options, sink),
    });
    write_in(form, written.map_err(Fault::converting)?, out);
    Ok(())
}

/// Appends what one of the library's writers has written for `form`.
pub fn write_in(form: AriForm, written: &[u8], out: &mut Answer) {
    match form {
        AriForm::Cbor => out.raw(written),
        AriForm::Cborhex => out.hex_line(written),
        _ => {
            out.raw(written);
            out.raw(b"\n");
        }
    }
}

pub fn check_destination(form: AriForm, output: &Output) -> Result<(), Stop> {
    if form == AriForm::Cbor && output.is_terminal {
        return Err(Stop::failure("raw CBOR is not written to a terminal; redirect the output"));
    }
    if form == AriForm::Cbor && output.has_headings {
        return Err(Stop::failure("raw CBOR has no place for the lines of --origin"));
    }
    Ok(())
}

/// The text of `ari`, with the names that are known.
pub fn named(ari: Ari, names: Names, options: &Options) -> dtnma_ari::Result<String> {
    let mut buffer = Vec::new();
    let translated = names.translate(&mut buffer, ari, adm::Form::Names, Unknown::Keep, options);
    translated.unwrap_or(ari).to_text(options)
}
