"""Draws a chart as a Plotly figure, in plain dicts: go.Figure is twenty times slower."""
