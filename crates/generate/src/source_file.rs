use crate::Error;
use crate::output::{self, Output};
use std::fmt;
use std::io::{self, Write};

type WriteText = dyn Fn(&mut Output<'_>) -> io::Result<()> + Send + Sync;

/// One generated file. Its text is made while it is written, since it can take gigabytes.
pub struct SourceFile {
    name: String,
    write_text: Box<WriteText>,
}

impl SourceFile {
    pub(crate) fn new(
        name: String,
        write_text: impl Fn(&mut Output<'_>) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self { name, write_text: Box::new(write_text) }
    }

    pub(crate) fn with_text(name: String, text: String) -> Self {
        Self::new(name, move |out| out.write_all(text.as_bytes()))
    }

    /// The name to save it under, with no folder.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Writes the text, which is ASCII and the same each time. The writer needs no buffer.
    ///
    /// # Errors
    /// [`Error::Io`] if the writer fails.
    pub fn write(&self, mut writer: impl Write) -> Result<(), Error> {
        output::buffered(&mut writer, &self.write_text)
    }
}

impl fmt::Debug for SourceFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SourceFile({})", self.name)
    }
}
