//! Values that serialise as their text: a code as its spec, a shape like `16x32`, a pattern as its drawing.

use crate::{Code, Pattern, Shape};
use serde::{Serialize, Serializer};

macro_rules! serialize_as_text {
    ($($type:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}

serialize_as_text!(Code, Pattern, Shape);
