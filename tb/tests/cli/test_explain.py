"""rssim explain, against the worked example and hand calculations."""
import json
import random
import re
from pathlib import Path

import pytest
from conftest import refusal, rssim, rssim_json, solvers

CODEWORD = [14, 6, 5, 2, 10, 11, 6, 1, 11, 14, 9, 0, 11, 15, 1]
RECEIVED = [15, 6, 5, 2, 10, 11, 6, 1, 10, 14, 9, 0, 11, 14, 1]
DESIGNS = pytest.mark.parametrize("design", [("--arch", arch, "--solver", solver) for arch in ("staged", "streaming")
                                             for solver in solvers()], ids=" ".join)


def line(word):
    return " ".join(map(str, word))


def damaged(errors=(), erasures=(), value=1):
    return ["*" if i in erasures else symbol ^ (value if i in errors else 0) for i, symbol in enumerate(CODEWORD)]


def explain(word, *options):
    [result] = rssim_json("explain", *options, stdin=line(word))
    return result


def section(result, title):
    return next(each for each in result["sections"] if each["title"].startswith(title))


def column(part, name):
    return [row[part["header"].index(name)] for row in part["rows"]]


@DESIGNS
def test_the_worked_example(design):
    result = explain(RECEIVED, "--numbers", *design)
    assert result["syndromes"] == [7, 6, 15, 7, 0, 10]
    assert (result["locator"], result["evaluator"], result["status"]) == ([1, 7, 12, 12], [7, 0, 12], "corrected")
    assert result["corrections"] == [{"index": index, "value": 1} for index in (0, 8, 13)]
    assert section(result, "Syndrome")["rows"][-1][3:] == "7 6 15 7 0 10".split()
    assert [i for i, root in enumerate(column(section(result, "Chien"), "root")) if root] == [0, 8, 13]
    assert column(section(result, "Correction"), "out") == list(map(str, CODEWORD))
    assert column(section(result, "Result"), "degree") == ["14", "6", "1"]


@pytest.mark.parametrize("arch", ["staged", "streaming"])
def test_the_discrepancies(arch):
    steps = column(section(explain(RECEIVED, "--arch", arch), "Solver"), "discrepancy")
    assert "α^10 0 α^11 0 α^7 0" in line(steps)


def test_the_textbook_euclid_table_ends_with_the_key_equation():
    table = section(explain(RECEIVED, "--solver", "euclid", "--numbers"), "Euclid as in")
    assert column(table, "remainder")[:2] == ["x^6", "7 + 6 x + 15 x^2 + 7 x^3 + 10 x^5"]
    remainder, locator = ([int(term.split()[0].replace("x^2", "1").replace("x^3", "1").replace("x", "1"))
                           for term in cell.split(" + ")] for cell in table["rows"][-1][2:])
    assert [rssim_json("gf", "--radix", 10, f"{term} / {locator[0]}")[0]["value"]
            for term in locator + remainder] == [1, 7, 12, 12, 7, 12]


@DESIGNS
def test_erasures(design):
    result = explain(damaged([0], [3, 4, 11, 14]), *design)
    assert [(each["index"], each["value"]) for each in result["corrections"]] == [
        (0, 1), (3, 2), (4, 10), (11, 0), (14, 1)]
    assert len(result["locator"]) == 6


@DESIGNS
def test_too_many_erasures_have_no_locator(design):
    result = explain(damaged(erasures=range(7)), *design)
    assert (result["status"], result["locator"], result["evaluator"]) == ("failed", [], [])
    assert "σ(x) =" not in section(result, "Solver")["text"]
    assert "It has 7 erasures, and 6 parity symbols can fill in at most 6" in section(result, "Result")["text"]


def test_the_other_reasons_for_failure():
    def reason(word, *options):
        return section(explain(word, *options), "Result: failed")["text"]

    assert "at least 1 error beside 5 erasures" in reason(damaged([9], range(5)))
    assert "The locator must have 3 roots" in reason(damaged(range(4), value=15))
    # All of a codeword but its first symbol, which the shortened code takes for 0.
    assert "points at 1 of the symbols that this shortened code never sends" in reason(CODEWORD[1:], "--code", "14,8")


def test_a_miscorrection():
    word = damaged([0, 1, 2, 7], value=15)
    said = section(explain(word, "--sent", line(CODEWORD)), "Result: corrected")["text"]
    assert "This is a miscorrection. The channel made 4 errors (at 0, 1, 2, 7)" in said


def test_low_first_gives_places_in_the_users_word():
    result = explain(RECEIVED[::-1], "--low-first", "--sent", line(CODEWORD[::-1]))
    assert [each["index"] for each in result["corrections"]] == [1, 6, 14]
    assert "reversed" in result["sections"][0]["text"]
    assert column(section(result, "Result"), "in your word") == ["14", "6", "1"]
    assert "(at 0, 8, 13; in your word at 14, 6, 1)" in section(result, "Result")["text"]


def test_a_frame_explains_its_worst_codeword():
    frame = [symbol for pair in zip(CODEWORD, RECEIVED) for symbol in pair]
    result = explain(frame, "--interleave", 2)
    assert "codeword 1 of" in result["sections"][0]["text"]
    assert [each["index"] for each in result["corrections"]] == [1, 17, 27]
    assert column(section(result, "Result"), "in your word") == ["1", "17", "27"]
    assert explain(frame, "--interleave", 2, "--block", 0)["syndromes"] == [0] * 6


def test_markdown():
    rssim("explain", "-o", "x.md", stdin=line(RECEIVED))
    text = Path("x.md").read_text(encoding="utf-8")
    assert text == rssim("explain", "--markdown", stdin=line(RECEIVED)).stdout
    assert re.findall(r"^## (\w+)", text, re.M) == ["Syndrome", "Solver", "Chien", "Forney", "Correction", "Result"]
    tables = re.findall(r"(?:^\|.*\n)+", text, re.M)
    assert [len({row.count("|") for row in table.splitlines()}) for table in tables] == [1] * 6


@DESIGNS
def test_wavedrom(design):
    explain(RECEIVED, "--numbers", "--wavedrom", "w.json", *design)
    lanes = {lane["name"]: lane for lane in json.loads(Path("w.json").read_text())["signal"]}
    assert len({len(lane["wave"]) for lane in lanes.values()}) == 1
    assert (line(lanes["in_data"]["data"]), line(lanes["out_data"]["data"])) == (line(RECEIVED), line(CODEWORD))


@pytest.mark.parametrize("fcr, formula", [(0, "is X Ω"), (1, "is Ω"), (3, "is X^(-2) Ω")])
def test_forneys_formula(fcr, formula):
    assert formula in section(explain([0] * 15, "--fcr", fcr), "Forney")["text"]


def test_long_polynomials_wrap_between_terms():
    word = random.Random(1).choices(range(64), k=63)
    lines = rssim("explain", "--code", "63,23", stdin=line(word)).stdout.split("  S(x) = ")[1].split("\n\n")[0]
    rest = lines.splitlines()[1:]
    assert all(re.fullmatch(r" ( \+( α\^\d+)? x\^\d+)+", each) for each in rest)
    assert all(90 <= len(each) <= 102 for each in rest[:-1]) and len(rest) > 2


def test_the_sent_word_is_text_beside_a_raw_file():
    Path("rx").write_bytes(bytes(RECEIVED))
    assert "(at 0, 8, 13)" in rssim("explain", "rx", "--format", "raw", "--sent", line(CODEWORD)).stdout


@pytest.mark.parametrize("options, said", [
    (["--sent", "snet.txt"], "snet.txt: cannot read: No such file"), (["--sent", "runs/1"], "No such file"),
    (["--sent", line(RECEIVED)], "not a codeword"), (["--word", 2], "it holds 1 word of 15 symbols"),
    (["-o", "x.md", "--wavedrom", "./x.md"], "two outputs"), (["--wavedrom", "-"], "two outputs")])
def test_refusals(options, said):
    assert said in refusal("explain", *options, stdin=line(RECEIVED))
