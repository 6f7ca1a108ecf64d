"""Steady states, cash flows, funding policies, the projection engine and risk."""
