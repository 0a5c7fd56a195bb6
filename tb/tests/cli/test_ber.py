"""rssim ber, against the binomial law, published points, and itself run in other ways."""
import csv
import io
import math
import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path
from statistics import NormalDist
from xml.etree import ElementTree

import pytest
from conftest import RSSIM, refusal, rssim, rssim_json


def ber(words, *more):
    return rssim_json("ber", *words.split(), *more)


def tail(n, more_than, p):
    return sum(math.comb(n, i) * p**i * (1 - p) ** (n - i) for i in range(more_than + 1, n + 1))


def hit(p, bits):
    return -math.expm1(bits * math.log1p(-p))


def bpsk(decibels, rate=1):
    return math.erfc(math.sqrt(rate * 10 ** (decibels / 10))) / 2


def near(value, tolerance=1e-9):
    return pytest.approx(value, rel=tolerance, abs=0)


def plausible(count, expected):
    return abs(count - expected) <= 4.5 * math.sqrt(expected)


# AFF3CT's reference curves for BPSK with hard decisions. They are counts too, good to about 10%.
@pytest.mark.parametrize("k, published", [(239, {6.0: 1.94e-1, 6.4: 2.85e-2, 6.8: 2.11e-3, 7.2: 7.77e-5}),
                                          (223, {5.6: 8.12e-2, 6.0: 4.95e-3, 6.4: 9.02e-5})])
def test_awgn_agrees_with_the_binomial_law_and_aff3ct(k, published):
    rows = ber(f"--code 255,{k} --min-errors 2000 --max-words 2e6 --points", ",".join(map(str, published)))
    assert [row["point"] for row in rows] == list(published)
    for row in rows:
        p = bpsk(row["point"], k / 255)
        assert row["fer_theory"] == near(tail(255, (255 - k) // 2, hit(p, 8)))
        assert row["fer_theory"] == near(published[row["point"]], 0.1)
        assert plausible(row["word_errors"], row["words"] * row["fer_theory"])
        assert row["fer_low"] < row["fer"] == near(row["word_errors"] / row["words"])
        assert row["raw_ber"] == near(p, 0.02)
        assert row["raw_symbol_error_rate"] == near(hit(p, 8), 0.02)
        assert row["raw_fer"] == near(hit(p, 2040), 0.01)
        assert row["uncoded_ber"] == near(bpsk(row["point"]))


@pytest.mark.parametrize("options, theory", [
    ("--channel bsc --points 0.02", tail(15, 3, hit(0.02, 4))),
    ("--channel symbol --points 0.1 --non-systematic", tail(15, 3, 0.1)),
    ("--channel erasure --points 0.25", tail(15, 6, 0.25)),
    ("--channel symbol --points 0.1 --puncture 0,3", tail(13, 2, 0.1)),
    ("--channel symbol --points 0.1 --interleave 3", hit(tail(15, 3, 0.1), 3)),
    ("--channel symbol --points 0.15 --code qr-5-Q", 1 - ((1 - tail(33, 9, 0.15)) * (1 - tail(34, 9, 0.15))) ** 2),
    ("--channel awgn --points 5 --erasure-threshold 0.2", None),
    ("--channel burst --points 0.02 --burst-length 8 --good-rate 0.001", None),
    ("--channel profile --sigma 12 --shift 5 --peak 0.2 --non-linear", None),
])
def test_counting_and_sampling_by_weight_agree_with_theory(options, theory):
    [counted] = ber(options, "--min-errors", 10000)
    [rare] = ber(options, "--rare")
    if theory is not None:
        assert counted["fer_theory"] == near(theory)
    assert plausible(counted["word_errors"], counted["words"] * counted["fer_theory"])
    assert rare["fer_low"] <= counted["fer_theory"] <= rare["fer_high"] < 1.01 * rare["fer_low"]
    for rate in ("ber", "raw_ber", "raw_fer", "raw_symbol_error_rate", "raw_erasure_rate", "codeword_error_rate"):
        assert rare[rate] == near(counted[rate], 0.06), rate


def test_a_lost_word_keeps_the_channels_bit_errors():
    [row] = ber("--code 255,223 --channel bsc --points 0.1")
    assert row["fer"] == 1 and row["ber"] == near(0.1, 0.01)


@pytest.mark.parametrize("code", ["7,3", "15,11", "15,10", "15,11 --interleave 2", "15,9 --puncture 1,2"])
def test_miscorrections_agree_with_the_weight_distribution(code):
    [row] = ber(f"--code {code} --channel symbol --points 0.2 --min-errors 1e5")
    assert row["failed"] + row["miscorrected"] == row["word_errors"]
    assert row["miscorrected"] > 1000
    assert plausible(row["miscorrected"], row["words"] * row["miscorrection_theory"])


def test_kp4_reaches_1e_15():
    rows = ber("--code kp4 --channel bsc --rare --samples 256")
    assert rows[0]["fer"] > 0.1 and rows[-1]["fer"] < 1e-15
    for row in rows:
        assert row["fer_low"] <= tail(544, 15, hit(row["point"], 10)) <= row["fer_high"] < 1.05 * row["fer_low"]
        assert row["weights"][0]["weight"] == 30 and row["weights"][0]["failed"] == 0

    def decoded_ber(p):
        wrong = hit(p, 10)
        return p * tail(543, 14, wrong)  # a bit is wrong, and so are t of the other symbols

    threshold = rows[-1]["target_point"]
    assert decoded_ber(threshold) == near(1e-15, 0.1)
    q = NormalDist().inv_cdf
    gain = 20 * math.log10(q(1e-15) / q(threshold)) + 10 * math.log10(514 / 544)
    assert rows[-1]["coding_gain_db"] == near(gain, 1e-6)


def test_each_code_gets_its_coding_gain():
    rows = ber("--code 255,239 --code 255,223 --points 6:7.2:0.2 --rare --samples 256 --target-ber 1e-6")
    gains = {row["code"]: row for row in rows if row["coding_gain_db"] is not None}
    for k in (239, 223):
        row = gains[f"RS(255,{k})"]
        p = bpsk(row["target_point"], k / 255)
        assert p * tail(254, (255 - k) // 2 - 1, hit(p, 8)) == near(1e-6, 0.1)
        assert row["target_point"] + row["coding_gain_db"] == near(10.53, 1e-3)


def test_no_gain_is_given_across_a_wide_gap():
    options = "ber --code 255,223 --rare --samples 256 --target-ber 1e-6 --points".split()
    assert "between points 4 and 8, too far apart" in rssim(*options, "4,8").stdout
    done = rssim(*options, "4,8", "--json")
    assert '"coding_gain_db":null' in done.stdout.splitlines()[-1] and "too far apart" in done.stderr
    assert rssim_json(*options, "5.5,7")[-1]["coding_gain_db"] is None
    assert rssim_json(*options, "6,6.5")[-1]["coding_gain_db"] == pytest.approx(4.15, abs=0.05)


def test_blanks_do_not_join_numbers():
    assert "'1 2'" in refusal("ber", "--points", "1 2")
    assert "'1 2'" in refusal("ber", "--depths", "1 2")
    assert [row["point"] for row in ber("--max-words 10 --points", " 1, 2 : 3 : 1")] == [1, 2, 3]


def test_the_legend_says_where_miscorrection_theory_is_an_estimate():
    for channel, estimate in [("symbol", False), ("bsc", True)]:
        assert ("only an estimate" in rssim("ber", "--channel", channel, "--points", 0.1).stdout) == estimate


def test_an_interrupt_says_what_was_not_written():
    with subprocess.Popen([RSSIM, *"ber --points 1,20 --max-words 1e14 --threads 1 --csv r.csv".split()],
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
        run.stdout.readline()
        run.send_signal(signal.SIGINT)
        assert "nothing was written for --csv r.csv" in run.communicate(timeout=60)[1]
    assert (run.returncode, os.listdir()) == (-signal.SIGINT, [])


def test_a_range_may_be_one_point():
    assert len(rssim_json("ber", "--points", "3:3:1")) == 1
    for matlab in ("1:1:10", "2:2:7"):
        assert "FROM:TO:STEP" in refusal("ber", "--points", matlab)


def test_interleaving_breaks_up_bursts():
    alone, deep = ber("--code 63,51 --channel burst --burst-length 30 --points 0.002 --depths 1,6")
    assert plausible(deep["word_errors"], deep["words"] * deep["fer_theory"]) and deep["ber"] < alone["ber"] / 10
    [deepest] = ber("--code 63,51 --channel burst --burst-length 30 --points 0.02 --interleave 12")
    assert deepest["fer_theory"] is None and deepest["codeword_error_rate_theory"] > 0


def test_a_depth_is_named_unless_it_is_the_code_s_own():
    rows = ber("--code otu --depths 1,16 --points 3 --max-words 1")
    assert [row["code"] for row in rows] == ["otu, depth 1", "otu"]


@pytest.mark.parametrize("options", [
    "--channel pam4 --points 0.03 --interleave 3",
    "--channel pam4 --points 0.02 --precode --propagation 0.5 --interleave 2 --puncture 1",
    "--channel burst --points 0.02 --burst-length 40 --interleave 4 --max-errors 2",
    "--channel burst --points 0.02 --burst-length 40 --interleave 2 --convolutional 3,1",
    "--channel burst --points 0.03 --burst-length 200 --code qr-5-Q"])
def test_bursts_over_a_frame_by_counting_by_weight_and_in_theory(options):
    [counted] = ber(options, "--min-errors", 4000)
    [rare] = ber(options, "--rare", "--samples", 1024)
    assert plausible(counted["word_errors"], counted["words"] * counted["fer_theory"])
    assert rare["fer_low"] <= counted["fer_theory"] <= rare["fer_high"] < 1.4 * rare["fer_low"]
    assert rare["codeword_error_rate"] == near(counted["codeword_error_rate_theory"])
    for rate in ("fer", "failure_rate", "ber", "raw_ber", "raw_fer", "raw_symbol_error_rate", "codeword_error_rate"):
        assert rare[rate] == near(counted[rate], 0.08), rate


def test_kp4_on_a_precoded_pam4_lane():
    rows = ber("--code kp4 --channel pam4 --precode --points 1e-4 --depths 1,2 --rare --samples 16")
    assert [row["codeword_error_rate"] for row in rows] == near([1.27e-11, 1.88e-15], 0.005)
    assert rows[0]["raw_ber"] == near(1e-4 * 0.25 / (0.25 + 1e-4))  # two bits a burst, and two bits a level


@pytest.mark.parametrize("always, lost", [(3, 0), (4, 500)])
def test_a_noise_table(always, lost):
    Path("table").write_text("# top bits\n" + "0xffff, 0, 0, 0\n" * always + "0 0 0 0\n" * (15 - always))
    [row] = ber("--channel profile --table table --max-words 500")
    assert (row["word_errors"], row["fer_theory"]) == (lost, lost / 500)
    [simulated] = rssim_json("sim", "--channel", "profile", "--table", "table", "--words", 500)
    assert simulated["failed"] + simulated["miscorrected"] == lost


def test_a_noise_table_from_a_pipe_serves_every_use():
    piped = "--channel profile --table /dev/stdin".split()
    table = "0xffff 0 0 0\n" * 3 + "0 0 0 0\n" * 12
    rows = rssim_json("ber", *piped, "--code", "15,9", "--code", "15,11", "--max-words", 20, stdin=table)
    assert [row["word_errors"] for row in rows] == [0, 20]
    assert rssim_json("sim", *piped, "--arch", "elastic", "--words", 5, stdin=table)[0]["corrected"] == 5


def test_no_error_gives_a_bound():
    options = "--code 255,223 --points 9 --max-words 1000"
    [row] = ber(options)
    assert (row["words"], row["word_errors"], row["fer"], row["ber"]) == (1000, 0, None, None)
    assert row["fer_high"] == near(1 - 0.025 ** (1 / 1000))
    assert "<3.68e-03" in rssim("ber", *options.split()).stdout
    [row] = ber("--channel bsc --points 0 --rare")
    assert row["fer"] is None and row["fer_high"] > 0


RUN = "--code 63,51 --code 15,9 --points 4:6:1 --erasure-threshold 0,0.1 --min-errors 150"


def test_only_the_seed_changes_a_result():
    rows = ber(RUN, "--threads", 1)
    assert ber(RUN, "--threads", 5) == rows
    assert ber(RUN, "--seed", 2) != rows
    assert ber("--code 63,51 --points 5 --min-errors 150") == [rows[1]]


def test_the_hardware_counts_the_same():
    options = "--code 15,9 --code 7,3 --points 3 --erasure-threshold 0.2 --max-words 300"
    assert ber(options, "--model", "cycle", "--solver", "ribm") == ber(options)


def mpirun(program, *args):
    # Open MPI 5 has no such launcher, and cannot keep its own messages to the loopback.
    local = "--mca plm isolated --mca oob_tcp_if_include lo".split()
    version = subprocess.check_output(["mpirun", "--version"], text=True)
    return subprocess.run(["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "pml", "ob1", "--mca", "btl",
                           "self,vader", *(local if ") 4." in version else []), "-n", "2", program, "ber", *args],
                          capture_output=True, text=True, timeout=120, stdin=subprocess.DEVNULL, check=False)


MODULE = Path(RSSIM).with_name("rssim_mpi.so")


@pytest.mark.skipif(not MODULE.exists() or not shutil.which("mpirun"), reason="built without MPI")
def test_mpirun_counts_the_same_from_an_installed_tree(monkeypatch):
    monkeypatch.setenv("LSAN_OPTIONS", "detect_leaks=0")  # Open MPI's plug-ins leak, and are unloaded before the check
    os.makedirs("bin")
    program = shutil.copy(RSSIM, "bin")
    refused = mpirun(program)
    assert refused.returncode == 2 and "without MPI" in refused.stderr

    os.makedirs("lib/rssim")
    shutil.copy(MODULE, "lib/rssim")
    alone = rssim("ber", *RUN.split(), "--json", "--checkpoint", "alone").stdout
    for _ in ("afresh", "from the checkpoint"):
        shared = mpirun(program, *RUN.split(), "--json", "--checkpoint", "shared")
        assert (shared.returncode, shared.stdout) == (0, alone), shared.stderr
        assert Path("shared").read_text() == Path("alone").read_text()


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_run_goes_on_to_the_same_result(how):
    def saved_words():
        lines = Path("saved").read_text().splitlines() if os.path.exists("saved") else []
        return [int(line.split()[1]) for line in lines if line.startswith("tally")]

    # Enough words for some ten rounds of work, on a machine of any speed.
    options = "ber --code 63,51 --points 3,12 --threads 1 --json --max-words".split()
    start = time.monotonic()
    rssim(*options, 2e6)
    words = round(2e6 * max(1, 1.5 / (time.monotonic() - start)))
    options.append(str(words))
    with subprocess.Popen([RSSIM, *options, "--checkpoint", "saved"], stdout=subprocess.PIPE) as running:
        running.stdout.readline()
        # Held still for longer than the time between saves, so that this works on a machine of any speed.
        while len(saved_words()) < 2:
            running.send_signal(signal.SIGSTOP)
            time.sleep(1.05)
            running.send_signal(signal.SIGCONT)
            time.sleep(0.02)
        running.send_signal(how)
    assert running.returncode == -how
    assert 0 < saved_words()[1] < words
    assert rssim(*options, "--checkpoint", "saved").stdout == rssim(*options).stdout


def test_a_wrong_checkpoint_is_refused_and_kept():
    options = ["ber", "--points", "4", "--checkpoint", "saved"]
    rssim(*options)
    saved = Path("saved").read_text()
    for text, more, why in [(saved, ["--seed", 2], "it has 'seed 1', but this run has 'seed 2'"),
                            (saved, ["--fcr", 0], "another run"),
                            (saved, ["--rare"], "another run"),
                            (saved, ["--csv", "./saved"], "two outputs"),
                            (saved.replace("checkpoint 1", "checkpoint 2"), [], "version 2"),
                            (saved[:-5], [], "cut short"),
                            ("my notes\n", [], "saved:1: is not a checkpoint")]:
        Path("saved").write_text(text)
        assert why in refusal(*options, *more)
        assert Path("saved").read_text() == text
    assert os.listdir() == ["saved"]


def test_a_gain_is_no_finer_than_its_counts():
    """The margin must hold the gain of a long run, and shrink as the counts grow."""
    options = "--code 15,11 --points 6,6.5,7 --target-ber 5e-4 --min-errors".split()
    (few, _), (many, _) = runs = [
        (rssim_json("ber", *options, errors)[-1], rssim("ber", *options, errors).stdout) for errors in (20, 20000)]
    assert abs(few["coding_gain_db"] - many["coding_gain_db"]) < few["coding_gain_margin_db"]
    assert many["coding_gain_margin_db"] < few["coding_gain_margin_db"] / 8
    for (row, text), decimals in zip(runs, (1, 2)):
        gain, margin = re.search(r"gain of (\S+) ± (\S+) dB", text).groups()
        assert gain == f"{row['coding_gain_db']:.{decimals}f}" and float(margin) >= row["coding_gain_margin_db"]


def test_csv_svg_and_html():
    options = "--code 15,9 --code 15,11 --points 4,5,12 --max-words 5000"
    rows = ber(options, "--svg", "plot.svg", "--html", "plot.html")
    table = list(csv.DictReader(io.StringIO(rssim("ber", *options.split(), "--csv", "-").stdout)))
    assert [(line["code"], float(line["fer"]) if line["fer"] else None) for line in table] == [
        (row["code"], row["fer"]) for row in rows]

    picture = ElementTree.parse("plot.svg").getroot()
    assert {"RS(15,9)", "RS(15,11)", "uncoded"} <= set(picture.itertext())
    dots = [mark for mark in picture.find("{*}g").findall(".//{*}path[{*}title]") if " (" in mark[0].text]
    rates = [row["fer"] for row in rows if row["fer"]]
    heights = [float(dot.get("transform").strip(")").split()[1]) for dot in dots]
    assert len(heights) == len(rates) == 4
    slope = (heights[1] - heights[0]) / math.log(rates[0] / rates[1])
    assert slope > 0 and heights[3] - heights[0] == pytest.approx(slope * math.log(rates[0] / rates[3]), abs=0.5)

    page = Path("plot.html").read_text()
    assert f"<td>{rows[0]['fer']:.2e}</td>" in page and f"measured, at 4: {rows[0]['fer']:.2e}" in page


@pytest.mark.parametrize("options, why", [
    ("--channel bsc --points 0.1,1.5", "is '1.5', but must be a number from 0 to 1"),
    ("--channel erasure --points=-0.1", "from 0 to 1"),
    ("--channel burst --points 0.49", "from 0 to 0.47"),
    ("--points nan", "is 'nan'"),
    ("--points 1:2", "FROM:TO:STEP"),
    ("--points 5:0.5:7", "FROM:TO:STEP"),
    ("--points 1:1:10", "FROM:TO:STEP"),
    ("--points 8:-1:4", "FROM:TO:STEP"),
    ("--points 1:2:0", "at most 1000 points"),
    ("--channel bsc --sigma 3", "--sigma needs --channel profile"),
    ("--channel burst --good-rate 0.6", "below --bad-rate"),
    ("--channel burst --convolutional 2,1 --rare", "without --rare"),
    ("--channel pam4 --code 15,9 --code 1000base-t1 --points 0.01", "m must be even, but it is 9"),
    ("--code 400gbase-r --depths 1,2", "--depths has 1, but 400gbase-r has its own interleaving"),
    ("--channel bsc --precode", "--precode needs --channel pam4"),
    ("--channel pam4 --propagation 1", "from 0 to 0.999"),
    ("--code 65535,62000 --points 5 --rare", "keeps at most"),
    ("--channel erasure --errors-only", "needs the erasure hardware"),
    ("--svg missing/plot.svg", "cannot write"),
    ("--json --csv -", "two outputs"),
    ("--channel profile --table bad", "bad:2: found '65536', but a noise value must be"),
    ("--channel profile --table short", "short:1: the table ends after 9 values, but must have 60"),
    ("--channel profile --table short --code 3,1", "short:1: found value number 7"),
    ("--channel profile --table short --code 3,1 --m 3 --csv short", "may not be the input"),
])
def test_refusals(options, why):
    Path("bad").write_text("0\n65536\n")
    Path("short").write_text("0 " * 9)
    assert why in refusal("ber", *options.split())
    assert sorted(os.listdir()) == ["bad", "short"]
