//! Tells the format from the content, and calls its reader.

use super::error::{MatrixError, MatrixErrorKind};
use super::format::MatrixFormat;
#[cfg(feature = "json")]
use super::json;
use super::{alist, comments, market, masks, numpy, text};
use burst_codes::ndarray::Array2;

/// The start of a zip archive, as `.xlsx`, `.ods` and `.npz` files are.
const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

/// A matrix as the file has it, which may be tall.
pub(super) struct Content {
    pub(super) format: MatrixFormat,
    pub(super) entries: Array2<u8>,
    pub(super) key: Option<String>,
}

impl Content {
    /// Masks are read only if `data_bits` is given.
    pub(super) fn read(bytes: &[u8], data_bits: Option<u64>) -> Result<Self, MatrixError> {
        let without_line = |reason| MatrixError::without_line(MatrixErrorKind::Invalid, reason);
        if let Some(after_magic) = bytes.strip_prefix(numpy::MAGIC) {
            let entries = numpy::read(after_magic).map_err(without_line)?;
            return Ok(Self::new(MatrixFormat::Numpy, entries));
        }

        let decoded = burst_codes::text::decode(bytes);
        if bytes.starts_with(ZIP_MAGIC) || decoded.contains('\0') {
            let reason =
                "the file is neither text nor npy; save a sheet as CSV and an array as npy";
            return Err(without_line(reason.into()));
        }
        if let Some(from_banner) = market::find_banner(&decoded) {
            let entries = market::read(from_banner).map_err(|error| error.locate(&decoded))?;
            return Ok(Self::new(MatrixFormat::MatrixMarket, entries));
        }
        // Its strings may hold what would start a comment.
        #[cfg(feature = "json")]
        if json::is_object(&decoded) {
            return Self::of_json(decoded.trim_end_matches(comments::CONTROL_Z), data_bits);
        }

        let content = without_comments(&decoded)?;
        #[cfg(feature = "json")]
        if json::is_object(&content) {
            return Self::of_json(&content.replace(comments::PLACEHOLDER, ""), data_bits);
        }
        let (format, entries) = if alist::is_alist(&content) {
            (MatrixFormat::Alist, alist::read(&content))
        } else {
            (MatrixFormat::Text, text::read(&content))
        };
        entries.map(|entries| Self::new(format, entries)).or_else(|error| {
            let content_with_defines = without_comments(&masks::keep_defines(&decoded))?;
            Self::of_masks(&content_with_defines, &content_with_defines, data_bits)
                .unwrap_or_else(|| Err(error.locate(&content)))
        })
    }

    fn new(format: MatrixFormat, entries: Array2<u8>) -> Self {
        Self { format, entries, key: None }
    }

    #[cfg(feature = "json")]
    fn of_json(file: &str, data_bits: Option<u64>) -> Result<Self, MatrixError> {
        let field = json::pick(file).map_err(|error| error.locate(file))?;
        let content = match text::read(field.value) {
            Ok(entries) => Self::new(MatrixFormat::Json, entries),
            Err(error) => Self::of_masks(field.value, file, data_bits)
                .unwrap_or_else(|| Err(error.locate(file)))?,
        };
        Ok(Self { key: Some(field.key()), ..content })
    }

    /// `None` if `part`, a slice of `file` that is no ordinary matrix, holds no masks either.
    fn of_masks(
        part: &str,
        file: &str,
        data_bits: Option<u64>,
    ) -> Option<Result<Self, MatrixError>> {
        let entries = match data_bits {
            Some(data_bits) => masks::are_meant(part).then(|| masks::read(part, data_bits))?,
            None => Err(masks::ask_for_data_bits(part)?),
        };
        let entries = entries.map_err(|error| error.locate(file));
        Some(entries.map(|entries| Self::new(MatrixFormat::Masks, entries)))
    }
}

fn without_comments(text: &str) -> Result<String, MatrixError> {
    comments::remove(text).map_err(|error| error.locate(text))
}
