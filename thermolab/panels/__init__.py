"""Live panels: one module a topic, each with an `explore(model)`, all built on `kit`."""
