"""Results that stand, but that the caller should doubt."""

from collections.abc import Callable
from typing import Any

import pytest
from burst_codes import Code

pytestmark = pytest.mark.filterwarnings("error")

DATA = bytes(range(80))
HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
READERS: dict[str, Callable[[Code, bytes], object]] = {
    "decode_bytes": Code.decode_bytes,
    "decode_into": lambda code, blocks: code.decode_into(blocks, bytearray(len(DATA))),
    "check_bytes": Code.check_bytes,
}


@pytest.mark.parametrize("reader", READERS)
def test_misread_and_erased_blocks_give_a_warning(reader: str) -> None:
    code, read = Code(data_bits=64, burst=2), READERS[reader]
    blocks = code.encode_bytes(DATA)
    # One damaged block among clean ones gives no warning, which would be an error here.
    read(code, bytes([blocks[0] ^ 1]) + blocks[1:])

    with pytest.warns(UserWarning, match="no block is clean.*byte or bit order") as caught:
        read(code, blocks[::-1])
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(UserWarning, match="1 damaged block is all ones.*erased"):
        read(code, b"\xff" * code.block_bytes + blocks[code.block_bytes :])


@pytest.mark.parametrize(
    ("plain", "ignored", "cause"),
    [
        (dict(shape=(9, 9), construction="linf"), dict(minimize="bits"), 'construction="linf"'),
        (dict(shape=(9, 9), packing="0.1.2,2.3.4"), dict(minimize="bits"), "with packing"),
        (dict(shape=4097, burst=2), dict(minimize="bits"), "too many cells"),
        (dict(shape=16, burst=2, doubles="detect"), dict(minimize="miscorrection"), "no more than"),
        (dict(shape=(9, 9), construction="linf"), dict(thorough=True), "thorough has no effect"),
        (dict(matrix=HAMMING, box=1), dict(thorough=True), "with matrix"),
    ],
)
def test_a_keyword_without_effect_gives_a_warning_and_the_same_code(
    plain: dict[str, Any], ignored: dict[str, Any], cause: str
) -> None:
    with pytest.warns(UserWarning, match=cause):
        code = Code(**plain, **ignored)
    assert code == Code(**plain)
