"""The room of lessons 07 and 08. All its values are assumed."""

# 25 m² of floor, a 12 cm concrete slab on thick insulation. Ci counts the light furniture with the air.
WORKSHOP = """
    conductance U ext air 50
    capacitance Ci air 50 Wh/K
    conductance Us air floor 200
    capacitance Cs floor 2000 Wh/K
"""

# The same floor, solved exactly: 0.12 m at 2 W/(m K).
SOLID_WORKSHOP = """
    conductance U ext air 50
    capacitance Ci air 50 Wh/K
    conductance Us air top 200
    slab floor top bottom 0.0024 2000 Wh/K
"""
