//! The names of an enum's variants, for options that take one of a few choices.

/// Gives an enum `ALL`, its names, `FromStr` and `Display`.
/// Each variant comes with its name, its aliases and its summary.
macro_rules! choices {
    ($choice:ty, $what:literal, $($variant:ident: $name:literal, $aliases:expr, $summary:literal;)*) => {
        impl $choice {
            #[doc = concat!("Every ", $what, ".")]
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name, which parses back in any letter case.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// Other names that parse to it.
            #[doc(hidden)]
            pub fn aliases(self) -> &'static [&'static str] {
                match self { $(Self::$variant => &$aliases,)* }
            }

            /// One line that describes it to a user.
            #[doc(hidden)]
            pub fn summary(self) -> &'static str {
                match self { $(Self::$variant => $summary,)* }
            }
        }

        impl std::str::FromStr for $choice {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let is_text = |name: &&str| name.eq_ignore_ascii_case(text.trim());
                for &choice in Self::ALL {
                    if is_text(&choice.name()) || choice.aliases().iter().any(is_text) {
                        return Ok(choice);
                    }
                }
                Err($crate::Error::Unknown { what: $what, name: text.into(), known: vec![$($name),*] })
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
