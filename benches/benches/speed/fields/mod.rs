//! The finite fields, beside the libraries that a user would take instead.

mod elements;
#[cfg(feature = "field-peers")]
mod galois;
mod matrices;
mod slices;

pub(crate) fn run(criterion: &mut criterion::Criterion) {
    slices::run(criterion);
    elements::run(criterion);
    matrices::run(criterion);
}
