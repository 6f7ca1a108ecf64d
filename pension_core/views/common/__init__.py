"""Calculations, charts and phrases that several pages share."""
