"""Reads an actuary's table of cash flows. `reading` puts the steps together."""
