//! The options for how ARIs are spelled.

use clap::ValueEnum;
use dtnma_ari::ari::{BytesForm, FloatForm, IntegerBase, Options, SchemeForm, TimeForm};

/// Declares the values of an option, each with the library's value that it stands for.
macro_rules! choices {
    ($name:ident for $target:ident { $($choice:ident => $value:ident),* }) => {
        #[derive(Clone, Copy, ValueEnum)]
        enum $name {
            $($choice),*
        }

        impl From<$name> for $target {
            fn from(choice: $name) -> Self {
                match choice {
                    $($name::$choice => Self::$value),*
                }
            }
        }
    };
}

choices!(Integers for IntegerBase { Decimal => Decimal, Hex => Hexadecimal, Binary => Binary });
choices!(Floats for FloatForm {
    General => General, Fraction => Fraction, Exponent => Exponent, Hex => Hexadecimal
});
choices!(Bytes for BytesForm { Base16 => Base16, Base64url => Base64Url, Raw => Raw });
choices!(Times for TimeForm { Compact => Compact, Delimited => Delimited, Seconds => Seconds });
choices!(Scheme for SchemeForm { Outermost => Outermost, Never => Never, Always => Always });

#[derive(clap::Args)]
#[group(id = "style")]
#[command(next_help_heading = "Output style")]
pub struct Args {
    /// The base of integers
    #[arg(long, value_name = "BASE", default_value = "decimal")]
    integers: Integers,
    /// The form of floats
    #[arg(long, value_name = "FORM", default_value = "general")]
    floats: Floats,
    /// The form of byte strings
    #[arg(long, value_name = "FORM", default_value = "base16")]
    bytes: Bytes,
    /// The form of TP and TD
    #[arg(long, value_name = "FORM", default_value = "compact")]
    times: Times,
    /// Which values have ari: before them
    #[arg(long, value_name = "WHERE", default_value = "outermost")]
    scheme: Scheme,
    /// Write CBOR literals as <<..>> (draft -02)
    #[arg(long)]
    diagnostic_cbor: bool,
    /// Write types as codes
    #[arg(long)]
    numeric_types: bool,
    /// Quote all text, even what could stand bare
    #[arg(long)]
    quote_text: bool,
    /// Write the draft's canonical text or CBOR, whatever the other styles
    #[arg(long)]
    canonical: bool,
}

impl Args {
    pub fn apply(&self, mut options: Options) -> Options {
        options.canonical = self.canonical;
        let style = &mut options.style;
        style.integers = self.integers.into();
        style.floats = self.floats.into();
        style.bytes = self.bytes.into();
        style.times = self.times.into();
        style.scheme = self.scheme.into();
        style.diagnostic_cbor = self.diagnostic_cbor;
        style.numeric_types = self.numeric_types;
        style.quote_text = self.quote_text;
        options
    }
}
