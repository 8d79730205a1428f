import importlib
import os
import pkgutil
import platform
import sys

from tests import bench

known = [module.name for module in pkgutil.iter_modules(bench.__path__) if not module.name.startswith("_")]
if unknown := set(sys.argv[1:]) - set(known):
    sys.exit(f"No benchmark {', '.join(unknown)}. There are: {', '.join(known)}.")
print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} CPUs")
for name in sys.argv[1:] or known:
    print(f"\n== {name}", flush=True)
    importlib.import_module(f"tests.bench.{name}").run()
