import burst_codes
import pytest
from burst_codes import Code, Error, bounds


def test_the_summary_is_the_commands(burst):
    rows = burst("bounds --json --burst 3 --dimensions 37")["tables"][0]["rows"]
    assert [list(row) for row in bounds.summary(37, 3)] == [list(row.values()) for row in rows]
    with pytest.raises(Error, match="dimensions must be at least 1"):
        bounds.summary(0)


@pytest.mark.parametrize(
    ("keywords", "optimal"),
    [
        (dict(data_bits=32, box=1, doubles="detect"), True),
        (dict(data_bits=32, box=1, spare_bits=1), False),
        (dict(shape="3^2", burst=2), False),
        (dict(shape="3^2", burst=2, minimize="bits", thorough=True), True),
        (dict(shape=(2, None), data_bits=26, box=1), True),
    ],
)
def test_plan_says_whether_the_code_is_optimal(keywords, optimal):
    assert burst_codes.plan(**keywords).optimal is optimal


def test_a_code_is_judged_on_the_data_bits_that_it_was_asked_for():
    # Inversion needs a free syndrome, so it lengthens the perfect Hamming code.
    code = Code(data_bits=4, box=1, invert=True)
    assert not burst_codes.plan(code).optimal
    assert burst_codes.plan(Code.from_spec(code.spec)).optimal


def test_the_bound_for_detection():
    assert bounds.detection(Code(data_bits=32, box=1, doubles="detect")) == 7
    assert bounds.detection(Code(data_bits=32, box=1)) is None
