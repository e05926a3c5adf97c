"""Limiting the package to some of the machine's cores."""

import os


def use_cores(count):
    """Of the cores that the calling thread has; returns all of those."""
    before = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(before)[:count])
    return before


def on_one_core(call):
    before = use_cores(1)
    try:
        return call()
    finally:
        os.sched_setaffinity(0, before)
