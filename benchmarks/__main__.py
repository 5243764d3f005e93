"""Every table in docs/performance.md, in one run.

.venv/bin/python -m benchmarks
"""

from . import engines, latency, start_up

latency.main([])
print()
start_up.main()
print()
engines.main([])
