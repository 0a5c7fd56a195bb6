"""The waveforms: the committed lessons, the overview's rows, and what GTKWave shows when it opens a view."""
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT, rssim, rssim_json
from vcd import edges

COMMANDS = {Path(words[1]).stem: words for words in map(
    shlex.split, re.findall(r"^\./run (sim .*)", (ROOT / "waves/README.md").read_text(encoding="utf-8"), re.M))}
# Clean, corrected, failed and miscorrected.
OUTCOMES = {"worked-example": (1, 3, 1, 0), "clean": (2, 0, 0, 0), "t-errors": (0, 2, 0, 0), "failure": (0, 1, 1, 0),
            "error-values": (0, 1, 0, 0), "miscorrection": (0, 0, 0, 1), "erasures": (0, 2, 1, 0),
            "back-pressure": (1, 5, 0, 0), "uart": (0, 1, 0, 0), "rs32-28": (0, 1, 1, 0), "rs63-42": (0, 1, 0, 0),
            "rs24-16": (0, 1, 0, 0), "aes-field": (0, 1, 0, 0), "qr-block": (0, 1, 0, 0)}


@pytest.mark.parametrize("name", [path.stem for path in sorted((ROOT / "stimuli").iterdir())])
def test_a_lesson_does_what_it_says_and_its_files_are_current(name):
    shutil.copytree(ROOT / "stimuli", "stimuli")
    Path("waves").mkdir()
    (report,) = rssim_json(*COMMANDS[name])
    assert tuple(report[key] for key in ("clean", "corrected", "failed", "miscorrected")) == OUTCOMES[name]
    for made in filter(Path.is_file, Path("waves").rglob("*")):
        assert made.stat().st_size < 500_000
        same = made.read_bytes() == (ROOT / made).read_bytes()
        assert same, f"{made} is out of date: docs/contributing.md says how to make it again"


def row(trace, name):
    """The cycles in which a row of the overview has a value."""
    return {values["cycle"]: values[f"overview.{name}"] for values in trace if values[f"overview.{name}"] != "z"}


def test_the_overview_tells_the_worked_example():
    trace = [dict(values) for values in edges(ROOT / "waves/worked-example.vcd") if values["cycle"] <= 76]
    sent = [14, 6, 5, 2, 10, 11, 6, 1, 11, 14, 9, 0, 11, 15, 1]
    assert [row(trace, "sent")[2 + i] for i in range(15)] == sent
    assert row(trace, "output") == dict(enumerate(sent, 62))
    assert [item for item in row(trace, "error").items() if item[0] < 17] == [(2, 1), (10, 1), (15, 1)]
    assert (row(trace, "added"), row(trace, "status")) == ({62: 1, 70: 1, 75: 1}, {76: 1})


@pytest.mark.parametrize("design", ["--stall 0.3", "--arch streaming --lanes 4 --solvers 2", "--arch compact",
                                    "--arch pipelined --lanes 2", "--arch direct --code 15,11",
                                    "--arch direct --code 15,11 --errors-only=false --stages 3"])
def test_the_overview_has_the_words_where_the_report_does(design):
    (report,) = rssim_json("sim", *design.split(), "--errors", 2, "--words", 6, "--vcd", "t.vcd")
    trace = [dict(values) for values in edges("t.vcd")]
    for block in report["timeline"]:
        words = {cycle: span["word"] + 1 for span in block["spans"] for cycle in range(span["from"], span["to"] + 1)}
        assert row(trace, f"word_in_{block['block']}") == words, block["block"]


@pytest.mark.parametrize("options, codewords", [
    ("--slips 0.3", 1), ("--slips 0.3 --arch streaming --lanes 4", 1), ("--slips 0.3 --statistics --message-only", 1),
    ("--arch compact --variable both --slips 0.2", 1), ("--variable length", 1), ("--puncture 0,4 --stall 0.2", 1),
    ("--interleave 3 --puncture 1 --slips 0.2 --resets 2", 3)])
def test_the_overview_gives_each_word_of_a_core_its_status(options, codewords):
    (report,) = rssim_json("sim", *options.split(), "--inject", "0:1,1:2", "--words", 30, "--vcd", "t.vcd")
    trace = [dict(values) for values in edges("t.vcd")]
    ends = [after for before, after in zip(trace, trace[1:]) if before["decoder.correction.out_last"] and
            before["decoder.correction.out_valid"] and before["decoder.correction.out_ready"]]
    if "--resets" not in options:
        statuses = [values["overview.status"] for values in ends]
        assert [statuses.count(i) for i in range(4)] == [
            report[name] for name in ("clean", "corrected", "failed", "miscorrected")]
    assert max(row(trace, "word_in_correction").values()) >= 30 * codewords
    assert set(row(trace, "status").values()) <= {0, 1, 2} or "variable" in options


def test_the_overview_outlasts_resets():
    (report,) = rssim_json("sim", "--resets", 4, "--errors", 2, "--words", 30, "--vcd", "t.vcd")
    trace = [dict(values) for values in edges("t.vcd")]
    assert max(row(trace, "word_in_correction").values()) == report["corrected"] == 30
    assert set(row(trace, "status").values()) == {1}


def in_gtkwave(view):
    """The rows that it loads, each row's value at the cursor, and the times at the window's two ends."""
    Path("list.tcl").write_text("""
        foreach name [gtkwave::getDisplayedSignals] { puts "trace $name" }
        for {set i 0} {$i < [gtkwave::getTotalNumTraces]} {incr i} {
            puts "[gtkwave::getTraceNameFromIndex $i] is [gtkwave::getTraceValueAtMarkerFromIndex $i]"
        }
        puts "window [gtkwave::getWindowStartTime] [gtkwave::getWindowEndTime]"
        gtkwave::/File/Quit""")
    shown = subprocess.run(["xvfb-run", "-a", "-s", "-screen 0 1600x900x24", "gtkwave", "-S", "list.tcl", view],
                           capture_output=True, text=True, timeout=120, check=True).stdout
    values = dict(reversed(re.findall(r"^(\w+) is (.*)$", shown, re.M)))
    window = map(int, re.search(r"window (\d+) (\d+)", shown).groups())
    return re.findall(r"^trace (.*)$", shown, re.M), values, *window


def test_gtkwave_opens_on_the_first_correction_after_a_move():
    Path("here").mkdir()
    rssim("--vcd", "here/run.vcd")
    shutil.move("here", "a new place")
    rows, values, start, _ = in_gtkwave("a new place/run.gtkw")
    wanted = re.findall(r"^\+\{\w+\} (.*)$", Path("a new place/run.gtkw").read_text(), re.M)
    assert len(wanted) > 60 and rows == ["bench.clk", *wanted]
    assert (start, values["cycle"], values["added"], values["output"]) == (70, "62", "1", "E")  # edge 0 is at 70 ns
    assert values["out_locator_1"] == "a^10"  # of word 3, whose one error is at x^10


def test_the_board_s_view_opens_on_its_one_message():
    message = int(re.search(r"^\*\S+ \S+ \d+ (\d+)", (ROOT / "waves/uart.gtkw").read_text(), re.M)[1])
    _, _, start, _ = in_gtkwave(ROOT / "waves/uart.gtkw")
    assert message - 2 * 160 * 20 < start < message  # within two bytes of its command, at 20 ns a cycle


def test_at_tlm_an_idle_block_shows_no_word():
    rssim("sim", "--model", "tlm", "--words", 2, "--vcd", "t.vcd")
    header, body = Path("t.vcd").read_text().split("$enddefinitions")
    code = re.search(r"module solver \$end\n.*\n\$var wire 32 (\w+) word", header)[1]
    cycle, changes = 0, []
    for value, name in re.findall(r"^b(\w+) (\S+)$", body, re.M):
        cycle = int(value, 2) if name == '"' else cycle
        changes += [(cycle, value)] * (name == code)
    assert changes == [(0, "z"), (17, "1"), (32, "10"), (47, "z")]


def test_the_solver_s_state_follows_its_work():
    """RS(15,9) takes n - k steps, the first for the erasures. Of the stage's n cycles, one loads."""
    rssim("sim", "--erasures", 2, "--words", 1, "--vcd", "t.vcd")
    states = [value for values in edges("t.vcd") for name, value in values.items() if name.endswith("solver.state")]
    idle, erasures, solving, _, holding = range(5)
    first = states.index(erasures)
    assert states[first - 1:first + 15] == [idle] + 2 * [erasures] + 4 * [solving] + 8 * [holding] + [idle]
