"""How many CPUs this process may use. In a container that is its quota, and not the host's count."""

import math
import os
from collections.abc import Iterator
from pathlib import Path


def usable_cpus(root: Path = Path("/")) -> int:
    """The smaller of the CPU affinity and the cgroup quota, rounded up. `root` holds `proc` and `sys`."""
    cpus = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min([cpus, *map(math.ceil, _quotas(root))])


def _words(path: Path) -> list[str]:
    try:
        return path.read_text().split()
    except OSError:
        return []


def _quotas(root: Path) -> Iterator[float]:
    """The quota, in CPUs, of the process's cgroup and of each cgroup above it."""
    mount = root / "sys/fs/cgroup"
    own = next((Path(line[4:]) for line in _words(root / "proc/self/cgroup") if line.startswith("0::/")), Path())
    limits = [_words(mount / group / "cpu.max") for group in (own, *own.parents)]
    limits.append(_words(mount / "cpu/cpu.cfs_quota_us") + _words(mount / "cpu/cpu.cfs_period_us"))  # cgroup v1
    for limit in limits:
        if len(limit) == 2 and all(word.isdigit() and int(word) for word in limit):
            yield int(limit[0]) / int(limit[1])
