"""Columns, syndromes, the model and a clash, as data."""

import itertools
import pickle

import numpy as np
import pytest
from burst_codes import Clash, Code, Error, Model, Status

HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]


@pytest.mark.parametrize("bit_order", ["lsb", "msb"])
def test_columns_and_their_sums_are_located_as_the_decoder_does(bit_order):
    code = Code(shape=(5, 6), burst=2, spare_bits=3, bit_order=bit_order)
    columns = np.array([code.column(cell) for cell in range(code.cells)])
    assert (columns.T == code.parity_check_matrix()).all()
    assert code.locate([0] * code.check_bits) == ((), Status.CLEAN)
    for pair in itertools.combinations(range(code.cells), 2):
        block = np.isin(np.arange(code.cells), pair).reshape(code.shape)
        flipped, status = code.corrected_cells(block)
        expected = (tuple(np.flatnonzero(flipped)), status)
        assert code.locate(columns[pair[0]] ^ columns[pair[1]]) == expected
        assert code.locate(code.syndrome(block)) == expected


def test_a_code_too_large_for_memory_has_columns():
    code = Code(shape="14^16", model="l1", construction="lee")
    last = code.cells - 1
    assert code.locate(code.column(last) ^ code.column(last - 14))[0] == (last - 14, last)


def test_bad_cells_and_syndromes_are_refused():
    code = Code(matrix=HAMMING, box=1)
    for call, argument in [(code.column, 7), (code.column, -1), (code.locate, [1, 0])]:
        with pytest.raises(Error):
            call(argument)
    with pytest.raises(Error, match="one syndrome"):
        code.locate([[1, 0, 0]])


@pytest.mark.parametrize(
    ("keywords", "model"),
    [
        (dict(model="l1", burst=2), Model("l1", burst=2, weight=2)),
        (dict(burst=2, weight=3), Model("linf", burst=2, weight=3)),
        (dict(box=(2, 3)), Model("box", box=(2, 3))),
        (dict(patterns=["#.\n.#"]), Model("patterns", patterns=(((0, 0), (1, 1)),))),
    ],
)
def test_the_model_is_data(keywords, model):
    assert Code.from_spec(Code(shape=(8, 8), **keywords).spec).model == model


def test_a_clash_names_its_two_errors():
    with pytest.raises(Clash) as caught:
        Code(matrix=HAMMING, burst=2)
    for clash in [caught.value, pickle.loads(pickle.dumps(caught.value))]:
        assert isinstance(clash, Error) and (clash.first, clash.second) == ((2,), (0, 1))


def test_a_mask_that_misses_a_dead_memory_gives_a_warning():
    with pytest.warns(UserWarning, match="dead memory"):
        code = Code(matrix=HAMMING, class_="sec", invert_mask=0b101)
    assert code.encode([0, 0, 0, 0]).tolist() == [1, 0, 0, 1, 0, 0, 0]


@pytest.mark.parametrize(
    "keywords",
    [
        dict(class_="sec", burst=2),
        dict(class_="sec", doubles="detect"),
        dict(box=2, weight=3),
        dict(erased=True, invert=True),
        dict(erased=True, invert_mask=0),
    ],
)
def test_keywords_that_exclude_one_another_are_refused(keywords):
    with pytest.raises(Error, match="cannot be used with"):
        Code(data_bits=8, **keywords)
