"""The comparison of `panelsim run` as a cocotb bench under Verilator: a yardstick for speed.

Usage: python cocotb_bench.py VECTORS STIMULUS FOLDER RTL_SOURCE...
Leaves the CPU seconds of the simulation and the comparison in FOLDER/seconds. The expected words
come from a file, so unlike `run` it pays for no model and no virtual panel.
"""

import math
import os
import sys
import time
from pathlib import Path
from typing import Any

import cocotb
from cocotb.runner import check_results_file, get_runner
from cocotb.triggers import ClockCycles, FallingEdge

LVDS_PAIRS = [f"ch{c}_{p}" for c in "01" for p in ("clk", "d0", "d1", "d2", "d3", "d4")]
SPARE_CLOCKS = 1500  # after the stimulus, for the design's latency


def read_hex(path: str) -> tuple[dict[str, str], list[list[int]]]:
    lines = Path(path).read_text().splitlines()
    header = dict(line[3:].split(": ", 1) for line in lines if line.startswith("//"))
    rows = [[int(field, 16) for field in line.split("_")] for line in lines if line[0] != "/"]
    return header, rows


def widen(pixel: int) -> int:
    return (pixel >> 16) << 22 | (pixel >> 8 & 255) << 12 | (pixel & 255) << 2


async def collect(dut: Any, words: list[tuple[int, int]]) -> None:
    edge = FallingEdge(dut.clk_link_i)
    while True:
        await edge
        words.append((dut.p_words.value.integer, dut.n_words.value.integer))


async def drive(dut: Any, rows: list[list[int]]) -> None:
    edge = FallingEdge(dut.clk_pixel_i)
    control: list[int] = []
    for row in rows:
        await edge
        if row[:3] != control:
            control = row[:3]
            dut.de_i.value, dut.vsync_i.value, dut.hsync_i.value = control
        dut.pixel0_i.value = widen(row[3])
        dut.pixel1_i.value = widen(row[4])
    await ClockCycles(dut.clk_pixel_i, SPARE_CLOCKS)


def compare(header: dict[str, str], rows: list[list[int]], words: list[tuple[int, int]]) -> None:
    bits = int(header["bits"])
    width = 20 if header["link"] == "edp" else bits
    mask = (1 << width) - 1
    names = header["pairs"].split()
    delay = -1
    for column in sorted(range(len(names)), key=lambda i: names[i] != "ch0_d0"):
        shift = width * (column if header["link"] == "edp" else LVDS_PAIRS.index(names[column]))
        expected = "".join(f"{row[column]:0{bits}b}" for row in rows)
        p_leg = "".join(f"{p >> shift & mask:0{width}b}" for p, _ in words)
        n_inverted = "".join(f"{~n >> shift & mask:0{width}b}" for _, n in words)
        delay = p_leg.find(expected) if delay < 0 else delay
        assert delay >= 0 and p_leg.startswith(expected, delay), names[column]
        assert n_inverted.startswith(expected, delay), names[column]


@cocotb.test()
async def every_bit_is_the_models(dut: Any) -> None:
    header, expected = read_hex(os.environ["VECTORS"])
    settings, stimulus = read_hex(os.environ["STIMULUS"])
    start = time.process_time()
    for key, value in settings.items():
        if key.startswith("set-"):
            getattr(dut, f"{key[4:]}_i").value = int(value)
    dut.rst_ni.value = 0
    await ClockCycles(dut.clk_pixel_i, 8)
    dut.rst_ni.value = 1
    words: list[tuple[int, int]] = []
    cocotb.start_soon(collect(dut, words))
    await ClockCycles(dut.clk_pixel_i, 16)
    await drive(dut, stimulus)
    compare(header, expected, words)
    share = len(stimulus) / (len(stimulus) + SPARE_CLOCKS)
    Path("seconds").write_text(f"{(time.process_time() - start) * share}\n")


def main(vectors: str, stimulus: str, folder: str, *sources: str) -> None:
    header, _ = read_hex(vectors)
    bit_rate = int(header["clock-hz"]) * int(header["bits"])
    bus_rate = int(header["pixel-clock-hz"]) // 2
    common = math.gcd(bit_rate, bus_rate)
    runner = get_runner("verilator")
    runner.build(
        sources=[Path(__file__).with_name("cocotb_top.sv"), *sources],
        hdl_toplevel="cocotb_top",
        build_dir=folder,
        build_args=["--timing", "-O3", "-Wno-fatal", "-CFLAGS", "-O2"],
        parameters={
            "Edp": int(header["link"] == "edp"),
            "BitHalf": bus_rate // common,
            "PixelHalf": bit_rate // common,
        },
    )
    files = {"VECTORS": os.path.abspath(vectors), "STIMULUS": os.path.abspath(stimulus)}
    check_results_file(runner.test("cocotb_bench", "cocotb_top", extra_env=files))


if __name__ == "__main__":
    main(*sys.argv[1:])
