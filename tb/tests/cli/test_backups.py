"""Where rssim chooses a file's name, it loses nothing of a user's."""
import fcntl
import os
import subprocess
from pathlib import Path

import pytest
from conftest import RSSIM, refusal, rssim

ENCODER = ["--top", "encoder", "-o", "d"]


def backups():
    return {str(path): path.read_text() for path in Path().rglob("*.bak*")}


@pytest.mark.parametrize("first, edited, second", [
    (["rtl", "-o", "d", "--baud", 3125000], "d/constraints/spartan3a_starter.ucf", ["rtl", *ENCODER]),
    (["rtl", *ENCODER], "d/verilog/rs_encoder.v", ["rtl", *ENCODER, "--code", "7,3"]),
    (["hls", *ENCODER], "d/CMakeLists.txt", ["hls", *ENCODER])])
def test_an_edited_file_is_kept(first, edited, second):
    for command in (first, second, first):
        rssim(*command)
    assert backups() == {}
    for backup in (edited + ".bak", edited + ".bak2"):
        Path(edited).write_text(Path(edited).read_text() + backup)
        mine = Path(edited).read_text()
        assert f"{edited} has changed since rssim wrote it, so it is kept as {backup}\n" in rssim(*second).stderr
        assert backups()[backup] == mine
        assert "kept" not in rssim(*first).stderr
    assert len(backups()) == 2


@pytest.mark.parametrize("command, name", [
    (["sim", "--vcd", "t.vcd"], "t.gtkw"), ([], "example.gtkw"), ([], "example.vcd"),
    (["sim", "--dump", "."], "received.txt"), (["sim", "--dump", ".", "--format", "packed"], "sent.dat")])
def test_a_view_or_a_dump_replaces_only_its_own(command, name):
    Path(name).write_text("unrelated")
    assert f"{name} is not known to be rssim's, so it is kept as {name}.bak\n" in rssim(*command).stderr
    assert "kept" not in rssim(*(command or ["sim", "--example"]), "--code", "7,3").stderr
    Path(name).write_text("saved")
    assert f"{name} has changed since" in rssim(*command).stderr
    assert backups() == {f"{name}.bak": "unrelated", f"{name}.bak2": "saved"}


def test_a_trace_that_is_named_is_replaced():
    Path("t.vcd").write_text("old")
    rssim("sim", "--vcd", "t.vcd")
    assert backups() == {}


def test_a_link_in_place_of_a_file_is_kept():
    rssim("rtl", *ENCODER)
    Path("d/README.md").rename("mine.md")
    Path("d/README.md").symlink_to("../mine.md")
    rssim("rtl", *ENCODER, "--code", "7,3")
    assert Path("d/README.md.bak").is_symlink() and "RS(15,9)" in Path("mine.md").read_text()


def test_a_list_of_a_later_version_is_refused():
    rssim("rtl", *ENCODER)
    Path("d/.rssim").write_text(Path("d/.rssim").read_text().replace("version 2", "version 3"))
    assert "d/.rssim:1: the version is 3" in refusal("rtl", *ENCODER)


def test_runs_into_one_folder_take_turns():
    os.mkdir("d")
    folder = os.open("d", os.O_RDONLY)
    fcntl.flock(folder, fcntl.LOCK_EX)
    runs = [subprocess.Popen([RSSIM, "rtl", "-o", "d", "--top", top]) for top in ("encoder", "decoder")]
    with pytest.raises(subprocess.TimeoutExpired):
        runs[0].wait(0.5)
    assert os.listdir("d") == []
    os.close(folder)
    assert [run.wait(60) for run in runs] == [0, 0]
    assert Path("d/verilog/rs_encoder.v").exists() != Path("d/verilog/rs_decoder.v").exists()
    assert backups() == {}


def test_a_user_s_file_under_a_name_that_rssim_needs_is_kept():
    rssim("rtl", *ENCODER)
    Path("d/verilog/rs_decoder.v").write_text("mine")
    rssim("rtl", "--top", "decoder", "-o", "d")
    assert backups() == {"d/verilog/rs_decoder.v.bak": "mine"}


def test_a_list_with_windows_line_ends_is_read():
    rssim("rtl", *ENCODER)
    Path("d/.rssim").write_bytes(Path("d/.rssim").read_bytes().replace(b"\n", b"\r\n"))
    rssim("rtl", *ENCODER, "--code", "7,3")
    assert not backups()


def test_a_damaged_list_is_refused():
    rssim("rtl", *ENCODER)
    Path("d/.rssim").write_text(Path("d/.rssim").read_text().splitlines()[0] + "\n" + 16 * "0" + " \0\n")
    assert "d/.rssim:2: the list is damaged" in refusal("rtl", *ENCODER)
