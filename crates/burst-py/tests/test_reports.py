"""Each job gives what the command gives."""

import math
import pickle
from dataclasses import asdict
from datetime import timedelta
from functools import partial
from pathlib import Path

import burst_codes
import pytest
from burst_codes import Code, bounds

CODE = Code((16, 32), burst=2)
MISSION = dict(event_rate="500FIT/Mbit", memory_bits=2**26, scrub_interval=timedelta(hours=1))
MISSION_OPTIONS = "--event-rate 500FIT/Mbit --memory-bits 64Mi --scrub-interval 1h"


def is_part(found, report):
    return asdict(found).items() <= report.items()


def test_plan(burst):
    plan, report = burst_codes.plan(CODE), burst(f"plan --json --code {CODE.spec}")
    assert plan == burst_codes.plan(shape=(16, 32), burst=2) == burst_codes.plan("16x32", burst=2)
    assert [code.spec for code in plan.codes.values()] == [c["spec"] for c in report["candidates"]]
    assert list(plan.rejected) == [one["construction"] for one in report["rejected"]]
    assert list(map(asdict, plan.alternatives)) == report["alternatives"]
    for name in ["patterns", "bound", "decoder_gates"]:
        assert getattr(plan, name) == report[name]
    assert plan.doubles_miscorrected == report["other_doubles"]["share"]
    assert "12  cyclic" in str(plan)


def test_a_count_past_64_bits_is_exact(burst):
    report = burst("plan --json --shape 1073741824x1073741824 --burst 4")
    assert burst_codes.plan(shape=(2**30, 2**30), burst=4).patterns == report["patterns"] > 2**64


def test_verify(burst):
    code = Code(40, burst=2, doubles="detect", detect_box=4)
    found = burst_codes.verify(code)
    assert found and found.exhaustive and is_part(found, burst(f"verify --json --code {code.spec}"))
    report = burst(f"verify --json --code {code.spec} --sample 99 --seed 4")
    assert is_part(burst_codes.verify(code, sample=99, seed=4), report)


@pytest.mark.parametrize(
    ("options", "keywords"),
    [
        ("", {}),
        ("--channel double --blocks 999 --seed 3", dict(channel="double", blocks=999, seed=3)),
        ("--rate 0.003 --blocks 999", dict(rate=0.003, blocks=999)),
        ("--rate 1 --blocks 9", dict(rate=1, blocks=9)),
        ("--channel cluster --blocks 999", dict(channel="cluster", blocks=999)),
        ("--cluster-size 4 data", dict(cluster_size=4, data=b"data" * 999)),
    ],
)
def test_simulate(options, keywords, burst):
    Path("data").write_bytes(b"data" * 999)
    found = burst_codes.simulate(CODE, **keywords)
    report = burst(f"simulate --json --code {CODE.spec} {options}")
    assert found.holds and is_part(found.ours, report)
    assert list(map(asdict, found.baselines)) == report["baselines"]
    assert str(found.ours.corrected) in str(found)


@pytest.mark.parametrize(
    ("code", "options", "keywords"),
    [
        (CODE, "--row-bits 1024 --once", dict(row_bits=1024, once=True)),
        (Code(data_bits=32, burst=2), "--data-words", dict(data_words=True)),
    ],
)
def test_replay(code, options, keywords, burst):
    burst("beam -o run.csv")
    found = burst_codes.replay(code, "run.csv", **keywords, **MISSION)
    report = burst(f"replay run.csv --json --code {code.spec} {options} {MISSION_OPTIONS}")
    assert found.flips == report["flips"] and is_part(found.ours, report)
    assert list(map(asdict, found.failure_rates)) == report["failure_rates"]["codes"]
    assert list(found.shapes)[:2] == [shape["drawing"] for shape in report["shapes"][:2]]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("word_bits", [None, 16, 39])
def test_words_are_tiled_exactly_when_the_command_tiles_them(word_bits, burst):
    Path("run.csv").write_text("addr,mask,cycle\n0x0,0x4000,1\n0x1,0x0001,1\n0x9,0x0003,2\n")
    code = Code(data_bits=32, burst=2)
    assert code.cells == 39
    stated = "" if word_bits is None else f"--word-bits {word_bits}"
    report = burst(f"replay run.csv --json --data-bits 32 --burst 2 {stated}")
    for same in [code, pickle.loads(pickle.dumps(code))]:
        assert is_part(burst_codes.replay(same, "run.csv", word_bits=word_bits).ours, report)

    bare, tiled = Code.from_spec(code.spec), burst(f"replay run.csv --json --code {code.spec}")
    with pytest.warns(UserWarning, match="pass data_words"):
        assert is_part(burst_codes.replay(bare, "run.csv").ours, tiled)
    assert is_part(burst_codes.replay(code, "run.csv", data_words=False).ours, tiled)


def test_a_fitted_code_and_a_tile_keep_the_data_bits_that_were_asked_for(burst):
    burst("beam -o run.csv")
    found = burst_codes.fit("run.csv", data_bits=32, check_bits=7)
    assert burst_codes.replay(found.code, "run.csv").ours.blocks == found.codes[0].held_out.blocks

    tile = Code((4, None), data_bits=64, burst=2)
    report = burst("replay run.csv --json --shape 4x_ --data-bits 64 --burst 2 --word-bits 32")
    assert is_part(burst_codes.replay(tile, "run.csv", word_bits=32, data_words=True).ours, report)


def test_rules_and_a_stated_value_read_any_log():
    Path("odd.log").write_text("word 16\nsaw ab\nsaw 2a\n")
    replay = partial(burst_codes.replay, Code(32, burst=2), "odd.log", word_bits=32)
    rules = [r"word (?<addr>\d+)", r"saw (?<read_hex>\w+)"]
    for written in [0xAA, "0xaa"]:
        assert replay(match=rules, written=written).flips == 2
    assert replay(match=r"word (?<cell>\d+)").flips == 1
    with pytest.raises(burst_codes.Error, match=r'match=r"word \(\?<addr>'):
        replay(columns="addr,mask")
    with pytest.raises(burst_codes.Error, match="invalid match"):
        replay(match="(")


def test_a_doubted_reading_is_a_warning():
    Path("odd.csv").write_text("quadrant,addr,bit\n0,7,1\n1,7,2\n")
    with pytest.warns(UserWarning, match="odd.csv: .*quadrant"):
        assert burst_codes.replay(burst_codes.Code(32, burst=2), "odd.csv", word_bits=32).cautions


def test_a_doubted_layout_is_a_warning(burst):
    burst("beam -o run.csv")
    with pytest.warns(UserWarning, match="1024"):
        assert burst_codes.replay(CODE, [Path("run.csv")], row_bits=512).cautions


def test_fit(burst):
    burst("beam -o run.csv")
    found = burst_codes.fit(Path().glob("*.csv"), (4, 16), doubles="detect", **MISSION)
    report = burst(f"fit run.csv --json --shape 4x16 --doubles detect --svg f {MISSION_OPTIONS}")
    assert (found.code.spec, found.row_bits) == (report["spec"], 1024)
    for one, reported in zip(found.codes, report["codes"], strict=True):
        assert one.code.spec == reported["spec"] and is_part(one.held_out, reported)
    assert list(map(asdict, found.failure_rates)) == report["failure_rates"]["codes"]
    assert found.svg == Path("f").read_text()


@pytest.mark.parametrize(
    ("options", "keywords"),
    [
        ("--lang c --small-tables", dict(lang="c", small_tables=True)),
        ("--lang vhdl --stages 2 --inject", dict(lang="vhdl", stages=2, inject=True)),
        (
            "--lang sv --proof --fusesoc --name e",
            dict(lang="sv", proof=True, fusesoc=True, name="e"),
        ),
        ("--lang sv --corrected-codeword", dict(lang="sv", corrected_codeword=True)),
        ("--lang sv --arch stream --word-bits 8", dict(lang="sv", arch="stream", word_bits=8)),
    ],
)
def test_generate(options, keywords, burst):
    code = Code((4, 8), burst=2)
    burst(f"generate -o theirs --code {code.spec} {options}")
    files = burst_codes.generate(code, output="our/rtl", **keywords)
    for folder in ["theirs", "our/rtl"]:
        assert files == {path.name: path.read_text() for path in Path(folder).iterdir()}


def test_generate_writes_nothing_if_one_file_is_in_the_way():
    Path("burst.c").write_text("mine")
    with pytest.raises(FileExistsError, match="burst.c"):
        burst_codes.generate(CODE, "c", output=".")
    assert [path.read_text() for path in Path().iterdir()] == ["mine"]


def test_bounds_are_the_papers_formulas():
    assert bounds.lower((64, 64), "linf", 3) == [("D log2(2b-1) - 2", 2 * math.log2(5) - 2)]
    assert bounds.lower((64, 32)) == []
    assert bounds.upper(Code((100, 100), construction="linf")).excess == 2 * 4 + 2
    assert bounds.upper(Code()) is None
    # No error, 72 single flips and 71 pairs.
    assert bounds.counting(72, burst=2) == math.ceil(math.log2(1 + 72 + 71))
    assert bounds.reiger(Code(24, box=6)) == 2 * 6
    eta = 2 - math.sqrt(2)
    entropy = -eta * math.log2(eta) - (1 - eta) * math.log2(1 - eta)
    assert bounds.l1_estimate(4, 5) == pytest.approx(4 * (eta + 2 * entropy) - 3)
