"""mutate.py BUILD [LINE|FILE]...: breaks each block on purpose, and lists the faults that no test catches.

All the faults of mutants.txt go into one copy of the source, each behind a switch, so one build serves
them all. RSSIM_MUTANT turns one on.
"""
import os
import re
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
LIST = Path(__file__).with_name("mutants.txt")
CORES = len(os.sched_getaffinity(0))
NOT_STAGED = "/decoders/|compact|ring_ribm|serial_bm|delay_rtl|pipelined|epibma|direct"
NOT_STAGED += "|quotient|locator_chien|/chien_rtl|shared_forney|forney_unit"
SWITCH = """
#ifndef RSSIM_MUTANT_SWITCH
#define RSSIM_MUTANT_SWITCH
#include <cstdlib>
inline bool rssim_mutant(int line) {
    static const int chosen = std::getenv("RSSIM_MUTANT") ? std::atoi(std::getenv("RSSIM_MUTANT")) : 0;
    return line == chosen;
}
#endif
"""


@dataclass(frozen=True)
class Mutant:
    line: int  # in mutants.txt, and so its number
    file: str
    start: int
    end: int
    wrong: str
    text: str


def read_mutants() -> list[Mutant]:
    mutants, file = [], ""
    for number, line in enumerate(LIST.read_text().splitlines(), 1):
        if line.startswith("["):
            file = line.strip("[]")
        elif fault := re.fullmatch(r"([^#].*?)(?: @(\d+))? => ?(.*)", line):
            pattern = r"\s+".join(map(re.escape, fault[1].split()))
            places = list(re.finditer(rf"(?<![\w.]){pattern}(?!\w)", (ROOT / file).read_text()))
            if len(places) < int(fault[2] or 1) or (len(places) > 1 and not fault[2]):
                raise ValueError(f"{LIST.name}:{number}: '{fault[1]}' stands {len(places)} times in {file}")
            mutants.append(Mutant(number, file, *places[int(fault[2] or 1) - 1].span(), fault[3], line))
        elif line and not line.startswith("#"):
            raise ValueError(f"{LIST.name}:{number}: a fault needs an arrow, =>")
    return mutants


def with_switches(text: str, mutants: list[Mutant]) -> str:
    """Only inserts, so that one expression's switch may lie inside another's."""
    inserts = [(m.end, -len(text), "))") for m in mutants]
    for m in mutants:
        opening = f"(rssim_mutant({m.line}) ? " + (f"({m.wrong}) : (" if m.wrong else "void() : void(")
        inserts.append((m.start, -m.end, opening))
    for place, _, insert in sorted(inserts, reverse=True):
        text = text[:place] + insert + text[place:]
    return SWITCH + text


def build(folder: Path, mutants: list[Mutant]) -> None:
    names = subprocess.check_output(["git", "ls-files", "-zco", "--exclude-standard"], cwd=ROOT, text=True)
    wanted = {folder / "source" / name: name for name in names.split("\0") if (ROOT / name).is_file()}
    for stale in {path for path in (folder / "source").rglob("*") if path.is_file()} - wanted.keys():
        stale.unlink()
    for copy, name in wanted.items():
        own = [mutant for mutant in mutants if mutant.file == name]
        content = with_switches((ROOT / name).read_text(), own).encode() if own else (ROOT / name).read_bytes()
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
            copy.chmod((ROOT / name).stat().st_mode)
    for command in (["cmake", "-S", "source", "-B", ".", "-G", "Ninja", "-DRSSIM_TESTS=ON", "--log-level=WARNING"],
                    ["ninja", "-j", str(CORES), "rssim", "rssim_tests"]):
        subprocess.run(command, cwd=folder, stdout=sys.stderr, check=True)


def judges(file: str) -> list[str]:
    """The tests of `./run test` that bear on a file, the likeliest to fail first."""
    benches = "test_rtl.py::test_lint_and_both_benches"
    decoders = "test_rtl.py::test_lint_and_both_benches_of_a_decoder"
    if "/convolver" in file or "/parity_mask" in file:
        return ["cores_test", "test_line_options.py"]
    if "/counters" in file or "/pcs_tally" in file:
        return ["counters_test", "cores_test"]
    if "/elastic/" in file:
        return ["test_elastic.py"] if file.endswith("_rtl.cpp") else ["elastic_test", "test_elastic.py"]
    if "/frames/" in file:
        model = ["frames_test", "test_frames.py::test_the_model_agrees_with_the_reference"]
        return ["test_frames.py::test_lint_and_both_benches"] if file.endswith("_rtl.cpp") else model
    if "/framing/" in file or "/frame_" in file:
        cores = "test_cores.py::test_lint_and_both_benches"
        return [cores, "framing_blocks_test"] if file.endswith("_rtl.cpp") else ["cores_test", cores]
    if file.endswith("/encoder_rtl.cpp"):
        return [benches + "_of_an_encoder", benches, "blocks_test"]
    if file.endswith("/direct/steps.cpp"):
        return ["test_direct.py"]
    if file.endswith("/junctions.h"):
        return ["designs_test/random_designs_survive_stalls_and_resets", "graph_test", "designs_test"]
    if "xor_network" in file:
        return ["xor_network_test"]
    if "memory_modules" in file:
        return [benches, "test_cores.py::test_lint_and_both_benches"]
    if file.endswith("_rtl.cpp") or "/hdl/" in file:
        own = ["blocks_test", decoders, benches] if re.search(NOT_STAGED, file) else [benches, decoders, "blocks_test"]
        return [*own, "test_elastic.py"]
    if "/board/" in file:
        return ["board_test", "test_board.py", benches]
    return ["designs_test/random_designs_survive_stalls_and_resets", "blocks_test", "designs_test",
            "test_explain.py", "test_waves.py", benches, "test_line_options.py", "test_elastic.py"]


def complaint(folder: Path, test: str, mutant: int, seconds: float) -> str:
    """The test's first, or nothing if it passes. Raises ValueError if the test cannot be run."""
    script = ".py" in test
    if script:
        command = [sys.executable, "-B", "-m", "pytest", "-xq", "-p", "no:cacheprovider", f"source/tb/tests/cli/{test}"]
    else:
        command = ["./rssim_tests", f"--run_test={test}", "--color_output=no"]
    environment = {**os.environ, "RSSIM": str(folder / "rssim"), "RSSIM_MUTANT": str(mutant)}
    deadline = time.monotonic() + seconds
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, errors="replace", start_new_session=True) as child:
        assert child.stdout is not None
        watchdog = threading.Timer(seconds, os.killpg, (child.pid, signal.SIGKILL))
        watchdog.start()
        first = next((found[0] for line in child.stdout if (found := re.search(r"(error: in |^FAILED ).*", line))), "")
        watchdog.cancel()
        if first and not script:
            os.killpg(child.pid, signal.SIGKILL)  # the rest would only say more of the same
    if first or child.returncode == 0:
        return first
    if time.monotonic() >= deadline:
        return f"{test} hangs"
    raise ValueError(f"{test} ends with status {child.returncode}, but names no failure")


def usual_seconds(folder: Path, test: str) -> float:
    start = time.monotonic()
    if problem := complaint(folder, test, 0, 3600):
        raise ValueError(f"with no fault turned on: {problem}")
    return time.monotonic() - start


def caught(folder: Path, mutant: Mutant, usual: dict[str, float]) -> bool:
    complaints = (complaint(folder, test, mutant.line, 30 + 10 * usual[test]) for test in judges(mutant.file))
    first = next(filter(None, complaints), "")
    print(f"{'caught  ' if first else 'SURVIVED'} {mutant.line:3} {Path(mutant.file).name}: {mutant.text}",
          f"\n{'':13}{first[:105]}" if first else "", flush=True)
    return bool(first)


def main(folder: Path, picks: list[str]) -> int:
    mutants = read_mutants()
    chosen = [mutant for mutant in mutants
              if not picks or any(pick == str(mutant.line) or pick in mutant.file for pick in picks)]
    if not chosen:
        raise ValueError(f"no fault has the line number or the file {' or '.join(picks)}")
    build(folder, mutants)
    with ThreadPoolExecutor(CORES) as pool:
        tests = sorted({test for mutant in chosen for test in judges(mutant.file)})
        usual = dict(zip(tests, pool.map(lambda test: usual_seconds(folder, test), tests)))
        count = sum(pool.map(lambda mutant: caught(folder, mutant, usual), chosen))
    print(f"The tests catch {count} of {len(chosen)} faults.")
    return 0 if count == len(chosen) else 1


if __name__ == "__main__":
    try:
        sys.exit(main(Path(sys.argv[1]).resolve(), sys.argv[2:]))
    except (ValueError, subprocess.CalledProcessError) as error:
        print(f"mutate: {error}", file=sys.stderr)
        sys.exit(2)
