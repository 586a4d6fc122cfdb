use crate::spec::Spec;
use crate::{Code, Construction, Error, Model, Shape};

/// What a code should do, and how to choose it.
#[derive(Clone, Debug)]
#[must_use]
pub struct Request {
    shape: Shape,
    model: Model,
    construction: Option<Construction>,
}

impl Request {
    /// Asks for a code that corrects `model` on `shape`.
    pub fn new(shape: Shape, model: Model) -> Self {
        Self { shape, model, construction: None }
    }

    /// Insists on one construction.
    pub fn construction(self, construction: Construction) -> Self {
        Self { construction: Some(construction), ..self }
    }

    /// Builds the code.
    ///
    /// # Errors
    /// If no construction serves the request.
    pub fn build(&self) -> Result<Code, Error> {
        let construction = self.construction.unwrap_or(Construction::Linf);
        Code::build(Spec { construction, shape: self.shape.clone(), model: self.model.clone() })
    }
}
