"""`rssim explore`, and the cost that `sim` prints."""
import csv
import json
import math
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import RSSIM, refusal, rssim, rssim_json

CHOICES = ("arch", "solver", "fold", "lanes", "solvers", "forney")
TIMING = ("latency_cycles", "cycles_per_word", "throughput_mbps")
TINY = ["--code", "7,5", "--errors-only", "--arch", "streaming", "--lanes", 1, "--solvers", 1, "--fold", 1]


def test_each_row_has_the_timing_of_the_cycle_level():
    rows = rssim_json("explore", "--code", "31,23")
    assert len(rows) > 100
    for row in rows[::5]:
        (report,) = rssim_json("sim", "--code", "31,23", "--errors", 4, *(f"--{key}={row[key]}" for key in CHOICES))
        assert [report[key] for key in TIMING] == [row[key] for key in TIMING], row
        assert report["cost"]["luts"] == row["luts"]


def test_the_front_is_what_nothing_beats():
    def figures(row):
        return row["luts"], -row["throughput_mbps"], row["latency_cycles"]
    rows = rssim_json("explore", "--code", "255,223")
    assert len(rows) >= 300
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


@pytest.mark.slow
def test_a_design_must_fit_the_ice40():
    asked = "explore --code kp4 --errors-only --target ice40 --arch pipelined --min-throughput".split()
    said = rssim(*asked, 3000, status=1).stdout
    assert "Recommended" not in said and "LUTs where an iCE40 HX8K has 7,680" in said
    assert recommended(*asked[1:], 400)["luts"] < 7680
    deep = "explore --code dvb --target ice40 --clock 20MHz --arch compact --fold 9 --interleave 64".split()
    assert "block RAMs where an iCE40 HX8K has 32" in rssim(*deep, status=1).stdout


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
    assert "xc7, xc3sa, ice40, up5k, ecp5, asic" in refusal("explore", "--target", "gowin")
    assert "--max-gates" in refusal("explore", "--target", "asic", "--max-luts", 100)
    assert "--point" in refusal("explore", "--target-ber", 1e-9, "--channel", "bsc")
    assert "--solver ribm" in refusal("explore", "--solver", "bm", "--fold", 2)
    assert "14" in refusal("explore", "--k", "9:20")
    assert "corrects 1 or 2 errors" in refusal("explore", "--arch", "direct")
    assert "--top is encoder" in refusal("explore", "--top", "encoder", "--fold", 3)


def test_a_solver_that_is_named_implies_errors_only_and_a_code_is_explored_once():
    (row,) = rssim_json("explore", "--code", "15,13", "--code", "15,13", "--solver", "peterson", "--stages", 2)
    assert row["errors_only"]


def test_it_never_advises_to_leave_out_erasures_that_are_needed():
    asked = ["explore", "--max-luts", 10, "--arch", "compact", "--fold", 13]
    assert "--errors-only" in rssim(*asked, status=1).stdout
    assert "--errors-only" not in rssim(*asked, "--puncture", 0, status=1).stdout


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


def test_it_shares_the_forney_unit_of_a_wide_decoder():
    asked = "explore --code 63,55 --errors-only --arch pipelined --solver quotient --lanes 16".split()
    rows = {row["forney"]: row for row in rssim_json(*asked, "--solvers", 3)}
    assert rows["shared"]["luts"] < rows["lanes"]["luts"]
    assert rows["shared"]["latency_cycles"] > rows["lanes"]["latency_cycles"]
    assert rows["shared"]["cycles_per_word"] == rows["lanes"]["cycles_per_word"] == 4
    assert {row["forney"] for row in rssim_json(*asked, "--forney", "lanes")} == {"lanes"}


def test_a_ram_in_the_solver_s_loop_costs_clock():
    def beyond_the_levels(m):
        (row,) = rssim_json("explore", *f"--code 20,16 --m {m} --errors-only --solver quotient --lanes 1".split())
        return 1e3 / row["fmax_mhz"] - (1 + 0.55 * row["lut_levels"])

    assert beyond_the_levels(6) == pytest.approx(0, abs=0.01)  # its inverses are in LUTs
    assert beyond_the_levels(10) > 0.25


def test_a_row_s_options_name_its_code_and_design():
    rows = rssim_json("explore", "--code", "20,14", "--m", 8, "--fcr", 0, "--errors-only", "--clock", "100MHz",
                      "--front")
    assert len(rows) > 3
    for row in rows[::3]:
        (run,) = rssim_json("sim", *row["options"], "--model", "tlm")
        for field in "latency_cycles", "cycles_per_word", "throughput_mbps":
            assert run[field] == row[field], row["options"]
        assert run["cost"]["luts"] == row["luts"], row["options"]


def recommended(*options):
    (row,) = [row for row in rssim_json("explore", *options) if row["recommended"]]
    return row


def test_the_limits_lead_it_to_any_lanes_and_solvers():
    assert recommended("--code", "dvb", "--max-latency", "1.3us", "--max-luts", 8000)["lanes"] in (5, 6, 7)
    for more in [], ["--lanes", 40]:
        row = recommended("--code", "40,32", "--m", 8, "--errors-only", "--solver", "ribm", "--min-throughput", 12800,
                          *more)
        assert (row["lanes"], row["solvers"]) == (40, 9)


@pytest.mark.slow
def test_the_closest_design_misses_least():
    said = rssim(*"explore --code kp4 --errors-only --min-throughput 100391 --clock 664MHz --max-latency 100ns".split(),
                 status=1).stdout
    (reason,) = [line for line in said.splitlines() if line.startswith("It misses")]
    assert "MHz (not routed), not 664" in reason and "latency" not in reason and "throughput" not in reason


@pytest.mark.slow
def test_the_closest_design_may_lie_far_from_the_survey():
    # 256 lanes at the most take 3 cycles for 544 symbols, which carry 5,140 bits of message: at 50 MHz, 85,667 Mbit/s.
    said = rssim(*"explore --code kp4 --errors-only --min-throughput 100000".split(), status=1).stdout
    assert re.search(r"^Closest: .* 85666.7 Mbit/s", said, re.MULTILINE)


def test_the_latency_is_that_of_a_long_stream():
    # The solver takes 257 cycles a word and the ports 255, so the wait grows for more than a hundred words.
    design = "--code 255,223 --arch streaming --solver ribm --fold 8 --lanes 1 --solvers 1 --delay-depth 5000".split()
    short, long = (rssim_json("sim", *design, "--model", "tlm", "--words", words)[0] for words in (100, 5000))
    assert short["latency_cycles"] < long["latency_cycles"] == recommended(*design)["latency_cycles"]


def test_a_rate_for_words_that_vary_has_its_condition():
    design = "--code 24,18 --m 5 --variable length --arch compact --solver ribm --fold 1".split()
    said = rssim("explore", *design).stdout
    assert "187.5 Mbit/s if every word is a full RS(24,18)" in said and "half the length give 93.8 Mbit/s" in said
    assert recommended(*design)["message_symbols"] == 18
    Path("half.txt").write_text("1 2 3 4 5 6 7 8 9\n" * 100)
    assert rssim_json("sim", "half.txt", *design)[0]["throughput_mbps"] == pytest.approx(93.75, rel=0.01)


def test_estimates_agree_with_recorded_synthesis():
    # By Yosys and nextpnr: 44 MHz with 3 RAMs; and 1,184 LUTs.
    row = next(row for row in rssim_json(*"explore --code dvb --errors-only --lanes 1 --target ice40".split())
               if (row["arch"], row["solver"], row["solvers"]) == ("streaming", "bm", 1))
    assert 35 < row["fmax_mhz"] < 44 * 1.1 and row["block_rams"] == 3 and not row["fits"]
    (report,) = rssim_json(*"sim --code 255,239 --arch streaming --solver ribm --fold 13 --errors-only".split())
    assert report["cost"]["luts"] == pytest.approx(1184, rel=0.15)


@pytest.mark.parametrize("words, solvers", [(50, 64), (1, 1)])
def test_a_short_run_s_rate_is_true_of_its_stalls(words, solvers):
    done = rssim("sim", "--stall", 0.9, "--words", words, "--solvers", solvers, "--json")
    assert json.loads(done.stdout)["throughput_mbps"] == pytest.approx(120 * (1 - 0.9), rel=0.1)
    assert "too few words" in done.stderr


def test_a_latency_that_is_still_growing_is_not_taken_for_the_worst():
    design = "sim --code 255,223 --arch streaming --solver ribm --fold 8 --delay-depth 5000 --model tlm --json".split()
    early = rssim(*design)
    words = int(re.search(r"still filling.*--words (\d+)", early.stderr)[1])
    settled, endless = (rssim(*design, "--words", count) for count in (words, 20 * words))
    latency = [json.loads(run.stdout)["latency_cycles"] for run in (early, settled, endless)]
    assert latency[0] < latency[1] == latency[2] and "still filling" not in settled.stderr


def test_a_design_near_a_limit_is_marginal():
    luts = recommended(*TINY)["luts"]
    assert "It is marginal" in rssim("explore", *TINY, "--max-luts", luts).stdout
    assert "It is marginal" not in rssim("explore", *TINY, "--max-luts", 2 * luts).stdout


def test_confirm_is_offered_only_for_what_it_settles():
    def advice(*design):
        clock = int(recommended(*design, "--clock", "1MHz")["fmax_mhz"] - 0.1)
        return rssim("explore", *design, "--clock", f"{clock}MHz").stdout
    assert "--confirm settles it" in advice(*TINY, "--solver", "ribm", "--target", "ice40")
    for target in "xc7", "xc3sa":
        said = advice(*TINY, "--solver", "ribm", "--target", target)
        assert "--confirm settles" not in said and "no tool here routes for a Xilinx part" in said


@pytest.mark.slow
def test_from_a_link_to_a_design():
    def ber(t, n=15, m=4, p=2e-3):
        wrong = 1 - (1 - p) ** m
        left = sum(i / n * math.comb(n, i) * wrong ** i * (1 - wrong) ** (n - i) for i in range(t + 1, n + 1))
        return left * p / wrong
    assert ber(2) > 2e-6 > 4 * ber(3)
    link = "--code 15,9 --k 7:13:2 --errors-only --channel bsc --point 2e-3 --target-ber 2e-6".split()
    assert {row["k"] for row in rssim_json("explore", *link) if row["fits"]} == {7, 9}
    assert "RS(15,9) has an overhead of 66.7%" in rssim("explore", *link).stdout


@pytest.mark.skipif(not Path("/usr/share/qflow/tech/osu018").exists(), reason="the estimate is for the osu018 cells")
def test_gates_agree_with_synthesis():
    row = recommended(*TINY, "--solver", "ribm", "--target", "asic", "--max-gates", 9000, "--confirm")
    assert row["gates"] == pytest.approx(row["synth_gates"], rel=0.15)
    assert row["fmax_mhz"] == pytest.approx(row["synth_fmax_mhz"], rel=0.35)


def test_the_encoder():
    row = recommended("--code", "dvb", "--top", "encoder", "--min-throughput", 1000)
    assert row["lanes"] == 3 and row["general_multipliers"] == 0


def test_bursts_over_a_frame_rule_out_only_the_weak_code():
    link = "--code dvb --code 15,9 --arch compact --interleave 4 --channel burst --point 1e-4 --target-ber 1e-6"
    assert {row["code"] for row in rssim_json("explore", *link.split()) if row["fits"]} == {"RS(204,188) dvb"}


@pytest.mark.parametrize("frame", ["--interleave 4", "--interleave 3 --puncture 1 --burst-length 40"])
def test_a_frame_s_error_rate_is_that_of_counting(frame):
    link = f"--code 15,9 {frame} --channel burst".split()
    (counted,) = rssim_json("ber", *link, "--points", 2e-3, "--min-errors", 5000)
    estimated = recommended(*link, "--point", 2e-3, "--arch", "compact", "--fold", 1)
    assert estimated["ber"] == pytest.approx(counted["ber"], rel=0.06)


@pytest.mark.parametrize("options, cause", [
    ("--code 17,9 --m 8 --message-only --interface dense --min-throughput 500",
     "--interface dense takes only lanes that divide the packet, here at most 1"),
    ("--code 15,9 --convolutional 5,3 --errors-only --arch compact --max-latency 50",
     "--convolutional alone takes 60 cycles")])
def test_a_core_s_option_that_keeps_every_design_from_a_limit_is_named(options, cause):
    assert cause in rssim("explore", *options.split(), status=1).stdout


def test_a_block_with_no_fifo_costs_the_same_at_any_fifo_depth():
    def solver(*more):
        (report,) = rssim_json(*"sim --model tlm --words 1 --code 255,239 --arch elastic --errors-only".split(), *more)
        return [block["flip_flops"] for block in report["cost"]["blocks"] if block["name"] == "solver"]
    assert solver() == solver("--fifo-depth", 64) != []


CLOSE = ["--code", "15,11", "--errors-only", "--lanes", 1, "--arch", "pipelined", "--fold", 1, "--min-throughput", 140]


def test_it_says_when_the_estimates_cannot_choose():
    assert "may be smaller: --confirm synthesizes the closest" in rssim("explore", *CLOSE).stdout
    assert "may be smaller" not in rssim("explore", *CLOSE, "--solver", "ribm").stdout


@pytest.mark.slow
def test_confirm_synthesizes_close_rivals_off_the_front():
    rows = [row for row in rssim_json("explore", *CLOSE, "--confirm") if row["synth_luts"]]
    assert {"quotient", "euclid", "epibma"} <= {row["solver"] for row in rows}
    assert [row["synth_luts"] for row in rows if row["recommended"]] == [min(row["synth_luts"] for row in rows)]
