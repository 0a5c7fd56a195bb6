"""How each command ends on a full disk, a closed pipe, Ctrl-C or a refusal, and what it leaves behind."""
import os
import resource
import select
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import RSSIM, refusal, rssim

MESSAGE = "14 6 5 2 10 11 6 1 11\n"
CODEWORD = "14 6 5 2 10 11 6 1 11 14 9 0 11 15 1\n"
BER = "ber --code 15,9 --channel bsc --points 0.1"
PRINTING = ["--help", "codes", "gf 1", "sim", "sim --json", "encode m.txt", "decode w.txt", "explain w.txt",
            "explore", BER, f"{BER} --csv r.csv", "board", "board --vcd b.vcd"]
WRITING = ["sim --vcd t.vcd", "sim --model tlm --vcd t.vcd", "sim --dump a/b", "sim --save-design d.toml",
           "encode m.txt -o out.txt", "decode w.txt -o out.txt", "explain w.txt -o out.md --wavedrom out.json",
           "explore --csv out.csv --html out.html", f"{BER} --csv out.csv --svg out.svg --html out.html",
           f"{BER} --checkpoint saved", "rtl --top encoder -o a/b", "hls --top encoder -o a/b",
           "sim --words 2 --dump a/b --svg out.svg --html out.html"]
ENDLESS = ["sim --words 1e9 --vcd t.vcd --dump a/b --save-design d.toml", "sim --model tlm --words 1e9 --dump a/b",
           "encode /dev/zero --format raw --model cycle -o out.txt", "decode - -o out.txt"]


@pytest.fixture(autouse=True)
def inputs(in_scratch_folder):
    Path("m.txt").write_text(MESSAGE * 200)
    Path("w.txt").write_text(CODEWORD * 200)
    Path("out.txt").write_text("old")


def contents():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def run(command, **options):
    """Also asserts that no file has changed."""
    before = contents()
    done = subprocess.run([RSSIM, *command.split()], stderr=subprocess.PIPE, text=True, timeout=120, check=False,
                          **{"stdout": subprocess.DEVNULL, **options})
    assert contents() == before
    return done


def room_for(size):
    """To the program, a limit on a file's size looks as a disk that fills does."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.parametrize("command", WRITING)
def test_a_full_disk(command):
    done = run(command, preexec_fn=room_for(30))
    assert done.returncode == 2 and "cannot write" in done.stderr.splitlines()[-1]


@pytest.mark.parametrize("command", [each for each in WRITING if "checkpoint" not in each])
def test_a_disk_that_fills_with_the_largest_file_gets_none_of_the_others(command, tmp_path_factory):
    trial = tmp_path_factory.mktemp("trial")
    for name in ("m.txt", "w.txt"):
        (trial / name).symlink_to(Path(name).resolve())
    subprocess.run([RSSIM, *command.split()], cwd=trial, capture_output=True, check=True)
    largest = max(path.stat().st_size for path in trial.rglob("*") if path.is_file() and not path.is_symlink())
    assert run(command, preexec_fn=room_for(largest - 1)).returncode == 2


@pytest.mark.parametrize("level", ["--model tlm", "--model cycle", "--board --baud 3125000"])
def test_a_waveform_does_not_appear_without_the_other_files(level):
    before = set(Path().iterdir())
    other = "--html" if "--board" in level else "--svg"
    assert "No space left" in refusal("sim", *level.split(), "--code", "7,5", "--words", 1, "--vcd", "run.vcd",
                                      other, "/dev/full")
    assert set(Path().iterdir()) == before


def test_a_dump_stays_as_it_was_if_the_waveform_is_refused():
    command = "sim --dump words --vcd run.vcd --svg run.svg --words"
    rssim(*command.split(), 2)
    Path("run.filters/.rssim").write_text("rssim --vcd wrote these files, and may replace them; version 9\n")
    assert "the version is 9" in run(command + " 3").stderr


def test_a_dump_may_share_its_folder_with_the_filters():
    rssim("sim", "--words", 2, "--vcd", "run.vcd", "--dump", "run.filters")
    assert len(Path("run.filters/sent.txt").read_text().splitlines()) == 2


@pytest.mark.parametrize("command", PRINTING)
def test_a_full_standard_output(command):
    with open("/dev/full", "w") as full:
        done = run(command, stdout=full)
    assert done.returncode == 2 and "standard output: cannot write: No space left" in done.stderr


@pytest.mark.parametrize("command", PRINTING)
def test_a_closed_pipe(command):
    reader, writer = os.pipe()
    os.close(reader)
    done = run(command, stdout=writer)
    os.close(writer)
    assert done.returncode == -signal.SIGPIPE
    assert all(line.endswith(" to go") for line in done.stderr.splitlines())  # the progress of a slow run


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("command", ENDLESS)
def test_an_interrupt(command, how):
    before = contents()
    with subprocess.Popen([RSSIM, *command.split()], stdin=subprocess.PIPE) as process:
        while not any(name.endswith(".part") for _, _, names in os.walk(".") for name in names):
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(how)
        assert process.wait(timeout=60) == -how
    assert contents() == before


@pytest.mark.parametrize("command, said", [
    ("sim --save-design d.toml --errors 99", "15"),
    ("sim --save-design - --json", "must name a file"),
    ("sim --dump d --format raw --erasures 1", "cannot mark"),
    ("sim --dump d --vcd d/sent.txt", "two outputs"),
    ("sim --vcd t.vcd --save-design t.gtkw", "two outputs"),
    ("encode m.txt -o new.txt --save-design new.txt", "two outputs"),
    ("explore --json --csv -", "two outputs"),
    ("sim --words 1e9 --vcd taken.vcd", "taken.filters"),
    ("board --vcd -", "must name a file"),
    ("sim --vcd w.fst", "takes a .fst file for another format"),
    ("sim --model tlm --vcd w.vcd.gz", "takes a .gz file for another format"),
    ("board --vcd W.GHW", "takes a .GHW file for another format"),
    ("decode words.toml --save-design words.toml", "other than a design"),
    (f"{BER} --solver nope", "euclid"),
    (f"{BER} --code 7,3 --save-design d.toml", "one code"),
    ("encode m.txt --output-format memh --output-radix 10", "2 or 16"),
    ("encode m.txt --json --output-format raw", "--output-format"),
    ("prove --vcd w.fst", "takes a .fst file for another format"),
    ("panel --baud 9600", "--port"),
    ("explore --code 65535,65533 --k 1:65534", "256"),
])
def test_a_refusal(command, said):
    Path("taken.filters").write_text("a file")
    Path("words.toml").write_text(CODEWORD)
    done = run(command)
    assert done.returncode == 2 and said in done.stderr


def test_the_name_of_standard_output_adds_to_its_file():
    with open("out.txt", "a") as log:
        subprocess.run([RSSIM, "decode", "w.txt", "-o", "/dev/stdout"], stdout=log, check=True)
    assert Path("out.txt").read_text() == "old" + MESSAGE * 200


@pytest.mark.parametrize("command", ["sim --vcd out.txt", "explore --csv /dev/stdout --json",
                                     f"{BER} --checkpoint out.txt", "sim --save-design out.txt"])
def test_no_file_is_mixed_with_what_is_printed(command):
    with open("out.txt", "a") as log:
        done = run(command, stdout=log)
    assert done.returncode == 2 and "standard output" in done.stderr


def test_a_design_may_be_saved_among_its_rtl():
    os.mkdir("empty")
    rssim("rtl", "--top", "encoder", "-o", "empty", "--save-design", "empty/d.toml")
    assert {"d.toml", "verilog"} <= set(os.listdir("empty"))


@pytest.mark.parametrize("command, closed, status, written", [
    ("decode bad.txt -o new", 2, 1, "1 2 3 4 5 6 7 8 9\n"), ("sim --json --save-design new", 1, 2, None),
    ("encode -o new", 0, 2, None)])
def test_no_file_stands_in_for_a_closed_stream(command, closed, status, written):
    Path("bad.txt").write_text("1 2 3 4 5 6 7 8 9 1 2 3 4 5 7\n")
    done = subprocess.run([RSSIM, *command.split()], preexec_fn=lambda: os.close(closed), timeout=60, check=False)
    assert done.returncode == status
    assert (Path("new").read_text() if Path("new").exists() else None) == written


def test_a_later_run_clears_what_a_killed_one_left_but_not_what_is_in_use():
    with subprocess.Popen([RSSIM, "encode", "-o", "out.txt"], stdin=subprocess.PIPE) as killed:
        while not (left := list(Path().glob("*.part"))):
            assert killed.poll() is None
            time.sleep(0.01)
        rssim("decode", "w.txt", "-o", "other.txt")
        assert left[0].exists()
        killed.kill()
    Path(".rssim-7.part/verilog").mkdir(parents=True)
    Path(".rssim-mine.part").write_text("not rssim's")
    rssim("decode", "w.txt", "-o", "out.txt")
    assert Path("out.txt").read_text() == MESSAGE * 200
    assert list(Path().glob("*.part")) == [Path(".rssim-mine.part")]


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_killed_run_leaves_no_tool_running(how):
    """This Yosys starts a program of its own, as the real one does. Both hold a pipe open while they live."""
    os.mkdir("bin")
    os.mkfifo("alive")
    Path("bin/yosys").write_text(f"#!/bin/sh\nexec 3>'{Path('alive').resolve()}'\nsleep 100 &\necho >&3\nwait\n")
    Path("bin/yosys").chmod(0o755)
    environment = {**os.environ, "PATH": f"{Path('bin').resolve()}:{os.environ['PATH']}", "TMPDIR": os.getcwd()}
    with subprocess.Popen([RSSIM, "synth", "--total"], env=environment) as synth, open("alive", "rb", 0) as alive:
        assert alive.read(1)
        synth.send_signal(how)
        while select.select([alive], [], [], 30)[0] and alive.read(1):
            pass
        assert select.select([alive], [], [], 0)[0], "a tool still holds the pipe"
    assert bool(list(Path().glob("*.part"))) == (how == signal.SIGKILL)


def test_a_printed_command_names_the_real_file():
    name = "José's \\ \"$x\"\t1"
    said = rssim("sim", "--vcd", f"{name}.vcd").stderr
    shown = subprocess.check_output(["bash", "-c", "printf %s " + said.partition("gtkwave ")[2]], text=True)
    assert shown == f"{name}.gtkw" and Path(shown).exists()


def test_a_link_stays_a_link():
    Path("link").symlink_to("not-yet.txt")
    rssim("decode", "w.txt", "-o", "link")
    assert Path("link").is_symlink() and Path("not-yet.txt").read_text() == MESSAGE * 200
    Path("loop").symlink_to("loop")
    assert "loop: cannot write" in refusal("decode", "w.txt", "-o", "loop")
