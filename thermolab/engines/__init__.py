"""The models and their numerics. Nothing here knows of widgets or plots."""
