"""Baselines and bills -> typed records of numbers."""
