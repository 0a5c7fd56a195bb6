"""Holds the manual to the program: its commands run, its links resolve, and its options exist."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from conftest import ROOT, RSSIM, rssim

PAGES = [ROOT / "README.md", ROOT / "waves" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# The commands of these pages reproduce measurements, which take minutes.
MEASURED = {"error-rates.md", "performance.md"}

FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
# Tools whose options the pages show. A command line is theirs up to its end, or the end of its code span.
OTHER_TOOLS = re.compile(r"\b(?:cmake|ctest|fusesoc|ghdl|git|apt|apt-get|verilator|wsl|yosys|nextpnr-ice40) [^`\n]*")
RUN_TASKS = re.compile(r"\./run (test|long|python|bench|lint|sanitize|fuzz|package)\b")
OTHER_OPTIONS = {"--version", "--cc", "--bind-to"}


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: str(page.relative_to(ROOT)))


def commands(page):
    for language, body in FENCE.findall(page.read_text()):
        if language == "sh":
            yield from filter(str.strip, body.replace("\\\n", " ").splitlines())


def prose(page):
    return FENCE.sub("", page.read_text())


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    broken = []
    for link in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        if re.match(r"\w+:", link):
            continue
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and target.suffix == ".md" and anchor not in anchors(target)):
            broken.append(link)
    return broken


def options_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z0-9-]*", text))


@pytest.fixture(scope="module")
def known_options():
    names = re.findall(r"^  (\w+) ", rssim("--help").stdout, re.M)
    return options_in("".join(rssim(name, "--help").stdout for name in names))


@each([page for page in PAGES if page.name not in MEASURED])
def test_commands_run(page):
    shutil.copytree(ROOT / "stimuli", "stimuli")
    Path("waves").mkdir()
    Path("bin").mkdir()
    for name in ("run", "bin/rssim"):
        Path(name).symlink_to(RSSIM)
    environment = {**os.environ, "PATH": f"{Path('bin').resolve()}{os.pathsep}{os.environ['PATH']}"}
    for command in commands(page):
        assert not RUN_TASKS.search(command), f"{command}: this belongs in a console block"
        expected = re.search(r"# exits with (\d+)", command)
        done = subprocess.run(["bash", "-o", "pipefail", "-c", command], env=environment, stdin=subprocess.DEVNULL,
                              capture_output=True, errors="replace", timeout=600, check=False)
        assert done.returncode == (int(expected[1]) if expected else 0), f"{command}\n{done.stderr}"


@each(PAGES)
def test_links_resolve(page):
    assert not broken_links(page)


@each(PAGES)
def test_options_exist(page, known_options):
    text = re.sub(r"\]\([^)\s]+\)", "]", page.read_text())
    assert not options_in(OTHER_TOOLS.sub("", text)) - known_options - OTHER_OPTIONS
