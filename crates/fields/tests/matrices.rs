//! The linear algebra against a search over all vectors, for every small matrix.

use burst_fields::ndarray::{Array2, array, s};
use burst_fields::{Error, Field, GaloisField, matrix};
use std::collections::BTreeSet;

fn all_vectors(order: u64, length: usize) -> impl Iterator<Item = Vec<u64>> {
    let digits =
        move |number: u64| (0..length as u32).map(|i| number / order.pow(i) % order).collect();
    (0..order.pow(length as u32)).map(digits)
}

fn check(field: &GaloisField, a: &Array2<u64>) {
    let (order, (rows, columns)) = (field.order() as u64, a.dim());
    let image: BTreeSet<_> =
        all_vectors(order, columns).map(|x| matrix::apply(field, a, &x)).collect();
    let rank = image.len().ilog(order as usize) as usize;
    assert_eq!(matrix::rank(field, a), Ok(rank));
    for right_side in all_vectors(order, rows) {
        let solved = matrix::solve(field, a, &right_side).map(|x| matrix::apply(field, a, &x));
        assert_eq!(solved, image.get(&right_side).cloned().ok_or(Error::NoSolution));
    }
    let basis = matrix::null_space(field, a).unwrap();
    assert_eq!(matrix::rank(field, &basis), Ok(columns - rank));
    assert_eq!(matrix::product(field, a, &basis.t()), Ok(Array2::zeros((rows, columns - rank))));
    let identity =
        matrix::inverse(field, a).and_then(|inverse| matrix::product(field, &inverse, a));
    if rank == rows && rank == columns {
        assert_eq!(identity, Ok(Array2::eye(rank)));
    } else {
        assert_eq!(identity, Err(Error::NoInverse { rows, columns, rank }));
    }
}

#[test]
fn every_small_matrix_agrees_with_a_search() {
    for (prime, degree, most_entries) in [(2, 1, 12), (3, 1, 6), (2, 2, 4)] {
        let field = GaloisField::new(prime, degree).unwrap();
        let shapes = (0..=4).flat_map(|rows| (0..=4).map(move |columns| (rows, columns)));
        for (rows, columns) in shapes.filter(|(rows, columns)| rows * columns <= most_entries) {
            for entries in all_vectors(field.order() as u64, rows * columns) {
                check(&field, &Array2::from_shape_vec((rows, columns), entries).unwrap());
            }
        }
    }
}

#[test]
fn the_layout_in_memory_makes_no_difference() {
    let field = GaloisField::new(7, 1).unwrap();
    let mut whole =
        Array2::from_shape_fn((6, 8), |(i, j)| ((i * i + 3 * j + i * j * j) % 7) as u64);
    let mut view = whole.slice_mut(s![..;-1, ..;2]).reversed_axes();
    let mut plain = Array2::from_shape_fn(view.dim(), |index| view[index]);
    assert_eq!(matrix::null_space(&field, &view), matrix::null_space(&field, &plain));
    assert_eq!(matrix::row_reduce(&field, &mut view), matrix::row_reduce(&field, &mut plain));
    assert_eq!(view, plain);
}

#[test]
fn bad_input_is_refused() {
    let field = &GaloisField::new(5, 1).unwrap();
    let (good, bad) = (&array![[1, 2], [3, 4]], &array![[1, 2], [3, 5]]);
    for error in [
        matrix::rank(field, bad).err(),
        matrix::inverse(field, bad).err(),
        matrix::null_space(field, bad).err(),
        matrix::solve(field, bad, &[0, 0]).err(),
        matrix::solve(field, good, &[0, 5]).err(),
        matrix::product(field, bad, good).err(),
        matrix::product(field, good, bad).err(),
    ] {
        assert_eq!(error, Some(Error::NotAnElement { value: 5, order: 5 }));
    }
    let shapes = Error::Shapes { left: (2, 2), right: (3, 1) };
    assert_eq!(matrix::solve(field, good, &[0, 0, 0]), Err(shapes.clone()));
    assert_eq!(matrix::product(field, good, &Array2::zeros((3, 1))), Err(shapes));

    let huge = isize::MAX as usize;
    let no_rows = Array2::zeros((0, huge));
    let no_memory = Err(Error::OutOfMemory { rows: huge, columns: huge });
    assert_eq!(matrix::null_space(field, &no_rows), no_memory);
    assert_eq!(matrix::product(field, &no_rows.t(), &no_rows), no_memory);
    assert!(matches!(matrix::solve(field, &no_rows, &[]), Err(Error::OutOfMemory { .. })));
}
