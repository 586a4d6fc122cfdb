//! The names of an enum's variants, for options that take one of a few choices.

use crate::Error;

/// What a user calls one choice.
pub(crate) struct Label {
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) summary: &'static str,
}

/// The position of the label with this name or alias, in any letter case.
pub(crate) fn find(what: &'static str, text: &str, labels: &[Label]) -> Result<usize, Error> {
    let is_text = |name: &&str| name.eq_ignore_ascii_case(text.trim());
    let found =
        labels.iter().position(|label| is_text(&label.name) || label.aliases.iter().any(is_text));
    let known = || labels.iter().map(|label| label.name).collect();
    found.ok_or_else(|| Error::Unknown { what, name: text.into(), known: known() })
}

/// Gives an enum `ALL`, its names, `FromStr` and `Display`. Each variant comes with its [`Label`].
macro_rules! choices {
    ($choice:ty, $what:literal, $($variant:ident: $name:literal, $aliases:expr, $summary:literal;)*) => {
        impl $choice {
            #[doc = concat!("Every ", $what, ".")]
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            fn label(self) -> $crate::choice::Label {
                let (name, aliases, summary): (_, &[_], _) = match self {
                    $(Self::$variant => ($name, &$aliases, $summary),)*
                };
                $crate::choice::Label { name, aliases, summary }
            }

            /// Its name, which parses back in any letter case.
            pub fn name(self) -> &'static str {
                self.label().name
            }

            /// Other names that parse to it.
            #[doc(hidden)]
            pub fn aliases(self) -> &'static [&'static str] {
                self.label().aliases
            }

            /// One line that describes it to a user.
            #[doc(hidden)]
            pub fn summary(self) -> &'static str {
                self.label().summary
            }
        }

        impl std::str::FromStr for $choice {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let labels = [$(Self::$variant.label()),*];
                Ok(Self::ALL[$crate::choice::find($what, text, &labels)?])
            }
        }

        impl std::fmt::Display for $choice {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

pub(crate) use choices;
