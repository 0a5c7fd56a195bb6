"""The control panel: its server, its serial client against a mock board, and its page in Chromium."""
import concurrent.futures
import contextlib
import csv
import fcntl
import http.client
import io
import json
import math
import os
import select
import signal
import socket
import struct
import subprocess
import termios
import threading
import time
import tty
from pathlib import Path
from urllib.parse import urlsplit
from xml.etree import ElementTree

import pytest
from browser import browser_fixture, page_fixture  # noqa: F401
from conftest import RSSIM, refusal, rssim
from selenium.webdriver import Keys
from selenium.webdriver.support.ui import Select

MESSAGE = "14 6 5 2 10 11 6 1 11"
CODEWORD = [14, 6, 5, 2, 10, 11, 6, 1, 11, 14, 9, 0, 11, 15, 1]


class Panel:
    """`rssim panel`, and requests to that one server."""

    def __init__(self, *options):
        self.process = subprocess.Popen([RSSIM, "panel", *map(str, options)], stdout=subprocess.PIPE, text=True)
        self.url = self.process.stdout.readline().strip()
        self.port = urlsplit(self.url).port

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.send_signal(signal.SIGTERM)
        self.process.communicate(timeout=10)

    def request(self, method, path, body=None, headers=None):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request(method, path, body, {"Content-Type": "application/json", **(headers or {})})
            response = connection.getresponse()
            return response.status, response.read().decode()

    def ask(self, action, fields=None, status=200):
        found, text = self.request("POST", f"/api/{action}", json.dumps(fields or {}))
        assert found == status, text
        return json.loads(text) if status == 200 else text

    def run_test(self, words):
        state = self.ask("start", {"words": str(words)})
        while state["test"]["running"]:
            time.sleep(0.05)
            state = self.ask("state", {"test": state["test"]["id"]})
        return state

    def children(self):
        listed = subprocess.check_output(["pgrep", "-l", "-P", str(self.process.pid)], text=True)
        return [int(pid) for pid, name in map(str.split, listed.splitlines()) if name != "sh"]  # not their guards


class MockBoard(threading.Thread):
    """A noiseless RS(3,2) board with 10-bit symbols and fcr 0, whose parity is the message's XOR."""

    def __init__(self, baud=None):
        super().__init__(daemon=True)
        self.line, self.device = os.openpty()
        tty.setraw(self.device)
        self.path = os.ttyname(self.device)
        self.answers = math.inf
        self.commands = []
        self.baud = baud
        self.plugged = True
        self.start()

    def unplug(self):
        self.plugged = False
        os.write(self.device, b"x")  # wakes the thread, which closes the line
        self.join()

    def take(self, count):
        data = b""
        while len(data) < count and select.select([self.line], [], [], 1)[0]:
            data += os.read(self.line, count - len(data))
        return data

    def host_baud(self):
        tcgets2 = 0x802C542A  # gives a struct termios2, which ends with the rate
        return struct.unpack("11I", fcntl.ioctl(self.device, tcgets2, bytes(44)))[-1]

    def run(self):
        while True:
            command = os.read(self.line, 1)
            if not self.plugged:
                os.close(self.line)
                return
            if self.baud not in (None, self.host_baud()):
                continue
            payload = self.take({b":": 60, b"/": 4}.get(command, 0))
            self.commands.append(command + payload)
            reply = {b"?": bytes([1, 10, 0, 3, 0, 2]), b"!": bytes(3)}.get(command, b"")
            if command == b"/":
                reply = 2 * (payload + bytes(a ^ b for a, b in zip(payload[:2], payload[2:])))
            if self.answers > 0:
                self.answers -= 1
                os.write(self.line, reply)


def always_flipping(*symbols):
    return {"shape": "symbols", **{f"symbol {index}": "1" for index in symbols}}


@pytest.fixture(name="panel")
def panel_fixture():
    with Panel() as running:
        yield running


def test_three_dead_symbols_lose_no_word_and_four_lose_all(panel):
    for symbols, lost in [((0, 7, 14), 0), ((0, 7, 8, 14), 50)]:
        panel.ask("load", always_flipping(*symbols))
        test = panel.run_test(50)["test"]
        assert (test["lost"], test["theory"]) == (lost, lost / 50)
        assert test["flips"] == [50 if bit // 4 in symbols else 0 for bit in range(60)]


def test_the_csv_agrees_with_the_bell_and_with_theory(panel):
    panel.ask("load", {"shape": "bell", "sigma": "9", "shift": "-6.5", "peak": "0.3"})
    test = panel.run_test(400)["test"]
    rows = list(csv.DictReader(io.StringIO(panel.request("GET", f"/test.csv?test={test['id']}")[1])))
    assert len(rows) == 60
    for bit, row in enumerate(rows):
        chance = 0.3 * math.exp(-((bit - 23) / 9) ** 2)
        assert float(row["profile"]) == pytest.approx(chance, abs=1e-5)
        assert abs(int(row["flips"]) - 400 * chance) < 1 + 5 * math.sqrt(400 * chance)
    assert 0.2 < float(rows[0]["lost_theory"]) < 0.8
    assert float(rows[0]["lost_share"]) == pytest.approx(float(rows[0]["lost_theory"]), abs=0.1)


@pytest.mark.parametrize("headers, status", [
    ({}, 200), ({"Origin": "http://127.0.0.1:PORT"}, 200), ({"Host": "localhost:PORT"}, 200),
    ({"Host": "panel.invalid:PORT"}, 403), ({"Host": "127.0.0.1.invalid:PORT"}, 403), ({"Host": "127.0.0.1:1"}, 403),
    ({"Origin": "http://panel.invalid"}, 403), ({"Origin": "null"}, 403), ({"Origin": "http://127.0.0.1:1"}, 403),
    ({"Content-Type": "text/plain"}, 415), ({"Content-Encoding": "gzip"}, 415)])
def test_only_the_panels_own_page_is_obeyed(panel, headers, status):
    headers = {name: value.replace("PORT", str(panel.port)) for name, value in headers.items()}
    assert panel.request("POST", "/api/channel", b'{"non_linear": "on"}', headers)[0] == status
    assert panel.ask("state")["non_linear"] == (status == 200)


def test_bad_requests_are_refused_and_the_panel_goes_on(panel):
    assert panel.request("GET", "/", headers={"Host": "panel.invalid"})[0] == 403
    assert panel.request("POST", "/api/state", json.dumps({"padding": "x" * 2 ** 20}))[0] == 413
    assert panel.request("POST", "/api/state", "x" * (2 ** 20 + 1), {"Host": "panel.invalid"})[0] == 403
    assert panel.request("GET", "/panel.css", headers={"Range": "bytes=900000-999999"})[0] == 200
    assert panel.request("GET", "/lesson") == (400, "send a message first")
    for body in ["", "[1]", '{"words": 5}', "[" * 100_000]:
        assert panel.request("POST", "/api/start", body)[0] == 400
    for action, fields, said in [
            ("send", {"message": "1 2 3"}, "must be 9 symbols"), ("send", {"message": "16 " * 9}, "'16'"),
            ("load", {"shape": "bell", "sigma": "nan"}, "sigma"),
            ("load", {"shape": "symbols", "symbol 2": "2"}, "0 to 1"),
            ("start", {"words": "0"}, "words"), ("setup", {"code": "--help"}, "N,K"),
            ("setup", {"code": "qr-5-Q"}, "one whole codeword"), ("setup", {"code": "7,3", "lanes": "9"}, "lanes"),
            ("setup", {"code": "7,3", "lanes": "2"}, "the nearest design has architecture streaming and lanes 2")]:
        assert said in panel.ask(action, fields, 400)
    assert panel.ask("send", {"message": MESSAGE})["word"]["decoded"]["values"] == CODEWORD


@pytest.mark.parametrize("start, piece", [
    (b"GET /", b"x" * 5000), (b"GET / HTTP/1.1\r\n", b"X-More: " + b"x" * 5000 + b"\r\n"),
    (b"POST /api/state HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n",
     b"1000\r\n" + b"x" * 4096 + b"\r\n")],
    ids=["address", "headers", "body"])
def test_an_endless_request_is_cut_off(panel, start, piece):
    with socket.create_connection(("127.0.0.1", panel.port)) as connection, pytest.raises(ConnectionError):
        connection.sendall(start)
        for _ in range(10000):
            connection.sendall(piece)
    assert panel.request("GET", "/")[0] == 200


def test_it_listens_on_the_loopback_alone_and_shares_no_port(panel):
    sockets = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
    assert [row[1] for row in sockets if row[3] == "0A" and row[1].endswith(f":{panel.port:04X}")] == [
        f"0100007F:{panel.port:04X}"]
    assert "--http-port" in refusal("panel", "--http-port", panel.port)


def test_at_most_eight_commands_run_at_once():
    with concurrent.futures.ThreadPoolExecutor(9) as pool, Panel("--code", "kp4") as panel:
        asked = [pool.submit(panel.request, "POST", "/api/explore", "{}") for _ in range(9)]
        status, text = next(concurrent.futures.as_completed(asked)).result()
        assert status == 400 and "8 commands already" in text


def test_a_long_word_s_chart_is_thinned_but_keeps_a_lone_symbol():
    with Panel("--code", "kp4") as panel:
        chart = panel.ask("noise-chart", {**always_flipping(301), "width": "300", "height": "200"})["chart"]
    tips = [each.text for each in ElementTree.fromstring(chart).findall(".//*[@data-key='shaped here']//{*}title")]
    assert len(tips) <= 600 and {tip.split(", ")[1] for tip in tips if "here 1" in tip} == {
        "in symbol 301; shaped here 1; on the board 0"}


def test_a_simulated_board_is_replaced_and_ends_with_the_panel():
    with Panel() as panel:
        panel.ask("load", always_flipping(1))
        [first] = panel.children()
        os.kill(first, signal.SIGKILL)
        panel.ask("send", {"message": MESSAGE}, 400)
        assert panel.ask("send", {"message": MESSAGE})["word"]["received"]["values"][:3] == [14, 9, 5]
        [second] = panel.children()
    stat = Path(f"/proc/{second}/stat")
    deadline = time.time() + 10
    with contextlib.suppress(FileNotFoundError, ProcessLookupError):
        while stat.read_text().split()[2] != "Z":
            assert time.time() < deadline
            time.sleep(0.01)


def test_a_real_board_gives_its_sizes_and_gets_the_documented_bytes():
    board = MockBoard()
    with Panel("--port", board.path) as panel:
        assert "another polynomial, fcr or prim" in panel.ask("state")["problem"]
        state = panel.ask("setup", {"code": "15,9", "fcr": "0"})
        assert (state["problem"], state["code"]["name"], state["code"]["m"]) == ("", "RS(3,2)", 10)
        board.commands.clear()
        panel.ask("load", {"shape": "symbols", "symbol 0": "0.9"})
        panel.ask("channel", {"non_linear": "on"})
        assert panel.ask("send", {"message": "513 63"})["word"]["decoded"]["values"] == [513, 63, 574]
        assert [command for command in board.commands if command != b"?"] == [
            b":" + bytes([230, 102]) * 10 + bytes(40), b"N"] * 2 + [b"/\x02\x01\x00\x3f", b"!"]


def test_a_board_that_was_reset_has_its_noise_again_before_a_test():
    """Nothing tells the panel that the kit's button was pressed."""
    board = MockBoard()
    with Panel("--port", board.path, "--fcr", 0) as panel:
        panel.ask("load", always_flipping(2))
        board.commands.clear()
        panel.run_test(1)
        assert [command for command in board.commands if command != b"?"][:2] == [b":" + bytes(40) + b"\xff" * 20, b"L"]


def test_a_board_that_is_unplugged_in_a_test_is_found_again():
    board = MockBoard()
    os.symlink(board.path, "ttyUSB9")
    with Panel("--port", "ttyUSB9", "--fcr", 0) as panel:
        panel.ask("load", always_flipping(2))
        test = panel.ask("start", {"words": "1000000"})["test"]["id"]
        board.unplug()
        while (state := panel.ask("state", {"test": test}))["test"]["running"]:
            time.sleep(0.01)
        assert state["problem"] == "ttyUSB9: the board has gone"

        again = MockBoard()
        os.remove("ttyUSB9")
        os.symlink(again.path, "ttyUSB9")
        assert panel.ask("send", {"message": "1 2"})["problem"] == ""
        assert b":" + bytes(40) + b"\xff" * 20 in again.commands


@pytest.mark.parametrize("options, baud", [([], 115200), (["--baud", 750000], 750000)])
def test_a_kit_s_line_is_8n1_at_its_rate_whatever_was_left_set(options, baud):
    board = MockBoard(baud)
    left = termios.tcgetattr(board.device)
    left[0] |= termios.IXON | termios.IXOFF | termios.ICRNL
    left[2] |= termios.CSTOPB | termios.CRTSCTS
    termios.tcsetattr(board.device, termios.TCSANOW, left)
    with Panel("--kit", "icebreaker", "--port", board.path, "--fcr", 0, *options) as panel:
        assert panel.ask("state")["problem"] == ""
        inputs, _, control, *_ = termios.tcgetattr(board.device)
        assert (inputs, control & (termios.CSTOPB | termios.CRTSCTS), board.host_baud()) == (0, 0, baud)


@pytest.mark.skipif(os.path.exists("/dev/ttyUSB1"), reason="a real device must be left alone")
def test_a_kit_is_looked_for_at_its_usual_device():
    with Panel("--kit", "icebreaker") as panel:
        assert "/dev/ttyUSB1: cannot open" in panel.ask("state")["problem"]


@pytest.mark.parametrize("baud", [115200, 781250])
def test_a_board_at_either_default_baud_rate_is_found(baud):
    with Panel("--port", MockBoard(baud).path, "--fcr", 0) as panel:
        assert panel.ask("state")["problem"] == ""


def test_a_baud_rate_that_is_given_is_the_only_one_tried():
    with Panel("--port", MockBoard(115200).path, "--baud", 9600) as panel:
        assert "no board answers at 9600 baud" in panel.ask("state")["problem"]


def test_half_a_command_from_an_earlier_host_is_waited_out():
    board = MockBoard()
    os.write(board.device, b":\x01")
    with Panel("--port", board.path, "--fcr", 0) as panel:
        assert panel.ask("state")["problem"] == ""


def test_a_file_is_never_taken_for_a_device():
    Path("notes.txt").write_text("keep")
    with Panel("--port", "notes.txt") as panel:
        assert "not a serial device" in panel.ask("state")["problem"]
    assert Path("notes.txt").read_text() == "keep"


def explained(page):
    """The verdict of the lesson page in the panel's frame."""
    page.driver.switch_to.frame(page.find("#steps iframe"))
    page.shows("#verdict", "Word")
    verdict = page.text("#verdict")
    page.driver.switch_to.default_content()
    return verdict


def send(page, message, verdict):
    page.type("message", message)
    page.click("#send")
    page.shows("#verdict", verdict)


def run_words(page, words):
    page.type("words", str(words))
    page.click("#start")
    page.wait(lambda: page.text("#test-words") == str(words) and page.find("#csv").get_attribute("href"))


def test_the_lab_from_noise_to_explanation(page, panel):
    page.open(panel)
    page.click("[value=symbols]")
    for index in (0, 8, 13):
        page.type(f"symbol {index}", "1")
    page.shows("#forecast", "hits 3.0 symbols a word, loses 0%")
    assert page.text("#loaded") == "not loaded"
    page.click("#load")
    page.wait(lambda: page.text("#loaded") == "loaded")

    page.type("message", MESSAGE)
    page.click("#send")
    page.shows("#verdict", "hit 3 symbols, and the decoder corrected 3")
    assert page.all("#words tr:nth-child(2) td") == list(map(str, CODEWORD))
    assert (page.all("#words .hit"), page.all("#words .mended")) == (["1", "4", "0"], ["14", "11", "15"])
    Select(page.find("[name=radix]")).select_by_visible_text("binary")
    assert page.all("#words .mended") == ["1110", "1011", "1111"]
    assert page.find("[name=message]").get_attribute("value").startswith("1110 0110 0101")

    page.type("words", "100")
    page.click("#start")
    page.wait(lambda: page.find("#csv").get_attribute("href"))
    assert (page.text("#test-words"), page.text("#test-lost")) == ("100", "0% (0)")
    page.wait(lambda: page.tips("#test-chart", "measured") == [
        f"bit {bit}, in symbol {bit // 4}; profile {hit}; measured {hit}"
        for bit in range(60) for hit in [int(bit // 4 in (0, 8, 13))]])

    page.click("#explain")
    assert explained(page).startswith("Word 1 is corrected. The channel hit symbols 0, 8 and 13.")


def test_a_chart_is_read_and_hidden_by_keyboard_and_follows_the_window(page, panel):
    page.open(panel)
    page.shows("#noise-chart .marks", "shaped here 0.249")
    page.find("#noise-chart").send_keys(Keys.ARROW_LEFT)
    assert page.text("#tooltip") == "bit 59, in symbol 14; shaped here 0; on the board 0"
    page.find("#noise-chart .key").send_keys(Keys.ENTER)
    page.wait(lambda: "0.01" in page.all("#noise-chart text"))  # the axis fits what is left
    assert page.driver.switch_to.active_element.get_attribute("aria-pressed") == "false"
    assert page.box("#noise-chart [data-key='shaped here'] .marks")["width"] == 0
    page.resize(390, 800)
    page.wait(lambda: page.driver.execute_script(
        "return [...document.querySelectorAll('.figure > svg')].every(svg => svg.viewBox.baseVal.width < 390)"))


def test_the_stop_button_and_the_non_linear_channel(page, panel):
    page.open(panel)
    page.click("#non-linear")
    page.wait(lambda: panel.ask("state")["non_linear"])
    page.type("words", "100000000")
    page.click("#start")
    page.wait(lambda: page.text("#test-words") != "0")
    assert page.find("#test-note").is_displayed()
    page.shows("#time-left", " left")
    page.click("#send")
    page.shows("#message > .error", "the test has the board")
    page.click("#stop")
    page.wait(lambda: page.find("#start").is_enabled())
    assert not panel.ask("state")["testing"]
    assert page.text("#message > .error") == ""


def test_a_reload_keeps_the_loaded_noise(page, panel):
    panel.ask("load", {"shape": "bell", "sigma": "4", "shift": "-3", "peak": "0.6"})
    page.open(panel)
    page.wait(lambda: page.text("#loaded") == "loaded")
    assert [page.find(box).get_attribute("value")
            for box in ("[name=sigma]", "[name=sigma] + input", "[name=peak]")] == ["4", "4", "0.6"]
    panel.ask("load", always_flipping(3))
    page.open(panel)
    page.wait(lambda: page.text("#loaded") == "loaded")
    assert page.find("[name='symbol 3']").is_displayed()


def test_a_restart_with_the_page_open(page):
    with Panel() as panel:
        page.open(panel)
        page.click("#load")
        page.wait(lambda: page.text("#loaded") == "loaded")
        run_words(page, 20)
        old = panel.ask("state")["stamp"]
    page.shows("#board", "panel stopped")
    assert "bad" in page.find("#board").get_attribute("class") and page.text("#loaded") == "unknown"

    with Panel("--http-port", panel.port, "--code", "7,3") as panel:
        assert "started again" in panel.ask("calculate", {"expression": "a^3", "stamp": old}, 400)
        page.shows("#summary", "RS(7,3)")
        page.shows("#as-power", "0")  # a^5 + a^12, where a^7 = 1
        assert [page.text(part) for part in ("#board", "#field", "#as-binary", "#test-words")] == [
            "simulated board", "GF(8)", "000", "0"]
        page.wait(lambda: page.text("#loaded") == "not loaded")
        assert not page.find("#trouble").is_displayed()


def test_a_board_that_ends_shows_with_no_action(page, panel):
    page.open(panel)
    os.kill(panel.children()[0], signal.SIGKILL)
    page.shows("#board", "no board")


def test_two_pages_on_one_board_keep_their_own_results(page, panel):
    first = page.driver.current_window_handle
    panel.ask("load", always_flipping(2))
    page.open(panel)
    send(page, MESSAGE, "hit 1 symbol,")
    run_words(page, 30)
    assert not page.find("#test-outdated").is_displayed() and not page.find("#word-outdated").is_displayed()

    page.driver.switch_to.new_window()
    panel.ask("load", always_flipping(5, 6))
    page.open(panel)
    send(page, "1 1 1 1 1 1 1 1 1", "hit 2 symbols")
    run_words(page, 40)
    page.driver.close()

    page.driver.switch_to.window(first)
    for _ in "before", "after a reload":
        page.wait(page.find("#test-outdated").is_displayed)
        assert page.find("#word-outdated").is_displayed() and page.text("#test-words") == "30"
        assert page.find("[name=message]").get_attribute("value") == MESSAGE
        address = urlsplit(page.find("#csv").get_attribute("href"))
        rows = csv.DictReader(io.StringIO(panel.request("GET", f"{address.path}?{address.query}")[1]))
        assert {row["words"] for row in rows} == {"30"}
        page.click("#explain")
        assert "hit symbol 2." in explained(page)
        page.open(panel)


def test_a_miscorrection_is_called_one(panel):
    panel.ask("load", always_flipping(0, 1, 2, 7))
    word = panel.ask("send", {"message": MESSAGE})["word"]
    assert word["status"] == "miscorrected"
    assert '"outcome":"miscorrected"' in panel.request("GET", f"/lesson?word={word['id']}")[1]


def test_the_header_has_the_fold_that_is_built(panel):
    # RS(15,9) has 13 cells to fold.
    assert panel.ask("setup", {"code": "15,9", "solver": "ribm", "fold": "16"})["design"] == "staged, ribm, fold 13"


def test_the_latency_is_that_of_a_full_pipeline():
    with Panel(*"--code 255,223 --arch pipelined --lanes 255 --solvers 9".split()) as panel:
        assert panel.ask("overlap")["latency_cycles"] == 74


@pytest.mark.parametrize("interface", ["axi", "plain"])
def test_the_board_ignores_the_interface(interface):
    with Panel("--interface", interface) as panel:
        assert panel.ask("setup", {"code": "15,9"})["problem"] == ""
        assert [row["block"] for row in panel.ask("overlap")["timeline"]] == [
            "encoder", "channel", "syndrome", "solver", "chien", "forney", "correction"]
    assert "takes no --statistics" in refusal("panel", "--statistics")


def test_a_real_port_hangs_up_on_close():
    """That drops RTS, which resets the HX8K kit. A pseudo-terminal has no RTS, so only the setting can be seen."""
    board = MockBoard()
    assert not termios.tcgetattr(board.device)[2] & termios.HUPCL
    with Panel("--kit", "hx8k-breakout", "--port", board.path, "--fcr", 0) as panel:
        assert panel.ask("state")["problem"] == ""
    assert termios.tcgetattr(board.device)[2] & termios.HUPCL


def test_a_message_of_the_wrong_length_is_counted(panel):
    for count in (0, 1, 3, 10, 18):
        assert panel.ask("send", {"message": "7 " * count}, status=400).strip().endswith(f"but this has {count}")


def test_changing_the_code_changes_every_section(page, panel):
    page.open(panel)
    page.shows("#timing", "latency 60 cycles, 15 cycles a word")
    page.shows("#as-power", "α14")
    page.type("code", "<b>7,3</b>")
    page.click("#apply")
    page.shows("#setup > .error", "'<b>7,3</b>'")
    page.type("code", "7,3")
    Select(page.find("[name=solver]")).select_by_visible_text("ribm")
    page.click("#apply")
    page.shows("#timing", "latency 28 cycles, 7 cycles a word")
    assert page.text("#summary") == "RS(7,3), 3 bits a symbol · corrects 2 symbols · staged, ribm"
    page.wait(lambda: len(page.tips("#noise-chart", "on the board")) == 21)
    assert page.tips("#overlap-chart", "word 2")[0] == "word 2 in encoder: cycles 7 to 13"
    page.type("expression", "010 * 100\n")
    page.shows("#as-binary", "011")
    page.type("expression", "9\n")
    page.shows("#calculator > .error", "'9' is not in GF(8)")
    page.click("#send")
    page.shows("#verdict", "No symbol was hit")
    for architecture in ("direct", "streaming"):
        Select(page.find("[name=arch]")).select_by_visible_text(architecture)
        assert page.find("[name=solver]").get_attribute("value") == ""
        assert page.find("[name=errors_only]").is_selected() == (architecture == "direct")


def test_the_design_space_shows_in_a_frame(page):
    with Panel("--code", "7,5", "--clock", "120MHz", "--errors-only") as panel:
        page.open(panel)
        page.click("#explore")
        page.wait(page.find("#report").is_displayed)
        page.driver.switch_to.frame(page.find("#report"))
        page.shows("h1", "RS(7,5)")
        assert "errors only, at 120 MHz" in page.text("h1 + .note")
        assert page.driver.execute_script("return origin") == "null" and page.all("#area-against-throughput [data-id]")
        assert "Area against latency" in page.save("area-against-latency").itertext()
        page.driver.switch_to.default_content()


def test_a_missing_device_and_a_silent_board_get_a_message(page):
    board = MockBoard()
    with Panel("--port", "ttyUSB9", "--fcr", 0) as panel:
        page.open(panel)
        assert "ttyUSB9: cannot open" in page.text("#problem")
        os.symlink(board.path, "ttyUSB9")
        page.click("#connect")
        page.shows("#board", "board on ttyUSB9")

        board.answers = 24  # four are for the noise, which is loaded again first
        page.click("#start")
        page.shows("#problem", "the board has stopped answering")
        assert page.text("#test-words") == "20"
        board.answers = math.inf
        page.click("#send")
        page.shows("#verdict", "No symbol was hit")
        assert not page.find("#trouble").is_displayed()


@pytest.mark.parametrize("width", [700, 1366, 1920])
def test_a_long_code_fits_the_window(page, width):
    with Panel("--code", "dvb") as panel:
        page.resize(width, 900)
        page.open(panel)
        page.click("#send")
        page.shows("#verdict", "No symbol was hit")
        assert page.fits_width()


@pytest.mark.parametrize("width", [390, 1024])
def test_nothing_is_covered_or_cut_off(page, panel, width):
    page.resize(width, 800)
    page.open(panel)
    run_words(page, 10)
    page.click("[value=symbols]")
    assert page.box("#test-theory")["bottom"] <= page.box("#test-form")["top"]
    assert page.box("[name='symbol 14']")["bottom"] <= page.box("#symbols")["bottom"]
    assert page.fits_width()
    assert all(page.all("#setup-fields .note"))


def test_a_page_sees_another_s_test_and_never_takes_another_s_word(panel):
    own = {"word": panel.ask("send", {"message": MESSAGE})["word"]["id"], "test": panel.run_test(1)["test"]["id"]}
    for _ in range(64):
        panel.ask("send", {"message": "1 1 1 1 1 1 1 1 1"})
    panel.ask("start", {"words": "100000000"})
    state = panel.ask("state", own)
    assert state["word"] is None and state["testing"] and not state["test"]["running"]


def test_a_page_with_no_result_shows_none_and_stops_another_s_test_only_by_name(page, panel):
    panel.ask("send", {"message": MESSAGE})
    panel.ask("start", {"words": "100000000"})
    page.open(panel)
    page.wait(page.find("#others").is_displayed)
    assert page.text("#test-words") == "0" and not page.find("#outcome").is_displayed()
    assert not page.find("#stop").is_enabled() and not page.find("#csv").get_attribute("href")
    assert panel.ask("stop")["testing"] and panel.request("GET", "/test.csv")[0] == 400
    page.click("#stop-other")
    page.wait(page.find("#start").is_enabled)


def test_an_automatic_choice_stays_out_of_the_form_and_follows_the_code():
    with Panel("--arch", "compact", "--code", "15,11") as panel:
        state = panel.ask("state")
        for code in "63,59", "15,11":
            assert state["setup"]["fold"] == state["setup"]["solver"] == ""
            state = panel.ask("setup", {**state["setup"], "code": code})
            assert state["design"] in rssim("sim", "--arch", "compact", "--code", code, "--words", 1).stdout


@pytest.mark.parametrize("chance, shown", [("1", "100% (40)"), ("0.005", "under 0.001% (0)"), ("0.1", "1.4% (0 to 2)"),
                                           ("0.4", "57.4% (17 to 29)")])
def test_the_theory_s_range_is_the_binomial_one(page, panel, chance, shown):
    """A word is lost if all four symbols are hit: (1 - (1 - chance)^4)^4."""
    panel.ask("load", {"shape": "symbols", **{f"symbol {index}": chance for index in range(4)}})
    page.open(panel)
    run_words(page, 40)
    assert page.text("#test-theory") == shown


def test_after_back_a_change_of_notation_keeps_the_message(page, panel):
    page.open(panel)
    send(page, MESSAGE, "No symbol")
    Select(page.find("[name=radix]")).select_by_visible_text("binary")
    page.driver.get("about:blank")
    page.driver.back()
    page.shows("#verdict", "No symbol")
    for notation in "hex", "decimal":
        Select(page.find("[name=radix]")).select_by_visible_text(notation)
    assert page.find("[name=message]").get_attribute("value") == MESSAGE
