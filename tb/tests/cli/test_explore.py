"""`rssim explore`, and the cost that `sim` prints."""
import csv
import json
import os
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import RSSIM, refusal, rssim, rssim_json

CHOICES = ("arch", "solver", "fold", "lanes", "solvers")
TIMING = ("latency_cycles", "cycles_per_word", "throughput_mbps")
TINY = ["--code", "7,5", "--errors-only", "--arch", "streaming", "--lanes", 1, "--solvers", 1, "--fold", 1]


def test_each_row_has_the_timing_of_the_cycle_level():
    rows = rssim_json("explore", "--code", "31,23")
    assert len(rows) > 30
    for row in rows:
        (report,) = rssim_json("sim", "--code", "31,23", *(f"--{key}={row[key]}" for key in CHOICES))
        assert [report[key] for key in TIMING] == [row[key] for key in TIMING], row
        assert report["cost"]["luts"] == row["luts"]


def test_the_front_is_what_nothing_beats():
    def figures(row):
        return row["luts"], -row["throughput_mbps"], row["latency_cycles"]
    rows = rssim_json("explore", "--code", "255,223")
    assert len(rows) >= 50
    for row in rows:
        beaten = any(figures(other) != figures(row) and all(a <= b for a, b in zip(figures(other), figures(row)))
                     for other in rows if other["fits"] or not row["fits"])
        assert row["pareto"] == (not beaten)


def test_parts_match_the_literature():
    def parts(block, *options):
        (report,) = rssim_json("sim", "--words", 1, "--code", "255,239", "--errors-only", "--arch", "streaming",
                               *options)
        return next(each for each in report["cost"]["blocks"] if each["name"] == block)
    # Sarwate and Shanbhag count 6t + 2, of which the top cell's first has a zero operand.
    assert parts("solver", "--solver", "ribm")["general_multipliers"] == 6 * 8 + 2 - 1
    assert parts("solver", "--solver", "ribm", "--fold", 3)["general_multipliers"] == 2 * 8 + 2
    assert parts("solver", "--solver", "ribm", "--fold", 99)["general_multipliers"] == 2
    assert parts("solver", "--solver", "bm")["inverters"] == 1
    assert parts("syndrome")["constant_multipliers"] == 16
    assert parts("forney", "--lanes", 4)["inverters"] == 4
    assert parts("delay", "--solver", "ribm")["memory_bits"] == 8 * (255 + 16 + 6)


def test_the_recommendation_is_the_smallest_that_fits_and_can_be_saved():
    rows = rssim_json("explore", "--code", "dvb", "--min-throughput", 400, "--max-latency", "8us",
                      "--save-design", "best.toml")
    fitting = [row for row in rows
               if row["throughput_mbps"] >= 400 and row["latency_cycles"] <= 400 and row["fmax_mhz"] >= 50]
    (best,) = [row for row in rows if row["recommended"]]
    assert best in fitting and best["luts"] == min(row["luts"] for row in fitting)
    (report,) = rssim_json("sim", "--design", "best.toml")
    assert [report[key] for key in TIMING] == [best[key] for key in TIMING]


@pytest.mark.parametrize("code, cells", [("dvb", 33), ("255,191", 129)])
def test_it_tries_every_fold(code, cells):
    rows = rssim_json("explore", "--code", code, "--solver", "ribm", "--arch", "streaming", "--lanes", 1)
    assert {row["fold"] for row in rows} == {-(-cells // groups) for groups in range(1, cells + 1)}


def test_it_says_when_no_ice40_holds_the_design():
    asked = ["explore", "--code", "dvb", "--target", "ice40", "--clock", "20MHz", "--min-throughput"]
    assert "too large for an iCE40" in rssim(*asked, 3000).stdout
    assert "too large" not in rssim(*asked, 100).stdout


def test_it_tries_the_fewest_lanes_and_keeps_what_it_can():
    rows = rssim_json("explore", "--code", "dvb", "--min-throughput", 1800, "--clock", "50MHz", "--front")
    assert [row["lanes"] for row in rows if row["recommended"]] == [5]
    assert all(row["pareto"] or row["recommended"] for row in rows)
    done = rssim("explore", "--code", "15,9", "--code", "dvb", "--lanes", 16, "--errors-only")
    assert "RS(15,9): --lanes is 16" in done.stderr and "RS(204,188)" in done.stdout
    assert "own" in refusal("explore", "--csv", "a", "--html", "./a")


def test_when_none_fits():
    said = rssim("explore", "--max-luts", 50, "--save-design", "none.toml", status=1).stdout
    assert "What binds: --max-luts" in said and "Closest: RS(15,9)" in said
    assert not Path("none.toml").exists()
    assert "What binds: --clock" in rssim("explore", "--clock", "2GHz", status=1).stdout


def test_several_codes_and_csv():
    rssim("explore", "--code", "15,9", "--k", "7:11:2,13", "--solver", "bm", "--csv", "d.csv", "--html", "d.html")
    rows = list(csv.DictReader(Path("d.csv").open()))
    assert {row["k"] for row in rows} == {"7", "9", "11", "13"} and {row["solver"] for row in rows} == {"bm"}
    assert "<h1>Decoders for RS(15,7)" in Path("d.html").read_text()


def test_confirm_and_a_design_that_fails(monkeypatch):
    wrapper = Path("bin/yosys")
    wrapper.parent.mkdir()
    wrapper.write_text('#!/bin/sh\ngrep -q Euclid rs_solver.v && { echo "ERROR: not today"; exit 1; }\n'
                       'exec /usr/bin/yosys "$@"\n')
    wrapper.chmod(0o755)
    monkeypatch.setenv("PATH", f"{wrapper.parent.resolve()}:{os.environ['PATH']}")
    (row,) = rssim_json("explore", *TINY, "--solver", "ribm", "--target", "ice40", "--confirm")
    assert abs(row["synth_flip_flops"] / row["flip_flops"] - 1) < 0.1
    assert abs(row["synth_luts"] / row["luts"] - 1) < 0.3 and row["synth_fmax_mhz"] > 50
    done = rssim("explore", *TINY, "--solver", "euclid", "--confirm", "--json")
    assert "euclid, errors only: Yosys failed: ERROR: not today" in done.stderr
    assert json.loads(done.stdout)["luts"] > 0


def test_ctrl_c_ends_the_workers(monkeypatch):
    def workers():
        return subprocess.run(["pgrep", "-f", f"^sleep {marker}"], capture_output=True, check=False).stdout.split()
    marker = 100000 + os.getpid()
    Path("bin").mkdir()
    Path("tmp").mkdir()
    Path("bin/yosys").write_text(f"#!/bin/sh\nsleep {marker}\n")
    Path("bin/yosys").chmod(0o755)
    monkeypatch.setenv("PATH", f"{Path('bin').resolve()}:{os.environ['PATH']}")
    monkeypatch.setenv("TMPDIR", str(Path("tmp").resolve()))
    with subprocess.Popen([RSSIM, "explore", "--confirm", "--threads", "2", "--csv", "d.csv"]) as process:
        while len(workers()) < 2:
            assert process.poll() is None
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        assert process.wait() == -signal.SIGINT
    deadline = time.monotonic() + 30
    while workers():
        assert time.monotonic() < deadline
    assert sorted(os.listdir()) == ["bin", "tmp"] and not os.listdir("tmp")


def test_refusals():
    assert "8us" in refusal("explore", "--max-latency", "soon")
    assert "xc7, xc3sa, ice40" in refusal("explore", "--target", "asic")
    assert "--solver ribm" in refusal("explore", "--solver", "bm", "--fold", 2)
    assert "14" in refusal("explore", "--k", "9:20")


def test_a_saved_design_does_not_bind_the_choices():
    rssim("sim", "--code", "7,3", "--save-design", "staged.toml")
    assert {row["lanes"] for row in rssim_json("explore", "--design", "staged.toml", "--lanes", 2)} == {2}


def test_it_makes_do_with_the_threads_that_it_can_start():
    done = subprocess.run(["sh", "-c", 'ulimit -s 4000000000; exec "$0" explore --threads 200 --json', RSSIM],
                          capture_output=True, text=True, check=False)
    assert done.stdout == rssim("explore", "--json").stdout, done.stderr


def test_counting_erasures_does_not_slow_a_wide_decoder():
    (report,) = rssim_json(*"sim --model tlm --code dvb --arch streaming --solver ribm --lanes 16".split())
    depths = {block["name"]: block["logic_depth"] for block in report["cost"]["blocks"]}
    assert depths["syndrome"] < depths["chien"]


def test_a_row_s_options_name_its_code_and_design():
    rows = rssim_json("explore", "--code", "20,14", "--m", 8, "--fcr", 0, "--errors-only", "--clock", "100MHz",
                      "--front")
    assert len(rows) > 3
    for row in rows[::3]:
        (run,) = rssim_json("sim", *row["options"], "--model", "tlm")
        for field in "latency_cycles", "cycles_per_word", "throughput_mbps":
            assert run[field] == row[field], row["options"]
        assert run["cost"]["luts"] == row["luts"], row["options"]
