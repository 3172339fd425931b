"""Threads, signals and forks. Each runs in a process of its own, which a hang would not outlive."""

import subprocess
import sys
import textwrap

import pytest

PRELUDE = """
import os, signal, threading, time, powerset
ENDLESS = dict(machine={"regex": "(0|1)*1" + "(0|1)" * 40}, counts_only=True, state_limit=2**31, memory_limit=2**33)
"""

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and fork")


def run(script):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(script)]
    finished = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert finished.returncode == 0, finished.stderr
    return finished.stdout.split()


@posix
def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_work():
    # With the lock held, the timer could not send its signal before the work had ended in a Problem.
    script = """
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            powerset.determinize(**ENDLESS)
        except KeyboardInterrupt as interrupt:
            print("stopped", interrupt.__context__)
    """
    assert run(script) == ["stopped", "None"]


@posix
def test_a_child_grades_a_class_after_its_parent_has():
    script = """
        answers = [{"regex": "(0|1)*1" + "(0|1)" * (3 + number % 6) + "0" * (number // 6)} for number in range(600)]
        def scores():
            return [grade["score"] for grade in powerset.grade_batch(answers, reference=answers[0])["results"]]
        before = scores()
        if os.fork() == 0:
            os._exit(scores() != before)
        print(os.wait()[1])
    """
    assert run(script) == ["0"]


def test_the_largest_drawing_fits_a_small_stack():
    script = """
        threading.stack_size(512 << 10)
        chain = {"initial": 0, "accepting": 63, "transitions": [[q, "a", (q + 1) % 64] for q in range(64)]}
        thread = threading.Thread(target=lambda: print("<svg" in powerset.convert(chain, format="svg")))
        thread.start()
        thread.join()
    """
    assert run(script) == ["True"]
