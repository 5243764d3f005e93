"""Every table in docs/performance.md, in one run.

.venv/bin/python -m benchmarks
"""

from . import engines, equations, far_drag, latency, overrides, small_panels, start_up

latency.main([])
print()
far_drag.main()
print()
overrides.main()
print()
small_panels.main()
print()
equations.main()
print()
start_up.main()
print()
engines.main([])
