"""Imports Public Plans Data."""
