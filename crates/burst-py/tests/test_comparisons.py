"""`verify_matrix`, and the comparison of a fit with multiplexed words."""

from pathlib import Path

import numpy as np
import pytest
from burst_codes import Code, Error, Status, fit, verify_matrix


def test_a_large_matrix_is_proved_and_a_planted_clash_is_found():
    matrix = Code((100, 100), burst=3, construction="linf").parity_check_matrix()
    np.save("h.npy", matrix)
    for source in [matrix, "h.npy"]:
        proof = verify_matrix(source, (100, 100), burst=3)
        assert proof and (proof.patterns, proof.spec, proof.classes) == (127_019, None, None)

    matrix[:, 9999] = matrix[:, 17]
    proof = verify_matrix(matrix, (100, 100), burst=3)
    assert not proof and proof.clash == [[17], [9999]] and "same syndrome" in str(proof)


def test_a_matrix_with_no_model_gets_its_classes():
    matrix = [[(2 * cell + 1) >> row & 1 for cell in range(8)] for row in range(4)]
    proof = verify_matrix(matrix)
    assert not proof and (proof.classes, proof.undecided_classes) == (["sec", "sec-ded"], [])
    assert Code.from_spec(verify_matrix(matrix, class_="SEC-DED").spec).data_bits == 4
    assert not verify_matrix(matrix, box=1, detect_patterns=["###"])
    with pytest.raises(Error, match="class_ cannot be used with burst"):
        verify_matrix(matrix, class_="sec", burst=2)


def test_a_file_of_masks_is_verified_with_its_data_bits():
    Path("masks").write_text("0xB\n0xD\n0xE\n")
    assert verify_matrix("masks", data_bits=4).classes == ["sec"]


@pytest.fixture
def log():
    """Each of 40 events flips two adjacent cells."""
    rows = "".join(f"{97 * event:#x},{bit},{event}\n" for event in range(40) for bit in [1, 2])
    Path("log").write_text("address,bit,cycle\n" + rows)
    return "log"


def test_the_comparison_with_multiplexing_is_that_of_the_command(burst, log):
    found = fit(log, (2, 32), row_bits=64, data_bits=8, compare_mux=[2, 1])
    line = "fit log --shape 2x32 --row-bits 64 --data-bits 8 --compare-mux 1,2 --json"
    expected = burst(line)["multiplexing"]
    assert [vars(row) for row in found.multiplexing.classes] == expected["classes"]
    assert vars(found.multiplexing.fitted) == expected["fitted"]
    assert [row.failed for row in found.multiplexing.classes if row.name == "sec-ded"] == [40, 0]
    assert "failed at 2:1" in found.svg
    for factors, kind in [([], Error), ([0], Error), ([2**16], Error), ("1,2", TypeError)]:
        with pytest.raises(kind, match="factor"):
            fit(log, data_bits=8, compare_mux=factors)


def test_a_fitted_code_has_its_stored_format(log):
    found = fit(log, data_bits=8, data_first=True, erased=True, detect_patterns=["###"])
    code = found.code
    assert found.multiplexing is None and list(code.check_cells) == list(range(8, code.cells))
    assert code.decode(np.ones(code.cells, dtype=bool))[1] == Status.CLEAN
    assert "list of 1" in " ".join(code.guarantees)
    with pytest.raises(Error, match="several"):
        fit(log, data_bits=8, erased=True, invert_mask=1)
