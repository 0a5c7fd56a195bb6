"""Errors from the lab: a trace of their places, and a switch's histogram."""
import csv
import math
from pathlib import Path

import numpy as np
import pytest
from conftest import refusal, rssim, rssim_json

# With RS(15,9): word 0 has three errors, word 1 none, word 2 four, and word 4 one.
ERRORS = [(0, 1), (8, 1), (13, 1), (30, 5), (31, 9), (32, 2), (33, 15), (74, 3)]


def replayed(text, *options, command="ber"):
    Path("lab").write_bytes(text if isinstance(text, bytes) else text.encode())
    return rssim_json(command, "--channel", "trace", "--trace", "lab", *options)


def rows(form, errors=ERRORS):
    return "".join(form.format(*error) + "\n" for error in errors)


@pytest.mark.parametrize("text", [
    rows("{} {}"), rows("{}:0x{:X}", ERRORS[::-1]), rows("{:.18e} {:.18e}"), "# run 4\n\n" + rows("{}\t{}  # seen"),
    "Lab capture\ntime;value;position\n" + rows("12:00:01;{1};{0}"), ",position,value\n" + rows("7,{},{}"),
    ("symbol,mask\r\n" + rows('"{}","{}"\r')).encode("utf-16"),
    "bit\n" + "".join(f"{4 * place + bit}\n" for place, value in ERRORS for bit in range(4) if value & 8 >> bit)])
def test_a_trace_is_replayed_however_it_is_saved(text):
    [row] = replayed(text)
    assert (row["words"], row["word_errors"], row["raw_fer"], row["fer_theory"]) == (5, 1, 3 / 5, None)
    assert row["raw_ber"] == pytest.approx(14 / 300) and row["bit_errors"] == 9


@pytest.mark.parametrize("model", ["fast", "tlm", "cycle"])
def test_sim_puts_each_error_in_its_place(model):
    [run] = replayed(rows("{} {}"), "--model", model, "--dump", "d", command="sim")
    assert (run["words"], run["clean"], run["corrected"], run["failed"] + run["miscorrected"]) == (5, 2, 2, 1)
    added = np.loadtxt("d/sent.txt", dtype=int) ^ np.loadtxt("d/received.txt", dtype=int)
    assert [(place, added.flat[place]) for place in np.flatnonzero(added)] == ERRORS
    assert replayed(rows("{}"), "--words", 9, "--model", model, command="sim")[0]["clean"] == 6


def test_one_burst_meets_each_framing_on_the_line():
    burst = "".join(f"{place}\n" for place in range(60, 66))
    assert [row["word_errors"] for row in replayed(burst, "--depths", "1,2")] == [1, 0]
    [spread] = replayed(burst, "--convolutional", "3,5")
    assert (spread["word_errors"], spread["words"], spread["raw_fer"]) == (0, 5, 3 / 5)
    assert replayed(burst.replace("\n", " *\n"))[0]["word_errors"] == 0
    [explored] = replayed(burst, "--arch", "compact", "--fold", 1, "--front", command="explore")[:1]
    assert explored["ber"] >= 6 / (5 * 36)


def test_a_long_trace_costs_only_its_errors():
    [row] = replayed("".join(f"{15 * 10**9 * word + i}\n" for word in range(3000) for i in range(3 + word % 2)),
                     "--trace-length", "1.5e14", "--threads", 2)
    assert (row["words"], row["word_errors"]) == (10**13, 1500)


def test_the_end_of_a_trace_counts_as_much_as_its_start():
    late = "".join(f"{40 * word + i}\n" for word in range(30000, 30040) for i in range(6))
    design = "--code 40,28 --m 6 --errors-only --lanes 10 --arch elastic --forney lanes --solvers 1 --queue-depth 2"
    design += " --load 0.9"
    [explored] = replayed(late, *design.split(), "--solver", "ribm", command="explore")
    [run] = replayed(late, *design.split(), "--model", "tlm", command="sim")
    assert explored["latency"] == run["latency"] and run["stalled_words"] > 0
    too_long = ["--channel", "trace", "--trace", "lab", "--trace-length", 40 * 250001]
    assert "the trace has 250001 words" in refusal("explore", *design.split(), *too_long)
    assert rssim("explore", "--code", "7,5", *too_long).stderr.count("the trace has") == 1

    def energy(first):
        trace = "".join(f"{15 * word + i}\n" for word in range(first, first + 3000) for i in range(3))
        [run] = replayed(trace, "--arch", "elastic", "--target", "asic", "--trace-length", 15 * 6000, "--model", "tlm",
                         command="sim")
        return run["cost"]["energy_pj_per_bit"]
    assert energy(3000) == energy(0)


@pytest.mark.parametrize("text, options, why", [
    ("3\n9\n3\n", "", "lab:3: the place 3 is on line 1 too"),
    ("3 16\n", "", "lab:1: the value is 16, but with m = 4"),
    ("3 0\n", "", "lab:1: the value is 0"),
    ("3\n-4\n", "", "lab:2: the place is '-4'"),
    ("3\nend of run\n", "", "lab:2: the row has 3 cells"),
    ("place,value\n#N/A,1\n", "", "lab:2: the place is 'n/a'"),
    ("3 5 9\n", "", "lab:1: the row has 3 cells"),
    ("987\n1,234\n", "", "lab:2: '1,234' may be one place"),
    ("1.23457E+11\n", "", "may have lost digits"),
    ("codeword,symbol\n0,3\n", "", "lab:2: the header above has 'codeword' beside 'symbol'"),
    ("position,length\n3,20\n", "", "lab:2: the header above has 'length', but a row must be one error"),
    ("Position (4-bit symbols),value\n3,1\n", "", "may count bits or symbols: give --trace-unit"),
    ("time,lane\n0,3\n", "", "no column of places"),
    ("# nothing\n", "", "found no error"),
    ("3\n90\n", "--trace-length 90", "lab:2: the place is 90, but must be below --trace-length"),
    ("3 2\n", "--trace-unit bit", "a bit's is 1"),
    ("3 *\n", "--errors-only", "needs the erasure hardware"),
    ("3\n", "--rare", "takes no --rare"),
    ("3\n", "--csv lab", "may not be the input")])
def test_a_bad_trace(text, options, why):
    Path("lab").write_text(text)
    assert why in refusal("ber", "--channel", "trace", "--trace", "lab", *options.split())


COUNTS = [77092897948028, 5529181, 85996, 217] + [0] * 12
BINS = list(enumerate(COUNTS))
SONIC = """root@switch:~# show int counters fec-histogram Ethernet0
Symbol Errors Per Codeword         Codewords
----------------------------  --------------
""" + rows("BIN{:<10}{:>20}", BINS)


def judged(text, *options):
    Path("port").write_text(text)
    return rssim_json("ber", "--histogram", "port", *options)


def test_a_bursty_port():
    [row] = judged(SONIC)
    assert (row["code"], row["port"], row["codewords"], row["independent"]) == ("kp4", "Ethernet0", sum(COUNTS), False)
    mean = (5529181 + 2 * 85996 + 3 * 217) / sum(COUNTS)
    assert row["raw_symbol_error_rate"] == pytest.approx(mean / 544, rel=1e-6, abs=0)
    assert row["bins"][2]["if_independent"] == pytest.approx(sum(COUNTS) * mean**2 / 2 * 543 / 544)
    assert row["bin_ratio"] == pytest.approx(math.sqrt(217 / (5529181 + 85996)))
    assert row["codeword_error_rate"] == pytest.approx(217 * row["bin_ratio"]**13 / sum(COUNTS), rel=1e-3, abs=0)
    assert row["codeword_error_rate_high"] == pytest.approx(-math.log(0.025) / sum(COUNTS), rel=1e-6, abs=0)
    assert "The errors are not independent" in rssim("ber", "--histogram", "port").stdout


@pytest.mark.parametrize("text", [
    "Last cached time was 2025-09-04T21:55:19\n" + rows("BIN{}   {:,}   2025-09-04 21:56:33  1 second ago", BINS),
    rows("BIN{}: {}", BINS), rows("BIN_FEC_CODEWORD_S{} {}", BINS[::-1]), rows("{},{}", BINS[:4]), rows("{1}", BINS),
    "Histogram of FEC Errors\n---\nHeader  : Range  Occurrences\n" + rows("Bin {0}  : \x1b[0m[{0}]    {1}", BINS),
    ",codewords,errors\n" + rows('9,"{1:,}",{0}', BINS), rows("| {} | {:_} |", BINS).replace("_", " "),
    "bin;count\n" + rows("{};{:_}", BINS).replace("_", "."), rows("{:.18e} {:.18e}", BINS),
    "IFACE " + " ".join(f"BIN{i}" for i in range(16)) + "\nEthernet0 " + " ".join(f"{c:,}" for c in COUNTS)])
def test_a_histogram_is_read_as_it_is_printed(text):
    [row] = judged(text)
    assert [each["codewords"] for each in row["bins"]] == COUNTS


def test_several_ports_and_wide_bins():
    assert [row["port"] for row in judged(SONIC + SONIC.replace("Ethernet0", "-n asic1 Ethernet8"))] == [
        "Ethernet0", "Ethernet8"]
    up, down = judged("IFACE BIN0 BIN1 BIN2\nEthernet0 4,374,661,575 340 1\nEthernet4 N/A N/A N/A\n")
    assert (up["independent"], down["port"], down["codeword_error_rate_high"]) == (False, "Ethernet4", None)
    [wide] = judged("Bin 0 : [0] 1000000000\nBin 1 : [1:3] 999000\nBin 2 : [4:7] 1000\nBin 3 : [8:15] 0\n")
    assert wide["bin_ratio"] == pytest.approx(0.1, rel=1e-3)


@pytest.mark.parametrize("name", ["uncorrectable", "Uncorrectable errors:", "lost",
                                  "SAI_PORT_STAT_IF_IN_FEC_NOT_CORRECTABLE_FRAMES"])
def test_lost_codewords_that_were_counted(name):
    [row] = judged(rows("{} {}", BINS[:8]) + name + " 40\n", "--code", "kr4")
    assert (row["lost_codewords"], row["codeword_error_rate"]) == (40, pytest.approx(40 / sum(COUNTS), rel=1e-9, abs=0))
    # Garwood's exact interval for a count of 40 is 28.6 to 54.5.
    assert 24 < row["codeword_error_rate_low"] * sum(COUNTS) < 28.6 < 54.5 < row["codeword_error_rate_high"] * sum(
        COUNTS) < 61


def law_on_a_lane(p, q, precoded, depth):
    """Of the wrong symbols in a kp4 codeword, with 16 for any more."""
    moves = np.array([[1 - p, p], [1 - q, q]])
    passing = np.linalg.matrix_power(moves, 5)
    right = np.linalg.matrix_power(moves * (np.eye(2) if precoded else [1, 0]), 5)
    law = np.zeros((17, 2))
    law[0] = np.array([1 - q, p]) / (1 - q + p)
    for _ in range(544):
        wrong = law @ (passing - right)
        law = law @ right + np.vstack([[0, 0], wrong[:15], wrong[15] + wrong[16]])
        law = law @ np.linalg.matrix_power(passing, depth - 1)
    return law.sum(axis=1)


def test_the_range_holds_the_true_rate_and_the_verdict_is_right():
    draws = np.random.default_rng(1)
    cases = [(p, q or p, precoded and q > 0, depth, codewords)
             for p in (1e-6, 1e-4, 1e-3) for q, precoded, depth in [(0, False, 1), (0.75, False, 1), (0.75, True, 2),
                                                                    (0.9, False, 2), (0.97, False, 1)]
             for codewords in (1e7, 1e11, 1e15)]
    laws = {case: law_on_a_lane(*case) for case in {case[:4] for case in cases}}
    text = "".join(rows("BIN{} {}", enumerate(draws.poisson(laws[case[:4]][:16] * case[4]))) for case in cases)
    for case, row in zip(cases, judged(text), strict=True):
        truth = laws[case[:4]][16]
        assert row["codeword_error_rate_low"] <= truth <= row["codeword_error_rate_high"], case
        assert row["independent"] == (case[0] == case[1]), case
        if row["independent"] or truth * case[4] > 100:
            assert truth / 3 < row["codeword_error_rate"] < 3 * truth, case


@pytest.mark.parametrize("text, options, why", [
    ("BIN0 0\nBIN1 0\n", "", "port:1: no codeword was counted"),
    ("BIN1 5\nBIN2 1\n", "", "port:1: the histogram has no bin 0"),
    ("BIN0 900\nB1N1 5\nBIN2 1\n", "", "port:3: the histogram has no bin 1"),
    ("BIN0 N/A\nBIN1 5\n", "", "port:1: the count is 'n/a'"),
    ("BIN0 18446744073709551615\n", "", "must be a whole number from 0 to"),
    ("0,900\n1,5,529\n", "", "port:2: found '1,5,529'"),
    ("BIN0 5 529 181\n", "", "port:1: the count may be 5 or go on with 529"),
    ("0;900\n1;217.000\n", "", "may mark thousands or decimals"),
    ("0 900\n1-3 5\n2 1\n", "", "port:3: the bin overlaps"),
    ("bin\n0\n1\n2\n", "", "port:2: the row has a bin, but no count"),
    ("BIN0 900\nuncorrectable since boot 12\n", "", "port:2: found 'uncorrectable since boot 12': if that counts"),
    ("BIN0 900\nrx_uncorr_cw 12\n", "", "port:2: found 'rx_uncorr_cw 12': if that counts"),
    ("no such command\n", "", "port:1: found no histogram"),
    (SONIC, "--code 15,13", "port:6: it counts codewords with 2 corrections, but the code makes at most 1"),
    (SONIC, "--rare", "takes no --rare")])
def test_a_bad_histogram(text, options, why):
    Path("port").write_text(text)
    assert why in refusal("ber", "--histogram", "port", *options.split())


def test_what_a_trace_leaves_unknown_is_an_empty_cell():
    Path("lab").write_text("3\n20\n")
    text = rssim(*"explore --arch elastic --lanes 1 --channel trace --trace lab --csv -".split()).stdout
    assert {row["stall_probability"] for row in csv.DictReader(text.splitlines())} == {""}
