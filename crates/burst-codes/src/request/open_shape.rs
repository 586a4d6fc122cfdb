//! A shape as the command and Python take it: one axis may be left open as `_`, like `4x_`.

use super::Request;
use crate::shape::axes_of;
use crate::{Error, Model, Shape};
use alloc::string::{String, ToString};

const OPEN_AXIS: &str = "_";
const DEFAULT_SHAPE: &str = "64x64";

/// A shape whose open axis, if it has one, grows until it holds the data.
#[derive(Debug)]
pub struct OpenShape {
    /// The open axis has the length 1.
    shape: Shape,
    data_bits_and_axis: Option<(u64, usize)>,
}

/// Why a shape and a number of data bits were refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OpenShapeError {
    /// The shape is malformed.
    #[error(transparent)]
    Shape(#[from] Error),
    /// Nothing says how long the open axis must be.
    #[error("an open axis needs a number of data bits")]
    NoDataBits,
    /// It is not clear which axis should grow.
    #[error("with a number of data bits, exactly one axis must be open")]
    NotOneOpenAxis,
}

impl OpenShape {
    /// Without a `text`, the shape is a line of the matrix's columns, or one that holds the data.
    ///
    /// # Errors
    /// If the shape is malformed, or data bits do not come with exactly one open axis.
    pub fn read(
        text: Option<&str>,
        data_bits: Option<u64>,
        matrix_columns: Option<usize>,
    ) -> Result<Self, OpenShapeError> {
        let text: String = match (text, matrix_columns, data_bits) {
            (Some(text), ..) => text.into(),
            (None, Some(columns), _) => columns.to_string(),
            (None, None, Some(_)) => OPEN_AXIS.into(),
            (None, None, None) => DEFAULT_SHAPE.into(),
        };
        let shape = text.replace(OPEN_AXIS, "1").parse()?;
        let axes = axes_of(&text)?;
        let axis = axes.iter().position(|axis| axis.trim() == OPEN_AXIS);
        let open_axes = axes.iter().map(|axis| axis.matches(OPEN_AXIS).count()).sum::<usize>();
        match (data_bits, axis, open_axes) {
            (None, _, 0) | (Some(_), Some(_), 1) => {
                Ok(Self { shape, data_bits_and_axis: data_bits.zip(axis) })
            }
            (None, ..) => Err(OpenShapeError::NoDataBits),
            (Some(_), ..) => Err(OpenShapeError::NotOneOpenAxis),
        }
    }

    /// The number of axes, the open one included.
    pub fn dimensions(&self) -> usize {
        self.shape.dimensions()
    }

    /// The axis that grows, if there is one.
    pub fn open_axis(&self) -> Option<usize> {
        self.data_bits_and_axis.map(|(_, axis)| axis)
    }

    /// The request for `model` on this shape.
    pub fn request(self, model: Model) -> Request {
        let request = Request::new(self.shape, model);
        match self.data_bits_and_axis {
            Some((data_bits, axis)) => request.grow_to_hold(data_bits, axis),
            None => request,
        }
    }
}
