"""`hls --style cpp`. No HLS tool runs here, and `./run long` has more designs."""
import re
from pathlib import Path

import pytest

from conftest import refusal, rssim, rssim_json
from cpp_checks import STAND_IN_DESIGN, TOOLS, check_cpp, random_design, run_ctest, write_project_with_stand_in


@pytest.mark.parametrize("seed", range(3))
def test_a_random_design_builds_and_passes(seed):
    check_cpp(random_design(seed))


def test_the_bench_takes_another_fold_but_no_fault_and_no_other_code():
    rssim("hls", "--style", "cpp", "--code", "ccsds", "--lanes", 4, "--top", "decoder", "--name", "rx", "-o", "cpp")

    def after_edit(name, old, new):
        path = Path("cpp", name)
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))
        return run_ctest("cpp")[1]

    assert re.search(r"PASS: 32 words, of which [1-9]", after_edit("src/code.h", "FOLD = 1;", "FOLD = 5;"))
    said = after_edit("src/decode.cpp", "|| found != locator.length", "")
    assert "FAIL: in word 2, the failed flag is 0, but the reference has 1" in said
    words = Path("cpp/bench/rx_decoder.words")
    words.write_text(words.read_text().replace("fcr 112", "fcr 1"))
    assert "is for fcr = 1, but the design has 112" in run_ctest("cpp")[1]


@pytest.mark.parametrize("tool", TOOLS)
def test_a_project_is_short_and_has_only_its_tool_s_pragmas(tool):
    rssim("hls", "--style", "cpp", "--tool", tool, "--code", "255,239", "-o", "cpp")
    text = "".join(path.read_text() for path in Path("cpp").rglob("*") if path.suffix in (".h", ".cpp"))
    assert text.count("\n") <= 900 and "#define" not in text
    assert set(re.findall(r"#pragma (\w+)", text)) - {"once"} == {
        "vitis": {"HLS"}, "catapult": {"hls_design", "hls_unroll", "hls_pipeline_init_interval"},
        "bambu": {"HLS", "nounroll"}}[tool]
    loop, pragma = r" *for \(.*\{\n", r"#pragma (HLS unroll|HLS pipeline|hls_unroll|hls_pipeline|nounroll).*\n"
    placed = loop + pragma if tool == "vitis" else pragma + r" *for \("
    assert len(re.findall(placed, text)) == len(re.findall(pragma, text)) > 15


@pytest.mark.parametrize("options, named", [
    ("--arch compact", "--arch compact: give --arch streaming"), ("--solver bm", "--solver bm: give --solver ribm"),
    ("--lanes 4 --solvers 2", "--solvers 2"), ("--interleave 2", "--interleave"), ("--code otu", "--interleave"),
    ("--puncture 1", "--puncture"), ("--max-errors 1", "--max-errors"), ("--variable length", "--variable length"),
    ("--message-only", "--message-only"), ("--statistics", "--statistics"), ("--fifo-depth 3", "--fifo-depth 3"),
    ("--interface plain", "--interface plain"), ("--top all", "the board"),
    ("--arch direct", "express --arch direct"), ("--channels 2", "express --channels"),
    ("--tool bambu --lanes 5", "with --tool bambu and m = 4, --lanes is 5")])
def test_what_it_cannot_express_is_refused_by_name(options, named):
    assert named in refusal("hls", "--style", "cpp", *options.split(), "-o", "cpp")
    assert not Path("cpp").exists()


def test_it_says_when_its_one_solver_lowers_the_rate():
    assert "where the ports take 3" in rssim("hls", "--style", "cpp", "--lanes", 5, "-o", "wide").stderr
    assert "one solver" not in rssim("hls", "--style", "cpp", "-o", "narrow").stderr


def test_a_tool_needs_the_style():
    assert "--tool needs --style cpp" in refusal("hls", "--tool", "bambu", "-o", "cpp")


def test_the_wrapper_frames_packets_and_the_scoreboard_finds_each_fault_inside_it():
    write_project_with_stand_in("cpp")
    run = ["sim", *STAND_IN_DESIGN, "--model", "rtl", "--rtl", "cpp"]
    for errors, erasures, clock in (1, 2, []), (3, 0, ["--plain-clock"]):
        (report,) = rssim_json(*run, "--errors", errors, "--erasures", erasures, "--stall", 0.3, "--resets", 5,
                               "--slips", 0.3, "--words", 300, *clock)
        assert report["mismatches"] == 0 and report["misframed"] > 50
    for fault, symptom in enumerate(["decoded symbol 0 is", "decoder block is stuck", "changed while it was stalled",
                                     r"cpp/verilog/rs_decode.v:\d+: Verilog \$finish"], 1):
        Path("cpp/verilog/fault.mem").write_text(f"{fault}\n")
        assert re.search(symptom, rssim(*run, "--stall", 0.3, status=1).stderr)
    Path("cpp/verilog/fault.mem").write_text("5\n")
    assert re.search(r"rssim: cpp/verilog/rs_decode.v:\d+: Verilog \$stop", rssim(*run, status=2).stderr)
