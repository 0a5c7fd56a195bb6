"""encode, decode and design files."""
import io
import os
import random
import select
import subprocess
from pathlib import Path

import numpy as np
import pytest
from conftest import RSSIM, line, refusal, rssim, rssim_json

MESSAGE = [14, 6, 5, 2, 10, 11, 6, 1, 11]
CODEWORD = MESSAGE + [14, 9, 0, 11, 15, 1]
RECEIVED = [15, 6, 5, 2, 10, 11, 6, 1, 10, 14, 9, 0, 11, 14, 1]


def test_the_worked_example():
    assert rssim("encode", stdin=line(MESSAGE)).stdout == line(CODEWORD)
    done = rssim("decode", stdin=line(RECEIVED))
    assert (done.stdout, done.stderr) == (line(MESSAGE), "")
    assert rssim_json("decode", stdin=line(RECEIVED) + line(CODEWORD)) == [
        {"status": "corrected", "codeword": CODEWORD, "message": MESSAGE,
         "corrections": [{"index": index, "value": 1} for index in (0, 8, 13)]},
        {"status": "clean", "codeword": CODEWORD, "message": MESSAGE, "corrections": []}]


@pytest.mark.parametrize("model", ["tlm", "cycle"])
def test_frames_and_a_short_end_go_through_the_hardware(model):
    data = random.Random(3).randbytes(100)
    options = ["--code", "12,6", "--m", 8, "--interleave", 3, "--puncture", 1, "--format", "raw"]
    sent = bytearray(rssim("encode", *options, "--model", model, stdin=data).stdout)
    assert sent == rssim("encode", *options, stdin=data).stdout
    for index in (0, 1, 3, -1):
        sent[index] ^= 0x81
    assert rssim("decode", *options, "--model", model, stdin=bytes(sent)).stdout == data


def test_low_first_reverses_words_and_indices():
    assert rssim_json("encode", "--low-first", stdin=line(MESSAGE[::-1])) == [{"codeword": CODEWORD[::-1]}]
    word = [15] + CODEWORD[1:11] + ["*"] + CODEWORD[12:]
    [result] = rssim_json("decode", "--low-first", stdin=line(word[::-1]))
    assert result["message"] == MESSAGE[::-1]
    assert result["corrections"] == [{"index": 3, "value": 0}, {"index": 14, "value": 1}]


def test_a_failed_word_keeps_its_line_and_is_named():
    lost = ["*"] * 7 + CODEWORD[7:]
    Path("in.txt").write_text("# two words\n" + line(CODEWORD) + line(lost))
    done = rssim("decode", "in.txt", "-o", "out.txt", status=1)
    assert Path("out.txt").read_text() == line(MESSAGE) + line(lost[:9])
    assert "in.txt:3: word 2 failed" in done.stderr
    assert "2 words: 1 clean, 0 corrected, 1 failed" in done.stderr
    assert rssim_json("decode", "in.txt", status=1)[1] == {"status": "failed"}


def test_a_frame_says_which_codewords_failed():
    frame = [symbol for symbols in zip(CODEWORD, ["*"] * 15, RECEIVED, ["*"] * 15) for symbol in symbols]
    done = rssim("decode", "--interleave", 4, stdin=line(frame), status=1)
    assert "word 1 failed in codewords 1 and 3\n" in done.stderr
    assert rssim_json("decode", "--interleave", 4, stdin=line(frame), status=1) == [
        {"status": "failed", "parts": [{"status": status} for status in ("clean", "failed", "corrected", "failed")]}]
    [result] = rssim_json("decode", "--interleave", 2, stdin=line(frame[::2]))
    assert (result["status"], result["parts"]) == ("corrected", [{"status": "clean"}, {"status": "corrected"}])


def test_the_parity_of_a_short_last_frame_starts_again_at_codeword_0():
    def parity(message):
        return rssim("encode", "--code", f"{len(message) + 2},{len(message)}", "--m", 8, "--format", "raw",
                     stdin=message).stdout[-2:]
    sent = rssim("encode", "--code", "6,4", "--m", 8, "--interleave", 3, "--format", "raw", stdin=b"abcd").stdout
    assert sent == b"abcd" + bytes(byte for turn in zip(*map(parity, [b"ad", b"b", b"c"])) for byte in turn)


def in_bits(word):
    return "".join(f"{symbol:04b}" for symbol in word) + "\n"


@pytest.mark.parametrize("options, question, answer", [
    (["decode"], line(RECEIVED), line(MESSAGE)),
    (["decode", "--threads", 4], line(RECEIVED).replace("\n", "\r\n\r\n# more\r"), line(MESSAGE)),
    (["encode", "--radix", 10], line([0] * 9), line([0] * 15)),
    (["encode"], "".join(f"{symbol:#x}\n" for symbol in MESSAGE), line(CODEWORD)),
    (["encode", "--format", "memh"], "".join(f"{symbol:x}\n" for symbol in MESSAGE),
     "".join(f"{symbol:x}\n" for symbol in CODEWORD)),
    (["decode", "--model", "cycle", "--format", "bits"], in_bits(RECEIVED), line(in_bits(MESSAGE).strip())),
    (["encode", "--format", "raw"], bytes(MESSAGE).decode(), bytes(CODEWORD).decode())])
def test_a_pipe_gets_each_answer_before_it_sends_the_next_word(options, question, answer):
    with subprocess.Popen([RSSIM, *map(str, options)], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          bufsize=0) as child:
        try:
            for turn in range(8):
                child.stdin.write(question.encode())
                assert select.select([child.stdout], [], [], 60)[0], f"no answer to word {turn}"
                assert child.stdout.read(1000).decode() == answer
        finally:
            child.kill()


@pytest.mark.parametrize("form, word", [("text", line(MESSAGE).replace(" ", "\n").encode()), ("raw", bytes(MESSAGE))])
def test_a_pipe_gets_its_answer_though_half_of_the_next_word_has_come(form, word):
    with subprocess.Popen([RSSIM, "encode", "--format", form, "--json"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, bufsize=0) as child:
        child.stdin.write(word + word[:6])
        assert select.select([child.stdout], [], [], 60)[0]
        assert child.stdout.read(1000) == child.communicate(word[6:])[0] != b""


def test_a_pipe_waits_while_the_radix_is_open():
    with subprocess.Popen([RSSIM, "encode", "--code", "3,2", "--m", "8", "--json"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, bufsize=0) as child:
        child.stdin.write(b"10 20\n")
        assert not select.select([child.stdout], [], [], 0.3)[0]
        assert child.communicate(b"1f 20\n")[0].startswith(b'{"codeword":[16,32,')


def test_a_capture_of_a_wide_port_is_read():
    beats = [(*RECEIVED, 9)[i:i + 4] for i in range(0, 15, 4)]
    rows = "".join(f"ffffffff,0,1,0\n{bytes(beat[::-1]).hex()},1,0,0\n{bytes(beat[::-1]).hex()},1,1,{int(i == 3)}\n"
                   for i, beat in enumerate(beats))
    capture = "tdata[31:0],tvalid,tready,tlast\nRadix - HEX,HEX,HEX,HEX\n" + rows * 2
    options = ["decode", "--column", "tdata[31:0]", "--bus-lanes", 4]
    assert "<stdin>:3: 'tvalid' is 0" in refusal(*options, stdin=capture)
    assert rssim(*options, "--where", "tvalid=1", "--where", "tready=1", stdin=capture).stdout == line(MESSAGE) * 2


@pytest.mark.parametrize("data, valid, ready, last", [
    ("data_o", "valid_o", "ready_i", "last_o"), ("o_data", "o_valid", "i_ready", "o_last"),
    ("dout", "dout_valid", "dout_ready", "dout_last"), ("in_data", "in_vld", "in_rdy", "in_last"),
    ("rx_byte", "rx_valid", "rx_ready", "rx_last"), ("M_TDATA[7..0]", "m_tvalid", "m_tready", "m_tlast"),
    ("u/m_axis_tdata_1[7:0]", "u/m_axis_tvalid", "u/m_axis_tready", "u/m_axis_tlast"),
])
def test_a_stream_s_signals_are_known_by_their_usual_names(data, valid, ready, last):
    """The last three columns are of another stream, and do not count."""
    def capture(*rows):
        header = f"{data},{valid},{ready},{last},i_valid,o_ready,i_last\n"
        Path("c.csv").write_text(header + "".join(f"0x{row},0,0,1\n" for row in rows))
        return ["encode", "--code", "4,2", "--m", 8, "c.csv", "--column", data, "--where", f"{valid}=1"]
    assert rssim(*capture("79,1,1,0", "00,0,0,0", "47,1,1,1")).stdout.startswith("121 71 ")
    assert f"'{ready}' is 0" in refusal(*capture("79,1,0,0", "79,1,1,0"))
    assert "a packet ends here" in refusal(*capture("79,1,1,1", "47,1,1,0"))


@pytest.mark.parametrize("lanes, spelling", [(1, "%0d"), (4, "%h"), (4, "%b")])
def test_a_capture_of_the_default_core_is_read(lanes, spelling):
    """Five erasures, with noise on their wires, are more than the code corrects as errors."""
    rssim("rtl", "--arch", "pipelined", "--lanes", lanes, "-o", "core")
    wires = [0xff] * 5 + CODEWORD[5:] + [0xee] * (-15 % lanes)
    sends = "".join(
        f"send('h{bytes(wires[i:i + lanes][::-1]).hex()}, {2 ** min(lanes, 15 - i) - 1}, {int(i + lanes >= 15)}, "
        f"{2 ** min(lanes, max(5 - i, 0)) - 1} << 16);" for i in range(0, 15, lanes))
    roles = ["data", "keep", "last", "user", "valid", "ready"]
    signals = [f"{side}_axis_t{role}" for side in "sm" for role in roles]
    Path("bench.v").write_text(f"""module bench; reg aclk = 0, aresetn = 0; always #1 aclk = !aclk;
        reg [{8 * lanes - 1}:0] s_axis_tdata = 0; reg [{lanes - 1}:0] s_axis_tkeep = 0;
        reg [{15 + lanes}:0] s_axis_tuser = 0; reg s_axis_tlast = 0, s_axis_tvalid = 0, m_axis_tready = 0;
        wire [{8 * lanes - 1}:0] m_axis_tdata; wire [{lanes - 1}:0] m_axis_tkeep; wire [31:0] m_axis_tuser;
        wire s_axis_tready, m_axis_tlast, m_axis_tvalid;
        rs_decoder core(.*);
        task send(input [31:0] data, keep, last, user); begin
            s_axis_tdata <= data; s_axis_tkeep <= keep; s_axis_tlast <= last; s_axis_tuser <= user;
            s_axis_tvalid <= 1; do @(posedge aclk); while (!s_axis_tready);
            s_axis_tvalid <= 0; @(posedge aclk);
        end endtask
        always @(posedge aclk) if (aresetn) begin
            m_axis_tready <= $random; $display("{','.join([spelling] * 12)}", {', '.join(signals)});
        end
        initial begin $display("{','.join(signals)}"); #8 aresetn = 1; repeat (3) begin {sends} end #999 $finish(0); end
        endmodule""")
    subprocess.run("iverilog -g2012 -s bench bench.v core/verilog/*.v && vvp a.out > ports.csv", shell=True, check=True)

    def decoded(side):
        return rssim_json("decode", "ports.csv", "--column", f"{side}_axis_tdata", "--bus-lanes", lanes,
                          "--where", f"{side}_axis_tvalid=1", "--where", f"{side}_axis_tready=1")
    assert [(word["codeword"], len(word["corrections"])) for word in decoded("s")] == [(CODEWORD, 5)] * 3
    assert [(word["codeword"], word["status"]) for word in decoded("m")] == [(CODEWORD, "clean")] * 3


def test_a_readmemh_file_loads_in_icarus():
    rssim("encode", "-o", "word.mem", stdin=line(MESSAGE))
    Path("bench.v").write_text("""module bench; reg [3:0] word [0:14]; integer i;
        initial begin $readmemh("word.mem", word); for (i = 0; i < 15; i = i + 1) $display("%0d", word[i]); end
        endmodule""")
    subprocess.run(["iverilog", "bench.v"], check=True)
    assert subprocess.check_output(["vvp", "a.out"], text=True).split() == line(CODEWORD).split()
    assert rssim("decode", "word.mem").stdout == line(MESSAGE)


def test_the_output_may_have_another_radix():
    assert rssim("encode", "--output-radix", 16, stdin=line(MESSAGE)).stdout == "e 6 5 2 a b 6 1 b e 9 0 b f 1\n"


@pytest.mark.parametrize("options, parity", [
    (["--code", "255,223"], 32), (["--code", "255,223", "--low-first"], 32), (["--code", "qr-5-Q"], 72),
    (["--code", "ccsds", "--interleave", 5], 160), (["--code", "dvb", "--puncture", "0,15"], 14),
    (["--code", "30,20", "--m", 8, "--non-systematic"], 10), (["--code", "300,280", "--m", 16], 40)])
@pytest.mark.parametrize("size", [0, 2, 446, 12346])
def test_a_raw_file_of_any_length_comes_back(options, parity, size):
    data = random.Random(size).randbytes(size)
    sent = bytearray(rssim("encode", "--format", "raw", *options, stdin=data).stdout)
    assert (len(sent) - size) % parity == 0
    if sent:
        sent[0] ^= 0x55
        sent[-1] ^= 0xff
    assert rssim("decode", "--format", "raw", *options, stdin=bytes(sent)).stdout == data


@pytest.mark.parametrize("options", [[], ["--interleave", 2]])
def test_threads_keep_the_order(options):
    data = random.Random(1).randbytes(3_000_001)
    Path("data.bin").write_bytes(data)
    for threads in (1, 5):
        rssim("encode", "--code", "dvb", *options, "data.bin", "-o", f"{threads}.bin", "--threads", threads)
    assert Path("1.bin").read_bytes() == Path("5.bin").read_bytes()
    rssim("decode", "--code", "dvb", *options, "5.bin", "-o", "back.bin", "--threads", 5)
    assert Path("back.bin").read_bytes() == data


def test_bytes_and_text_give_the_same_words():
    data = random.Random(2).randbytes(188 * 3)
    text = rssim("encode", "--code", "dvb", stdin=line(data)).stdout
    assert rssim("encode", "--code", "dvb", "--format", "raw", stdin=data).stdout == bytes(map(int, text.split()))


@pytest.fixture
def memory_is_reused(monkeypatch):
    """The address sanitizer would hold back what is freed."""
    monkeypatch.setenv("ASAN_OPTIONS", "quarantine_size_mb=0")


@pytest.mark.usefixtures("memory_is_reused")
def test_memory_does_not_grow_with_the_file():
    def peak_kilobytes(size):
        with open("zeros.bin", "wb") as file:
            file.truncate(size)
        with subprocess.Popen([RSSIM, "decode", "--code", "dvb", "zeros.bin", "--format", "raw", "--threads", "2"],
                              stdout=subprocess.DEVNULL) as child:
            _, status, usage = os.wait4(child.pid, 0)
        assert status == 0
        return usage.ru_maxrss
    assert peak_kilobytes(204 * 1_000_000) < peak_kilobytes(204 * 10_000) + 20_000


@pytest.mark.parametrize("start, mark", [("", "["), ("b'\\x00", "a")])
@pytest.mark.usefixtures("memory_is_reused")
def test_a_long_run_of_marks_is_refused_in_little_memory(start, mark):
    Path("in.txt").write_text(start + mark * 8_000_000 + "'")
    with subprocess.Popen([RSSIM, "decode", "--code", "dvb", "in.txt"], stderr=subprocess.PIPE) as child:
        assert b"in.txt:1: more than" in child.stderr.read()
        assert os.wait4(child.pid, 0)[2].ru_maxrss < 300_000  # kB, with room for the sanitizers


def test_a_late_mistake_leaves_the_old_output():
    Path("in.txt").write_text(line(MESSAGE) * 60_000 + line([16] * 9) + line(MESSAGE) * 20_000 + "1 2\n")
    Path("out.txt").write_text("old")
    assert "in.txt:60001: '16'" in refusal("encode", "in.txt", "-o", "out.txt", "--threads", 3)
    assert Path("out.txt").read_text() == "old"
    assert sorted(os.listdir()) == ["in.txt", "out.txt"]


def test_no_output_replaces_an_input():
    Path("in.txt").write_text(line(MESSAGE))
    os.link("in.txt", "same.txt")
    rssim("encode", "in.txt", "--save-design", "d.toml")
    assert "may not be the input" in refusal("encode", "in.txt", "-o", "same.txt")
    assert "may not be the input" in refusal("encode", "in.txt", "--design", "d.toml", "-o", "d.toml")
    assert "in.txt" in refusal("encode", "in.txt", "--save-design", "in.txt")
    assert Path("in.txt").read_text() == line(MESSAGE)


@pytest.mark.parametrize("args, stdin, said", [
    (["decode", "--errors-only"], line(CODEWORD) + line(["*"] + CODEWORD[1:]), "<stdin>:2: found an erasure"),
    (["decode", "--errors-only", "--puncture", 0], line(CODEWORD[:-1]), "--puncture"),
    (["encode"], line(["*"] * 9), "<stdin>:1: found an erasure"),
    (["encode", "--format", "raw"], "\1\2A", "byte 2: 65 is not a symbol"),
    (["decode", "--format", "raw", "--code", "dvb"], "\0" * 220, "word 2: the last word has 16 symbols"),
    (["encode", "--column", 1, "--where", "tvalid"], "", "COLUMN=VALUE"),
    (["encode", "--format", "raw", "--bus-lanes", 2], "", "--bus-lanes splits numbers in text"),
    (["decode", "--solver", "guess"], "", "ribm"),
    (["encode", "--puncture", 6], "", "0 to 5"),
    (["encode", "--puncture", "1,"], "", "--puncture"),
    (["encode", "--code", "qr-41-L"], "", "1 to 40"),
    (["encode", "--code", "qr-1-L", "--interleave", 2], "", "--interleave"),
    (["encode", "--code", "dvd"], "", "dvb"),
    (["decode", "missing.txt"], "", "missing.txt: cannot read"),
    (["decode", "."], "", ".: cannot read")])
def test_refusals(args, stdin, said):
    assert said in refusal(*args, stdin=stdin)


def test_options_override_a_saved_design():
    message = line(range(1, 12))
    rssim("encode", "--code", "15,11", "--fcr", 0, "--solver", "ribm", "--save-design", "d.toml", stdin=message)
    # The example of the BBC's white paper WHP 031.
    assert rssim("encode", "--design", "d.toml", stdin=message).stdout == line([*range(1, 12), 3, 3, 12, 12])
    rssim("encode", "--fcr", 1, "--design", "d.toml", "--code", "15,9", "--save-design", "e.toml", stdin=line(MESSAGE))
    assert 'solver = "ribm"' in Path("e.toml").read_text()
    assert rssim("encode", "--design", "e.toml", stdin=line(MESSAGE)).stdout == line(CODEWORD)


def test_a_number_in_quotes_is_named_as_such():
    Path("d.toml").write_text('version = "1"\n')
    assert "d.toml:1: version is the string '1', but must have no quotes" in refusal("encode", "--design", "d.toml")


def test_an_fcr_above_the_order_is_saved_and_read_back():
    words = rssim("encode", "--fcr", 15 * 10_000 + 1, "--save-design", "d.toml", stdin=line(MESSAGE)).stdout
    assert rssim("encode", "--design", "d.toml", stdin=line(MESSAGE)).stdout == words == line(CODEWORD)


def test_an_impossible_code_is_not_saved():
    refusal("encode", "--code", "16,12", "--m", 4, "--save-design", "d.toml")
    assert os.listdir() == []


@pytest.mark.parametrize("output", ["out.txt", "out.mem", "out.npy"])
def test_a_short_message_needs_pad_where_the_output_cannot_hold_it(output):
    Path("in.bin").write_bytes(bytes(range(6)))
    options = ["--code", "8,4", "--m", 8]
    assert "word 2: the last message has 2 of 4 symbols" in refusal("encode", *options, "in.bin", "-o", output)
    assert os.listdir() == ["in.bin"]
    rssim("encode", *options, "in.bin", "-o", output, "--pad")
    assert rssim("decode", *options, output).stdout == "0 1 2 3\n4 5 0 0\n"


def test_an_output_whose_name_gives_no_format_takes_that_of_a_raw_input():
    data = random.Random(1).randbytes(300)
    Path("in.bin").write_bytes(data)
    rssim("encode", "--code", "255,223", "in.bin", "-o", "out.out")
    sent = Path("out.out").read_bytes()
    assert len(sent) == 300 + 2 * 32 and rssim("encode", "--code", "255,223", "in.bin", stdin=b"").stdout == sent
    assert rssim("decode", "--code", "255,223", "--format", "raw", stdin=sent).stdout == data
    for options in (["--output-format", "text"], ["--output-radix", 10]):
        assert rssim("encode", "--code", "302,300", "--m", 16, *options, "--pad", "in.bin").stdout.count(" ") == 301


def test_a_raw_name_on_a_text_is_refused():
    Path("in.bin").write_text(line(MESSAGE))
    assert "give --format text or --format raw" in refusal("encode", "--code", "dvb", "in.bin")
    assert rssim("encode", "in.bin", "--format", "text").stdout == line(CODEWORD)


@pytest.mark.parametrize("form", ["raw", "packed", "npy"])
def test_a_dump_that_cannot_mark_erasures_is_refused(form):
    assert "erasure" in rssim("sim", "--erasures", 4, "--dump", "d", "--format", form, status=2).stderr
    assert not list(Path().glob("d/*"))


def test_jt65_is_listed_as_wsjt_lists_it():
    message = list(range(1, 13))
    [sent] = rssim_json("encode", "--code", "63,12", "--fcr", 3, stdin=line(message[::-1]))
    listed = line(sent["codeword"][::-1])
    assert rssim("encode", "--code", "jt65", stdin=line(message)).stdout == listed
    assert rssim("decode", "--code", "jt65", stdin=listed).stdout == line(message)
    assert rssim_json("encode", "--code", "jt65", "--low-first=false", stdin=line(message[::-1])) == [sent]


@pytest.mark.parametrize("kind", ["u1", "i1", "<i2", ">u2", ">i4", "<u8", "<i8"])
def test_numpy_s_arrays_are_read_and_written(kind):
    messages = np.array([MESSAGE, [0] * 9], kind)
    for array in (messages, np.asfortranarray(messages), messages.ravel(), messages.reshape(-1, 1), messages[None]):
        np.save("in.npy", array)
        rssim("encode", "in.npy", "-o", "out.npy")
        assert np.load("out.npy").tolist() == [CODEWORD, [0] * 15]
    assert rssim("decode", "out.npy").stdout == line(MESSAGE) + line([0] * 9)


def test_an_array_of_wide_symbols_goes_through_a_pipe():
    messages = np.arange(514 * 300).reshape(300, 514) % 1024
    np.save("in.npy", messages)
    sent = rssim("encode", "--code", "kp4", "--format", "npy", "--threads", 3, stdin=Path("in.npy").read_bytes())
    words = np.load(io.BytesIO(sent.stdout))
    assert words.shape == (300, 544) and words.dtype == np.uint16 and (words[:, :514] == messages).all()


@pytest.mark.parametrize("array, end, said", [
    (np.zeros((9, 2), int), None, "shape is (9, 2)"), (np.zeros(10, int), None, "whole words of 9"),
    (np.zeros(9), None, "'<f8'"), (np.full(9, -1, "i1"), None, "word 1: -1 is not"),
    (np.full(9, 16), None, "16 is not"), (np.zeros(9, int), -1, "ends before"),
    (np.zeros(9, "i1,i1"), None, "plain array")])
def test_a_bad_array_is_refused(array, end, said):
    np.save("in.npy", array)
    Path("in.npy").write_bytes(Path("in.npy").read_bytes()[:end])
    assert said in refusal("encode", "in.npy")


@pytest.mark.parametrize("code, k, m", [
    (["24,16", "--poly", 41], 16, 5), (["ccsds"], 223, 8), (["kp4"], 514, 10), (["9,4"], 4, 16)])
def test_non_systematic_messages_come_back(code, k, m):
    options = ["--code", *code, "--m", m, "--non-systematic"]
    message = line(random.Random(m).choices(range(2 ** m), k=k))
    assert rssim("decode", *options, stdin=rssim("encode", *options, stdin=message).stdout).stdout == message


def test_blanks_do_not_join_the_digits_of_an_option():
    assert "'1 5,9'" in refusal("encode", "--code", "1 5,9")
    assert "5 0MHz" in refusal("encode", "--clock", "5 0MHz")


def test_another_standard_takes_nothing_from_a_design_file():
    rssim("sim", "--code", "255,223", "--poly", "0x187", "--fcr", 5, "--solver", "ribm", "--save-design", "d.toml")
    assert "RS(204,188), m 8, poly 0x11d, fcr 0; staged, ribm" in rssim("sim", "--design=d.toml", "--code=dvb").stdout
    assert "RS(204,188), m 8, poly 0x187, fcr 5" in rssim("sim", "--design=d.toml", "--code=204,188").stdout
    rssim("sim", "--code", "ccsds", "--interleave", 4, "--save-design", "d.toml")
    assert "4 codewords a word" in rssim("sim", "--design=d.toml", "--code=ccsds").stdout


def test_a_wide_encoder_can_be_saved():
    rssim("rtl", "--top", "encoder", "--lanes", 4, "-o", "encoder", "--save-design", "d.toml")
    assert "4 lanes" in rssim("sim", "--design", "d.toml").stdout
    rssim("rtl", "--top", "encoder", "-o", "encoder", "--save-design", "d.toml")
    assert "; staged, bm;" in rssim("sim", "--design", "d.toml").stdout


def test_an_erasure_on_a_pipe_ends_the_run_while_the_pipe_is_open():
    with subprocess.Popen([RSSIM, "encode", "--radix", "10", "--threads", "2"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0) as child:
        for _ in range(7):
            child.stdin.write(line(MESSAGE).encode())
            child.stdout.read(1000)
        child.stdin.write(line(MESSAGE[1:] + ["*"]).encode())
        assert child.wait(60) == 2 and b":8: found an erasure" in child.stderr.read()


@pytest.mark.parametrize("text, column", [
    ("Made by Foo, Inc.\n0,5;1\n1,5;2\n2,5;3", 2),
    ("t,d,flags (a|b)\n0,1,x\n1,2,y\n2,3,z", "d"), ("t,d,note\n0.1,1,sof;2\n0.2,2,mid;3\n0.3,3,eof;4", 2)])
def test_the_header_settles_what_parts_the_columns(text, column):
    assert rssim("encode", "--code", "7,3", "--column", column, stdin=text).stdout == "1 2 3 0 0 1 3\n"


def test_with_no_header_a_doubt_about_the_columns_is_refused():
    text = "0.1,1,sof;2\n0.2,2,mid;3\n0.3,3,eof;4\n"
    assert "commas or semicolons" in refusal("encode", "--code", "7,3", "--column", 2, stdin=text)


@pytest.mark.parametrize("mark", ["-", "--", '""'])
def test_a_missing_sample_is_no_blank_line(mark):
    assert ":3: " in refusal("encode", "--code", "7,3", "--column", "d", stdin=f"d\n1\n{mark}\n2\n3\n")


def test_a_long_line_with_no_symbols_is_refused():
    assert "brackets are open" in refusal("encode", "--code", "7,3", stdin="[ " * 200_000)
