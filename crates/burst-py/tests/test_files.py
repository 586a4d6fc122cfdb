"""Containers, and the user's files around them."""

import errno
import os
import pickle
from pathlib import Path

import burst_codes
import pytest
from burst_codes import Code, DataLost, Error


@pytest.fixture
def data(rng):
    data = rng.bytes(200_000)
    Path("in").write_bytes(data)
    burst_codes.protect("in", "in.burst")
    return data


def test_containers_are_the_commands(data, burst):
    code = Code((16, 32), burst=2)
    written = burst_codes.protect(Path("in"), Path("ours"), code)
    burst(f"encode in -o theirs --code {code.spec}")
    assert Path("ours").read_bytes() == Path("theirs").read_bytes()
    assert (written.bytes, written.stored_bytes) == (len(data), os.path.getsize("ours"))

    burst("inject ours -o hit")
    found = burst_codes.restore("hit", "out")
    assert found and found.corrected == written.blocks and Path("out").read_bytes() == data
    assert burst_codes.check("hit") == found
    assert not burst_codes.check("hit", detect_only=True)


def test_lost_data_is_an_exception_unless_it_is_salvaged(data):
    with open("in.burst", "r+b") as file:
        file.seek(100_000)
        file.write(bytes(50))
    with pytest.raises(DataLost, match="beyond repair") as raised:
        burst_codes.restore("in.burst", "out")
    assert sorted(os.listdir()) == ["in", "in.burst"]

    found = burst_codes.restore("in.burst", "out", salvage=True)
    assert not found and found == pickle.loads(pickle.dumps(raised.value)).findings
    [lost], saved = found.lost, Path("out").read_bytes()
    wrong = [at for at, (own, other) in enumerate(zip(data, saved, strict=True)) if own != other]
    assert wrong and all(at in lost for at in wrong)


def test_no_file_is_harmed(data):
    Path("old").write_text("old")
    os.symlink("in", "link")
    before = {name: Path(name).read_bytes() for name in os.listdir()}
    for source, target, force, kind in [
        ("in.burst", "old", False, FileExistsError),
        ("in", "old", True, Error),
        ("none", "old", True, FileNotFoundError),
        ("in.burst", "in.burst", True, Error),
        ("in.burst", ".", True, Error),
        ("in.burst", "no/folder", True, FileNotFoundError),
    ]:
        with pytest.raises(kind):
            burst_codes.restore(source, target, force=force)
    with pytest.raises(Error, match="is the input file"):
        burst_codes.protect("in", "link", force=True)
    assert before == {name: Path(name).read_bytes() for name in os.listdir()}


def test_an_os_error_has_its_number_and_its_file(data: bytes) -> None:
    for target, number in [("in", errno.EEXIST), ("no/x", errno.ENOENT), ("in/x", errno.ENOTDIR)]:
        with pytest.raises(OSError) as raised:
            burst_codes.restore("in.burst", target)
        assert (raised.value.errno, raised.value.filename) == (number, target)


def test_a_broken_link_is_followed_and_a_pipe_is_refused(data: bytes) -> None:
    os.symlink("out", "link")
    burst_codes.restore("in.burst", "link", force=True)
    assert Path("out").read_bytes() == data
    os.mkfifo("pipe")
    with pytest.raises(Error, match="pipe is no regular file"):
        burst_codes.restore("in.burst", "pipe", force=True)


def test_a_private_file_stays_private(data):
    os.chmod("in", 0o600)
    burst_codes.protect("in", "new")
    os.chmod("in.burst", 0o4640)
    os.symlink("in.burst", "link")
    burst_codes.protect("in", "link", force=True)
    assert [os.stat(name).st_mode & 0o7777 for name in ["new", "in.burst"]] == [0o600, 0o640]
    assert Path("link").is_symlink()


@pytest.mark.parametrize("name", ["ecc.h", "link", "hard-link"])
@pytest.mark.parametrize("keyword", ["matrix", "patterns"])
def test_the_file_that_a_code_was_read_from_stays(keyword: str, name: str) -> None:
    content = "1010101\n0110011\n0001111\n" if keyword == "matrix" else "##\n"
    Path("ecc.h").write_text(content)
    Path("in").write_text("data")
    os.symlink("ecc.h", "link")
    os.link("ecc.h", "hard-link")
    code = Code(matrix=name, box=1) if keyword == "matrix" else Code(32, patterns=Path(name))

    os.mkdir("elsewhere")
    os.chdir("elsewhere")
    with pytest.raises(Error, match="is the input file"):
        burst_codes.protect("../in", "../ecc.h", code, force=True)
    with pytest.raises(Error, match="is the input file"):
        burst_codes.generate(code, "c", name="ecc", output="..", force=True)
    assert Path("../ecc.h").read_text() == content
    assert sorted(os.listdir("..")) == ["ecc.h", "elsewhere", "hard-link", "in", "link"]

    # The code outlives its file.
    os.remove("../ecc.h")
    Path("old").touch()
    assert burst_codes.protect("../in", "old", code, force=True).bytes == 4
